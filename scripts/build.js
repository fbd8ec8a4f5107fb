import { build, install } from './workspace.js';

install();
build();
