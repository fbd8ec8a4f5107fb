import { build, install, run, tool } from './workspace.js';

install();
build();
run(process.execPath, [
  '--experimental-vm-modules',
  '--disable-warning=ExperimentalWarning',
  tool('jest', 'bin/jest.js'),
  ...process.argv.slice(2),
]);
