import {
  DestinationResolutionError,
  type Dynamic,
  evaluate,
  HandlerSpec,
  handlerType,
  Option,
} from '@millrace/core';
import { z } from 'zod';
import { clientOf, twitterConnectionOption } from '../api/connection.js';
import { id } from '../api/items.js';
import { check } from '../check.js';
import { content, contentOf, hasContent } from './content.js';

/** A direct message that is more than text. */
export interface DirectMessageData {
  readonly text?: string;
  /** The ids of media that have been uploaded. */
  readonly mediaIds?: readonly string[];
}

const messageData = content.refine(hasContent, 'it needs text or media');

const dmOptions = z.object({
  connection: twitterConnectionOption,
  targetUserId: Option.dynamic(id).optional(),
});

const endpoint = 'POST /2/dm_conversations/with/:id/messages';
const answer = z.object({ data: z.object({ dm_event_id: id }) });

export const dmOutbound = handlerType({
  name: 'twitter:dm-outbound-channel-adapter',
  schema: dmOptions,
  oneWay: true,
  async create({ connection, targetUserId }, context) {
    const client = await clientOf(connection, context);
    return {
      async handle(message, { signal }) {
        const { text, mediaIds } = check(messageData, contentOf(message.payload), 'The message');
        const target = targetUserId
          ? await evaluate(targetUserId, message)
          : message.headers.twitter_dmTargetUserId;
        if (target === undefined) {
          throw new DestinationResolutionError(
            'The message has no recipient. Set targetUserId(), or the header twitter_dmTargetUserId.',
            { permanent: true },
          );
        }
        const attachments = mediaIds.map((media_id) => ({ media_id }));
        const body = { ...(text && { text }), ...(attachments.length > 0 && { attachments }) };
        const recipient = check(id, target, 'The recipient');
        await client.call({ endpoint, id: recipient, body, answer }, { context, signal });
      },
    };
  },
});

/** Sends each payload to a user as a direct message. */
export class TwitterDmOutboundSpec extends HandlerSpec<
  string | DirectMessageData,
  never,
  unknown,
  z.input<typeof dmOptions>
> {
  /** The recipient's id. By default it is the header `twitter_dmTargetUserId`. */
  targetUserId<H = unknown>(targetUserId: Dynamic<string | DirectMessageData, string, H>): this {
    return this.with({ targetUserId: targetUserId as Dynamic<unknown, string> });
  }
}
