import { Option } from '@millrace/core';

/** The library takes 32-bit numbers, and Node runs a longer timer at once. */
const LARGEST = 2 ** 31 - 2000;

export const socketTimeout = Option.period.transform((ms) => Math.min(Math.ceil(ms), LARGEST));

export const limitOption = Option.count.transform((count) => Math.min(count, LARGEST));

export const maxMessageBytesOption = limitOption.default(4 * 1024 * 1024);
