import { createRequire } from 'node:module';
import { MessagingError } from '@millrace/core';
import type jsonata from 'jsonata';

/** Loads the optional library. It does so synchronously, so that a flow is still written in one go. */
export function loadJsonata(): typeof jsonata {
  try {
    return createRequire(import.meta.url)('jsonata') as typeof jsonata;
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw cause;
    throw new MessagingError(
      "Expressions need the package 'jsonata'. Install it with: npm install jsonata",
      { code: 'MISSING_DEPENDENCY', cause },
    );
  }
}
