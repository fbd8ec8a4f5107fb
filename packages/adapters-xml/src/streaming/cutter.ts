import { ContentError, LimitExceededError, MAX_NESTING } from '@millrace/core';
import { SaxesParser, type SaxesTagNS as Tag } from 'saxes';
import { standalone } from '../markup.js';
import type { Namespaces } from '../options.js';
import { malformed, tooDeep } from '../reading/text.js';
import { needsPrefix } from '../xpath/syntax.js';
import { type ElementPath, follow, hasName } from './path.js';

/** An element as it stood in its document, with the namespaces that it inherited there. */
export interface Cut {
  readonly xml: string;
  readonly line: number;
}

/** Cuts the elements at a path out of a document, piece by piece. It holds one of them at a time. */
export class Cutter {
  /** Those that are whole, for the caller to take. They are good even if a later fault is thrown. */
  readonly cuts: Cut[] = [];
  readonly #parser = new SaxesParser({ xmlns: true });
  readonly #open: Tag[] = [];
  /** The text from `#heldFrom` on: the open record, or what has come since the last tag. */
  #held = '';
  #heldFrom = 0;
  #record: { depth: number; line: number } | undefined;
  /** Why nothing has matched, if that looks like a mistake. It is `null` once something has. */
  #nearMiss: string | null | undefined;

  constructor(
    private readonly path: ElementPath,
    private readonly name: string,
    private readonly maxRecordLength: number,
  ) {
    const parser = this.#parser;
    parser.on('opentag', (tag) => this.#opened(tag));
    parser.on('closetag', (tag) => this.#closed(tag));
    parser.on('error', ({ message }) => {
      throw malformed(name, parser.line, parser.column, message.replace(/^\d+:\d+: /, ''));
    });
    parser.on('doctype', (doctype) => {
      if (!/<!(ENTITY|ATTLIST)/.test(doctype)) return;
      throw new ContentError(
        `The DOCTYPE of ${name} declares entities or attributes, which its parts would lack. Use Xml.xpathSplitter().`,
      );
    });
  }

  write(piece: string): void {
    this.#held += piece;
    this.#parser.write(piece);
    this.#checkLength(this.#held);
  }

  end(): void {
    this.#parser.close();
    if (this.#nearMiss) throw new ContentError(this.#nearMiss);
  }

  #opened(tag: Tag): void {
    const depth = this.#open.push(tag);
    if (depth > MAX_NESTING) throw tooDeep(this.name);
    if (this.#record) return;
    const { position, line } = this.#parser;
    const match = follow(this.path, this.#open);
    if (match !== true) {
      if (this.#nearMiss === undefined) this.#nearMiss = this.#explain(match, tag);
      this.#take(position);
      return;
    }
    // No attribute can hold a '<', so the last one began this tag.
    this.#take(this.#heldFrom + this.#held.lastIndexOf('<', position - this.#heldFrom - 1));
    const breaks = this.#held.slice(0, position - this.#heldFrom).match(/\r\n?|\n/g)?.length ?? 0;
    this.#record = { depth, line: line - breaks };
    this.#nearMiss = null;
  }

  #closed(tag: Tag): void {
    const record = this.#record;
    this.#open.pop();
    if (record && this.#open.length >= record.depth) return;
    const text = this.#take(this.#parser.position);
    if (!record) return;
    // The parser closes an element before it reports that the end tag was another's.
    if (!tag.isSelfClosing && text.slice(text.lastIndexOf('<') + 2, -1).trim() !== tag.name) return;
    this.#checkLength(text);
    const inherited = Object.assign({}, ...this.#open.map(({ ns }) => ns)) as Namespaces;
    this.cuts.push({ xml: standalone(text, inherited, tag.ns), line: record.line });
    this.#record = undefined;
  }

  #take(upTo: number): string {
    const taken = this.#held.slice(0, upTo - this.#heldFrom);
    this.#held = this.#held.slice(taken.length);
    this.#heldFrom = upTo;
    return taken;
  }

  #checkLength({ length }: string): void {
    if (length <= this.maxRecordLength) return;
    const what = this.#record
      ? `record at line ${this.#record.line}`
      : `text up to line ${this.#parser.line}`;
    throw new LimitExceededError(
      `The ${what} of ${this.name} is longer than the limit of ${this.maxRecordLength} characters (maxRecordLength).`,
    );
  }

  #explain(inTheWay: Tag | false, tag: Tag): string | undefined {
    const { name, path } = this;
    const [first] = path.steps;
    if (inTheWay) {
      const { local, uri } = inTheWay;
      return uri
        ? needsPrefix(name, local, uri)
        : `In the XML of ${name}, <${local}> is in no namespace, and ${path.text} asks for one.`;
    }
    const isOtherRoot = path.fromRoot && this.#open.length === 1 && first && !hasName(tag, first);
    return isOtherRoot
      ? `The root of ${name} is <${tag.name}>, so it has no ${path.text}.`
      : undefined;
  }
}
