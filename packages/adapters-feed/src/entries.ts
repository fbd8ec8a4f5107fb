import { createHash } from 'node:crypto';
import { ContentError, describeError } from '@millrace/core';
import { type AtomFeed, parseFeed, type RdfFeed, type RssFeed } from 'feedsmith';
import { parseDate } from './dates.js';

/** A file that belongs to an entry, such as a podcast's audio. */
export interface FeedEnclosure {
  readonly url: string;
  readonly type: string | undefined;
  readonly length: number | undefined;
}

/** An item of RSS or an entry of Atom. Its texts may be HTML, and are not sanitised. */
export interface FeedEntry {
  /** The feed's id for it. If that is missing or shared, a digest of its content is in it. */
  readonly id: string;
  readonly title: string | undefined;
  readonly link: string | undefined;
  readonly summary: string | undefined;
  readonly content: string | undefined;
  readonly authors: readonly string[];
  readonly categories: readonly string[];
  readonly enclosures: readonly FeedEnclosure[];
  readonly published: Date | undefined;
  readonly updated: Date | undefined;
  /** All that was read, in the feed's own shape: extensions, and dates as they were written. */
  readonly original: Readonly<Record<string, unknown>>;
}

/** One reading of a feed. */
export interface Edition {
  readonly title: string | undefined;
  /** Oldest first. */
  readonly entries: readonly FeedEntry[];
}

type Draft = Omit<FeedEntry, 'id'> & { readonly id: string | undefined };

const present = <T>(values: (T | undefined)[] = []): T[] => values.filter((v) => v !== undefined);

export const digest = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 22);

/** Changes when the entry is edited. Stored progress depends on it, so its recipe must stay. */
export const fingerprint = ({
  title,
  link,
  summary,
  content,
  enclosures,
  published,
  updated,
}: Draft) =>
  digest([title, link, summary, content, enclosures.map(({ url }) => url), published, updated]);

const enclosure = (url: string | undefined, { type, length }: Partial<FeedEnclosure>) =>
  url === undefined ? [] : [{ url, type, length }];

function fromRss(item: RssFeed.Item<string> & RdfFeed.Item<string>): Draft {
  const { guid, dc } = item;
  const isLink = guid?.isPermaLink !== false && /^https?:/.test(guid?.value ?? '');
  return {
    id: guid?.value ?? item.rdf?.about,
    title: item.title,
    link: item.link ?? (isLink ? guid?.value : undefined),
    summary: item.description,
    content: item.content?.encoded,
    authors: present(item.authors?.map(({ name, email }) => name ?? email) ?? dc?.creators),
    categories: present(item.categories?.map(({ name }) => name) ?? dc?.subjects),
    enclosures: item.enclosures?.flatMap((each) => enclosure(each.url, each)) ?? [],
    published: parseDate(item.pubDate ?? dc?.dates?.[0]),
    updated: parseDate(item.atom?.updated),
    original: { ...item },
  };
}

function fromAtom(entry: AtomFeed.Entry<string>, feed: AtomFeed.Feed<string>): Draft {
  const links = (kind: string) =>
    entry.links?.filter(({ rel = 'alternate' }) => rel === kind) ?? [];
  return {
    id: entry.id,
    title: entry.title?.value,
    link: links('alternate')[0]?.href,
    summary: entry.summary?.value,
    content: entry.content?.value,
    authors: present((entry.authors ?? feed.authors)?.map(({ name }) => name)),
    categories: present(entry.categories?.map(({ term }) => term)),
    enclosures: links('enclosure').flatMap((each) => enclosure(each.href, each)),
    published: parseDate(entry.published),
    updated: parseDate(entry.updated),
    original: { ...entry },
  };
}

/** Feeds leave ids out and use them twice. Neither may make one entry pass for another. */
function identified(drafts: Draft[]): FeedEntry[] {
  const uses = new Map<string | undefined, number>();
  for (const { id } of drafts) uses.set(id, (uses.get(id) ?? 0) + 1);
  return drafts.map((draft) => {
    const { id = '' } = draft;
    return { ...draft, id: id && uses.get(id) === 1 ? id : `${id}#${fingerprint(draft)}` };
  });
}

function draftsOf(xml: string): { title: string | undefined; drafts: Draft[] } {
  const { format, feed } = parseFeed(xml);
  if (format === 'json') throw new Error('it is a JSON Feed');
  // The parser is as forgiving as feeds need, and would take half a download for a whole.
  if (!/<\/(\w+:)?(rss|feed|rdf)\s*>/i.test(xml)) throw new Error('it is cut short');
  return format === 'atom'
    ? { title: feed.title?.value, drafts: feed.entries?.map((e) => fromAtom(e, feed)) ?? [] }
    : { title: feed.title, drafts: feed.items?.map(fromRss) ?? [] };
}

/** Undated entries come last. Feeds list the newest first, so equals are taken from the bottom up. */
function oldestFirst(entries: FeedEntry[]): FeedEntry[] {
  const time = (entry: FeedEntry) => Number(entry.updated ?? entry.published ?? Number.MAX_VALUE);
  return entries.reverse().sort((a, b) => time(a) - time(b));
}

export function readEdition(xml: string, name: string): Edition {
  try {
    const { title, drafts } = draftsOf(xml);
    return { title, entries: oldestFirst(identified(drafts)) };
  } catch (cause) {
    const reason = /^\s*<(!doctype )?html/i.test(xml)
      ? 'it is a web page'
      : describeError((cause as Error).cause ?? cause).replace(/^Error: /, '');
    throw new ContentError(`${name} cannot be read as RSS or Atom: ${reason}`, { cause });
  }
}
