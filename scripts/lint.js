import { build, install, run, tool } from './workspace.js';

install();
// Type-aware rules read the declarations of the packages that a file imports.
build();
run(process.execPath, [tool('prettier', 'bin/prettier.cjs'), '--check', '.']);
run(process.execPath, ['--max-old-space-size=6144', tool('eslint', 'bin/eslint.js'), '.']);
run(process.execPath, ['scripts/check-types.js']);
run(process.execPath, ['scripts/api.js', '--check']);
