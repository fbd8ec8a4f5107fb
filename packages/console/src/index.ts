export type * from './protocol.js';
export type { ConsoleOptions } from './server/options.js';
export { type RunningConsole, startConsole } from './server/server.js';
