// Installs and builds only what the orders example needs, and runs it with this command's arguments.
import { build, install } from './workspace.js';

const example = 'examples/orders';

install({ args: ['--filter', '@millrace/example-orders...'] });
build([example], { folder: example, check: false });
// npm runs scripts in the project's root, and the user's paths start where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import(`../${example}/dist/main.js`);
