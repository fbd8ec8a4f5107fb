import { Redis } from '@millrace/adapters-redis';
import { IntegrationFlows } from '@millrace/dsl';

const { from } = IntegrationFlows;
const redis = Redis.connection('redis://localhost');
const list = Redis.queueInboundAdapter(redis, 'orders');
const collection = Redis.storeInboundAdapter(redis, 'stock');

from(list.prefetchCount(5)).transform((text) => text.toUpperCase());
from(list.json<{ id: number }>().claimAfter('5s')).transform(({ id }) => id.toFixed());
from(list.rawPayload()).transform((bytes) => bytes.readUInt8());
from(collection).transform((all) => all.map((text) => text.trim()));
from(collection.json<Date>().collectionType('ZSET')).transform((scores) => scores.get(new Date()));
from(Redis.inboundAdapter(redis).topics('news')).transform((_, h) => h.redis_topic.length);
from<{ shop: string }>('in').handle(Redis.streamOutboundAdapter(redis, ({ shop }) => shop));

// @ts-expect-error An element is text unless the source is told otherwise.
from(list).transform((bytes: Buffer) => bytes);
// @ts-expect-error A store is not a connection.
Redis.queueInboundAdapter(Redis.store('redis://localhost'), 'orders');

const stock = Redis.region<{ left: number }>(redis, 'stock');
const changes = Redis.regionInboundAdapter(stock, 'shop');
const writer = Redis.regionOutboundAdapter(stock);

from(changes).transform(({ newValue }, headers) => newValue.left + headers.redis_region.length);
from(changes.events('DESTROYED').prefetchCount(5)).transform(({ oldValue }) => oldValue.left);
from(Redis.continuousQueryInboundAdapter(stock, 'low', ({ left }) => left < 5));
from<Map<string, { left: number }>>('in').handle(writer);
from<{ sku: string }>('in').handle(writer.cacheEntries(({ sku }) => ({ [sku]: { left: 0 } })));
from<{ sku: string }>('in').handle(writer.removeKeys(({ sku }) => sku));

// @ts-expect-error A destroyed entry may have no new value.
from(changes.events('CREATED', 'DESTROYED')).transform(({ newValue }) => newValue.left);
// @ts-expect-error The values are not the region's.
from<Map<string, string>>('in').handle(writer);
// @ts-expect-error A query answers at once.
Redis.continuousQueryInboundAdapter(stock, 'low', async () => true);
