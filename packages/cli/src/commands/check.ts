import { openFlowFile } from '../loading/flow-file.js';

export async function check(file: string): Promise<void> {
  const context = await openFlowFile(file);
  context.check();
  const ids = context.registrations().map(({ id }) => id);
  console.log(`No mistakes in ${ids.join(', ')}.`);
}
