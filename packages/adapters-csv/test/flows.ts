import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';

/** Starts a splitter, and gives the function that reads one payload, as `a.csv`. */
export async function reader(spec) {
  let result;
  const context = await started({
    rows: IntegrationFlows.from('in')
      .split(spec, (s) => s.errorChannel('bad'))
      .handle((record, { file_lineNumber }) => {
        result.records.push(record);
        result.lines.push(file_lineNumber);
      }),
    bad: IntegrationFlows.from('bad').handle((error) => {
      if (error.code !== 'INVALID_ROW') throw error;
      result.bad.push({ reason: error.reason, text: error.failedMessage.payload });
    }),
  });
  return async (payload) => {
    result = { records: [], lines: [], bad: [] };
    await context.send('in', payload, { file_name: 'a.csv' });
    return result;
  };
}

/** The records of a payload, the lines at which they start, and its bad rows. */
export const read = async (spec, payload) => (await reader(spec))(payload);

/** Starts a writer, and gives the function that writes one payload. */
export async function writer(spec) {
  const context = await started({ flow: IntegrationFlows.from('in').handle(spec) });
  return (payload) => context.sendAndReceive('in', payload);
}
