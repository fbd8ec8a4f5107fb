import { homedir } from 'node:os';
import { join } from 'node:path';

const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');

/** Where `scripts/install-servers` puts a program from conda-forge. */
export const fromCondaForge = (program) => join(cache, 'millrace', program, 'bin', program);
