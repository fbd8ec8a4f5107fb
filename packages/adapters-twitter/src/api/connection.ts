import {
  type ComponentContext,
  type Connection,
  connectionOption,
  parseOptions,
} from '@millrace/core';
import { TwitterClient } from './client.js';
import { apiOptions, type TwitterConnectionOptions } from './options.js';

/** The X API and a set of credentials, as `Twitter.connection` describes them. */
export type TwitterConnection = Connection<TwitterClient>;

export const twitterConnectionOption = connectionOption<TwitterConnection>(
  'a connection from Twitter.connection()',
);

export function twitterConnection(given: TwitterConnectionOptions): TwitterConnection {
  const options = parseOptions(apiOptions, given, 'a Twitter connection');
  return {
    description: options.baseUrl,
    open: () => new TwitterClient(options),
    close: () => undefined,
  };
}

/** The client holds no socket, so it is never lost. */
export async function clientOf(
  connection: TwitterConnection,
  context: ComponentContext,
): Promise<TwitterClient> {
  return (await context.connect(connection)).get();
}
