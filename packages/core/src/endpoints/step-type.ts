import type { StepType } from '../graph/definitions.js';

/** Infers a step type's options from its schema. */
export function stepType<Options>(type: StepType<Options>): StepType<Options> {
  return type;
}
