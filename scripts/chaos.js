import { build, install } from './workspace.js';

install();
build();
await import('../test/chaos/main.js');
