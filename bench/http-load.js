// Posts JSON from a process of its own. It reports the last answer at once, and then the faults.
import autocannon from 'autocannon';

process.on('message', async (job) => {
  const headers = { 'content-type': 'application/json' };
  const run = autocannon({
    ...job,
    method: 'POST',
    headers,
    connections: 64,
    sampleInt: 50,
    bailout: 1,
  });
  let answered = 0;
  run.on('response', () => ++answered === job.amount && process.send('answered'));
  const { errors, mismatches, non2xx } = await run;
  if (answered < job.amount) process.send('given up');
  process.send({ wrong: errors + mismatches + non2xx });
});
