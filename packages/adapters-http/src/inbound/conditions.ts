import { describeError, parseContentType } from '@millrace/core';
import Negotiator from 'negotiator';
import { single } from '../headers.js';
import { mayHaveBody } from '../protocol.js';
import { type Answer, type Incoming, problem } from '../server/exchange.js';
import type { InboundOptions } from './options.js';
import { queryOf } from './request.js';

/** The one of `offers` that the caller likes best, if it likes any. */
export function negotiate({ headers }: Incoming, offers: readonly string[]): string | undefined {
  const accept = single(headers.accept);
  if (!accept || accept === '*/*') return offers[0];
  return new Negotiator({ headers: { accept } }).mediaType([...offers]);
}

/** Whether `name`, `!name`, `name=value` or `name!=value` is true. */
function holds(condition: string, valuesOf: (name: string) => readonly string[]): boolean {
  const [, absent, name = '', unequal, value] =
    /^(!?)([^!=]+)(?:(!?)=(.*))?$/.exec(condition) ?? [];
  const values = valuesOf(name);
  return (
    (value === undefined ? values.length > 0 : values.includes(value)) !== !!(absent || unequal)
  );
}

function isConsumed(ranges: readonly string[], contentType: string | undefined): boolean {
  const { essence } = parseContentType(contentType);
  const forms = [essence, essence.replace(/\/.*/, '/*'), '*/*'];
  const lists = (range: string): boolean => forms.includes(range.toLowerCase());
  const wanted = ranges.filter((range) => !range.startsWith('!'));
  const isExcluded = ranges.some((range) => range.startsWith('!') && lists(range.slice(1)));
  return !isExcluded && (wanted.length === 0 || wanted.some(lists));
}

/** What an endpoint asks of a request, in a form that is equal when the demands are. */
export function conditionsOf({ params, headers, consumes, produces }: InboundOptions): string[] {
  return [
    ...params.map((each) => `param ${each}`),
    ...headers.map((each) => `header ${each.replace(/^[^=]+/, (name) => name.toLowerCase())}`),
    ...Object.entries({ consumes, produces })
      .filter(([, types]) => types.length > 0)
      .map(([kind, types]) => `${kind} ${types.toSorted().join().toLowerCase()}`),
  ].sort();
}

/** Why a request is not for an endpoint, if it is not. */
export function mismatchOf(options: InboundOptions, incoming: Incoming): Answer | undefined {
  const { params, headers, consumes, produces } = options;
  const contentType = single(incoming.headers['content-type']);
  if (consumes.length > 0 && mayHaveBody(incoming.method) && !isConsumed(consumes, contentType))
    return problem(
      415,
      `The content type must be: ${consumes.join(', ').replaceAll('!', 'not ')}.`,
    );
  if (produces.length > 0 && !negotiate(incoming, produces))
    return problem(406, `The answer can only be: ${produces.join(', ')}.`);
  if (params.length > 0) {
    try {
      const query = new Map(Object.entries(queryOf(incoming)));
      const unmet = params.find((each) => !holds(each, (name) => query.get(name) ?? []));
      if (unmet) return problem(400, `The query must meet the condition ${unmet}.`);
    } catch (error) {
      return problem(400, describeError(error));
    }
  }
  const headerValues = (name: string): string[] =>
    [incoming.headers[name.toLowerCase()] ?? []].flat();
  // The condition is not named, since some people keep a key in one.
  return headers.every((each) => holds(each, headerValues))
    ? undefined
    : problem(404, 'Nothing is served at this path for these headers.');
}
