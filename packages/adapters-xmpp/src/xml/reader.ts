import { ContentError, LimitExceededError } from '@millrace/core';
import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { NS } from '../namespaces.js';
import { is, MAX_DEPTH, type XmppElement } from './element.js';

/** A child of the stream. */
export interface Received {
  readonly stanza: XmppElement;
  /** Why it is incomplete. Any sender can cause this, so it must not end the stream. */
  readonly flaw?: Error | undefined;
}

interface Frame {
  readonly element: XmppElement & { readonly children: (XmppElement | string)[] };
  /** As written, with the declarations of namespaces. */
  readonly attributes: Record<string, string>;
}

/**
 * Cuts one XML stream into stanzas. It resolves namespaces itself, since the parser's way takes
 * quadratic time over deep nesting.
 */
export class StreamReader {
  readonly #parser = new SaxesParser({ xmlns: false });
  readonly #decoder = new TextDecoder('utf-8', { fatal: true });
  /** The stream's own element is first. */
  readonly #open: Frame[] = [];
  #tooDeepBy = 0;
  #flaw: Error | undefined;
  #length = 0;
  #stanzaStart = 0;

  constructor(
    private readonly maxLength: number,
    private readonly receive: (received: Received) => void,
    private readonly ended: () => void,
  ) {
    const parser = this.#parser;
    parser.on('opentag', (tag) => this.#enter(tag));
    parser.on('closetag', () => this.#leave());
    parser.on('text', (text) => this.#add(text));
    parser.on('cdata', (text) => this.#add(text));
    parser.on('doctype', () => parser.fail('a document type is not allowed.'));
    parser.on('error', (cause) => {
      throw new ContentError(`The server sent malformed XML: ${cause.message}`, { cause });
    });
  }

  /** After it has thrown, the stream is beyond use. */
  write(bytes: Uint8Array): void {
    let text: string;
    try {
      text = this.#decoder.decode(bytes, { stream: true });
    } catch (cause) {
      throw new ContentError('The server sent bytes that are not UTF-8.', { cause });
    }
    this.#parser.write(text);
    this.#checkLength((this.#length += text.length));
  }

  #enter({ name, attributes: written }: SaxesTagPlain): void {
    if (this.#open.length > MAX_DEPTH) {
      this.#tooDeepBy++;
      this.#flaw ??= new LimitExceededError(
        `The stanza is nested deeper than ${MAX_DEPTH} levels.`,
      );
      return;
    }
    const declared = (key: string): string | undefined =>
      written[key] ?? this.#open.findLast(({ attributes }) => key in attributes)?.attributes[key];
    const colon = name.indexOf(':');
    const attributes: Record<string, string | undefined> = {
      ...written,
      xmlns: declared(colon < 0 ? 'xmlns' : `xmlns:${name.slice(0, colon)}`) ?? '',
    };
    // Each element declares the prefixes that it uses, so that it can be sent on by itself.
    for (const key of Object.keys(written)) {
      const prefix = /^(?!xml(?:ns)?:)(.+):/.exec(key)?.[1];
      if (prefix) attributes[`xmlns:${prefix}`] = declared(`xmlns:${prefix}`);
    }
    const element = { name: name.slice(colon + 1), attributes, children: [] };
    if (this.#open.length === 0) {
      if (!is(element, 'stream', NS.stream)) this.#parser.fail('it is not an XMPP stream.');
      this.#stanzaStart = this.#parser.position;
    }
    this.#add(element);
    this.#open.push({ element, attributes: written });
  }

  #add(child: XmppElement | string): void {
    if (this.#open.length > 1 && this.#tooDeepBy === 0)
      this.#open.at(-1)?.element.children.push(child);
  }

  #leave(): void {
    if (this.#tooDeepBy > 0) return void this.#tooDeepBy--;
    const frame = this.#open.pop();
    if (!frame || this.#open.length > 1) return;
    if (this.#open.length === 0) return this.ended();
    const flaw = this.#flaw;
    this.#checkLength(this.#parser.position);
    this.#stanzaStart = this.#parser.position;
    this.#flaw = undefined;
    this.receive({ stanza: frame.element, flaw });
  }

  #checkLength(position: number): void {
    if (position - this.#stanzaStart <= this.maxLength) return;
    throw new LimitExceededError(
      `The server sent a stanza of more than ${this.maxLength} characters (maxReceiveLength).`,
    );
  }
}
