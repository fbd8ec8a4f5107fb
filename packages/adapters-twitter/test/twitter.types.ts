import { Twitter, type TwitterConnection } from '@millrace/adapters-twitter';
import { IntegrationFlows } from '@millrace/dsl';

const { from } = IntegrationFlows;
declare const x: TwitterConnection;

from(Twitter.mentionsInboundAdapter(x, 'key').pageSize(100).userId('1'))
  .transform(({ id, author }) => ({ text: `Thank you, ${author?.name}`, inReplyTo: id }))
  .handle(Twitter.outboundAdapter(x));
from<{ topic: string }>('in')
  .handle(Twitter.searchOutboundGateway(x).searchArgs<{ topic: string }>(({ topic }) => topic))
  .transform((tweets, headers) => tweets.length + headers.twitter_searchMetadata.resultCount);

// @ts-expect-error A number is not a post.
from<number>('in').handle(Twitter.outboundAdapter(x));
// @ts-expect-error A direct message has a sender.
from(Twitter.dmInboundAdapter(x, 'key')).transform(({ author }) => author);
