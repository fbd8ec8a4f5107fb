import { Files } from '@millrace/adapters-file';
import { Xml } from '@millrace/adapters-xml';
import { IntegrationFlows } from '@millrace/dsl';
import { z } from 'zod';

const files = IntegrationFlows.from(Files.inboundAdapter('inbox'));

files
  .transform(Xml.validator('order.xsd'))
  .transform(Xml.xpathHeaderEnricher({ id2: '/a/@id', total: { xpath: 'sum(//b)', as: 'number' } }))
  .filter((file, { id2, total }) => file.name === id2?.trim() && total?.toFixed() === '1')
  .filter(Xml.xpathFilter('/a'))
  .split(Xml.splitter('/a/b'))
  .filter((xml, { xml_lineNumber }) => xml.length > xml_lineNumber)
  .transform(Xml.unmarshaller(z.object({ price: z.number() })))
  .transform(({ price }) => ({ price: price.toFixed() }))
  .transform(Xml.marshaller('a'))
  .transform(Xml.xsltTransformer('a.xsl'))
  .route(Xml.xpathRouter('name(/*)'), (r) => r.channelMapping('a', 'first'));

files.transform(Xml.xpathTransformer('/a')).transform((text) => text.trim());
files.transform(Xml.xpathTransformer('/a', { as: 'number' })).transform((n) => n.toFixed());

// @ts-expect-error a number is no document
IntegrationFlows.from<number>('in').transform(Xml.xpathTransformer('/a'));
// @ts-expect-error a filter would use the stream up
IntegrationFlows.from<AsyncIterable<string>>('in').filter(Xml.xpathFilter('/a'));
