import { readFileSync } from 'node:fs';
import { expect } from '@jest/globals';
import { FlowDefinitionError } from '@millrace/dsl';
import { started } from '#test/context';

/** The name of the call that stands at a location. */
function callAt({ file, line, column }) {
  const text = readFileSync(file, 'utf8').split('\n')[line - 1];
  return /^\w+/.exec(text.slice(column - 1))?.[0];
}

/** The mistakes that keep flows from starting. `at` is the call that each one points to. */
export async function problemsOf(flows, options?) {
  try {
    await started(flows, options);
    return [];
  } catch (error) {
    if (!(error instanceof FlowDefinitionError)) throw error;
    return error.problems.map((problem) => ({ ...problem, at: callAt(problem.location) }));
  }
}

export const problem = (code, at, text) => ({ code, at, message: expect.stringContaining(text) });
