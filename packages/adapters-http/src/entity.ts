import { registerStorableType } from '@millrace/core';

/** HTTP headers by name. Those that were received have names in lower case. */
export type HttpHeaders = Readonly<Record<string, string | string[] | undefined>>;

/** A whole response as a payload: what an inbound gateway sends, or an outbound one got. */
export class ResponseEntity<T = unknown> {
  constructor(
    readonly status: number,
    readonly body: T,
    readonly headers: HttpHeaders = {},
  ) {}
}

registerStorableType<ResponseEntity>({
  name: 'HttpResponse',
  is: (value) => value instanceof ResponseEntity,
  save: ({ status, body, headers }) => ({ status, body, headers }),
  load: ({ status, body, headers }: ResponseEntity) => new ResponseEntity(status, body, headers),
});
