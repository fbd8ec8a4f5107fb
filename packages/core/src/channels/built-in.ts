/** The channel on which every unhandled error is published. Its subscribers only observe. */
export const ERROR_CHANNEL = 'errorChannel';

/** The channel that accepts and drops everything. */
export const NULL_CHANNEL = 'nullChannel';
