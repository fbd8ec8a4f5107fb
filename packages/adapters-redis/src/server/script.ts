import { createHash } from 'node:crypto';

/** A Lua program, which Redis runs as one step. Values reach it only as keys and arguments. */
export class Script {
  readonly source: string;
  readonly digest: string;

  constructor(...parts: string[]) {
    this.source = parts.join('\n');
    this.digest = createHash('sha1').update(this.source).digest('hex');
  }
}
