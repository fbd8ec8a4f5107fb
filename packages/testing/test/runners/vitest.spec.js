import { describe, test } from 'vitest';
import { declare } from './scenario.js';

declare({ describe, test });
