import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';

export const rss = (...items) =>
  `<rss version="2.0"><channel><title>News</title>${items.map((item) => `<item>${item}</item>`).join('')}</channel></rss>`;

/** A web server with one feed, its `body`. Setting `answer` takes over the next requests. */
export async function startPublisher(body = rss()) {
  const server = createServer((request, response) => {
    publisher.requests.push(request.headers);
    if (publisher.answer) return publisher.answer(response, request);
    const etag = `"${createHash('sha1').update(publisher.body).digest('hex')}"`;
    const isKnown = request.headers['if-none-match'] === etag;
    publisher.downloads += isKnown ? 0 : 1;
    response.writeHead(isKnown ? 304 : 200, { etag }).end(publisher.body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const publisher = {
    url: `http://127.0.0.1:${server.address().port}/feed`,
    body,
    answer: undefined,
    requests: [],
    downloads: 0,
    close: () => server.close().closeAllConnections(),
  };
  return publisher;
}
