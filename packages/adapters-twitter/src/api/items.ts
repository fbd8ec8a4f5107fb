import { z } from 'zod';
import { check } from '../check.js';

/** The author of a post or a direct message. */
export interface TwitterUser {
  readonly id: string;
  readonly name: string;
  /** Without the `@`. */
  readonly username: string;
}

/** A post. Ids are strings, since they do not fit a number. */
export interface Tweet {
  readonly id: string;
  /** The whole text, also of a long post, as X sends it. */
  readonly text: string;
  readonly createdAt: Date;
  readonly authorId: string;
  /** Missing if X withholds the account. */
  readonly author: TwitterUser | undefined;
  readonly conversationId: string | undefined;
  readonly lang: string | undefined;
  /** The posts that it is a reply to (`replied_to`), quotes (`quoted`) or repeats (`retweeted`). */
  readonly references: readonly { readonly type: string; readonly id: string }[];
  /** All that X sent, with any further `fields`. */
  readonly original: Readonly<Record<string, unknown>>;
}

/** A direct message from someone else. */
export interface DirectMessage {
  readonly id: string;
  readonly text: string;
  readonly createdAt: Date;
  readonly senderId: string;
  /** Missing if X withholds the account. */
  readonly sender: TwitterUser | undefined;
  readonly conversationId: string;
  /** All that X sent. */
  readonly original: Readonly<Record<string, unknown>>;
}

const ID_FORM = 'expected an id as a string of digits';

export const id = z.string(ID_FORM).regex(/^\d{1,19}$/, ID_FORM);

const item = z.looseObject({ id });
const user = z.object({ id, name: z.string(), username: z.string() });

/** A post or an event. Only its id is checked with the page, so that a faulty one fails alone. */
export type Item = z.output<typeof item>;

export const page = z
  .object({
    data: z.array(item).optional(),
    includes: z.object({ users: z.array(user.optional().catch(undefined)).optional() }).optional(),
    meta: z.object({ next_token: z.string().min(1).optional() }).optional(),
  })
  // A user who does not exist is answered with success, and only a list of errors.
  .refine(({ data, meta }) => data ?? meta)
  .transform(({ data = [], includes, meta }) => ({
    items: data,
    users: new Map(includes?.users?.flatMap((each) => (each ? [[each.id, each] as const] : []))),
    nextToken: meta?.next_token,
  }));

export type Page = z.output<typeof page>;

const TWEET_FIELDS = [
  'created_at',
  'conversation_id',
  'entities',
  'lang',
  'note_tweet',
  'referenced_tweets',
];

export const fieldsOption = z
  .array(z.string().regex(/^\w+$/, 'expected the name of a field'))
  .default([]);

export function tweetQuery(fields: readonly string[]): Record<string, string> {
  return {
    'tweet.fields': [...new Set([...TWEET_FIELDS, ...fields])].join(),
    expansions: 'author_id',
  };
}

export const DM_QUERY = {
  event_types: 'MessageCreate',
  'dm_event.fields': 'attachments,created_at,dm_conversation_id,text',
  expansions: 'sender_id',
};

const time = z.iso.datetime({ offset: true }).transform((text) => new Date(text));
const note = z.object({ text: z.string() }).optional();
const references = z.array(z.object({ type: z.string(), id })).optional();

// Newer versions of the API's description say "post" where older ones say "tweet".
const tweet = z.object({
  text: z.string(),
  created_at: time,
  author_id: id,
  conversation_id: id.optional(),
  lang: z.string().optional(),
  note_tweet: note,
  note_post: note,
  referenced_tweets: references,
  referenced_posts: references,
});

const event = z.object({
  text: z.string().default(''),
  created_at: time,
  sender_id: id,
  dm_conversation_id: z.string(),
});

export function readTweet(original: Item, users: Page['users']): Tweet {
  const read = check(tweet, original, `The post ${original.id}`);
  return {
    id: original.id,
    text: (read.note_tweet ?? read.note_post ?? read).text,
    createdAt: read.created_at,
    authorId: read.author_id,
    author: users.get(read.author_id),
    conversationId: read.conversation_id,
    lang: read.lang,
    references: read.referenced_tweets ?? read.referenced_posts ?? [],
    original,
  };
}

export function readDirectMessage(original: Item, users: Page['users']): DirectMessage {
  const read = check(event, original, `The direct message ${original.id}`);
  return {
    id: original.id,
    text: read.text,
    createdAt: read.created_at,
    senderId: read.sender_id,
    sender: users.get(read.sender_id),
    conversationId: read.dm_conversation_id,
    original,
  };
}
