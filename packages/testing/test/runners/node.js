import { describe, test } from 'node:test';
import { declare } from './scenario.js';

declare({ describe, test });
