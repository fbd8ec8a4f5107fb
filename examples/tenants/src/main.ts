import { IntegrationContext } from '@millrace/dsl';
import { Tenants } from './tenants.js';

await using context = new IntegrationContext();
context.events.on('flowRegistered', ({ flowId }) => console.log(`${flowId} joined`));
context.events.on('flowReplaced', ({ flowId }) => console.log(`${flowId} changed plans`));
context.events.on('flowDestroyed', ({ flowId }) => console.log(`${flowId} left`));
await context.start();

const tenants = new Tenants(context);
await tenants.add('bakery', { centsPerCall: 5 });
await tenants.add('florist', { centsPerCall: 7 });

await tenants.record('bakery', 10);
await tenants.record('florist', 10);
await tenants.record('bakery', 20);

await tenants.changePlan('bakery', { centsPerCall: 2 });
await tenants.record('bakery', 10);

await tenants.remove('florist');
