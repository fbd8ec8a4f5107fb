import { call, path, reasonOf } from '../api.js';
import { el, update } from '../dom.js';
import { openPanel, type View } from '../panel.js';
import { tracesView } from './traces.js';

/** The text goes as it was typed, so that long numbers keep their digits. */
function asJson(what: string, text: string): string {
  try {
    JSON.parse(text);
    return text;
  } catch (cause) {
    throw new Error(`${what} is not JSON: ${reasonOf(cause)}. A text needs its quotes.`, { cause });
  }
}

export function sendView(flowId: string): View {
  const payload = el('textarea', { rows: 8, required: true, spellcheck: false });
  const headers = el('textarea', { rows: 2, value: '{}', spellcheck: false });
  const [reply, trace] = [el('input', { type: 'checkbox' }), el('input', { type: 'checkbox' })];
  const submit = el('button', { className: 'primary' }, 'Send message');
  const outcome = el('div', { role: 'status' });

  async function send(): Promise<void> {
    const body = `{"payload":${asJson('The payload', payload.value)},"headers":${asJson('The list of headers', headers.value)},"reply":${reply.checked},"trace":${trace.checked}}`;
    const sent = (await (await call('POST', path`flows/${flowId}/send`, body)).json()) as {
      id: string;
      reply?: string;
    };
    update(
      outcome,
      el('p', { className: 'good' }, `Sent as ${sent.id}.`),
      sent.reply !== undefined && el('pre', {}, sent.reply),
    );
    if (trace.checked && !reply.checked) openPanel(tracesView);
  }

  async function onsubmit(event: Event): Promise<void> {
    event.preventDefault();
    submit.disabled = true;
    await send().catch((error: unknown) =>
      update(outcome, el('p', { className: 'error' }, reasonOf(error))),
    );
    submit.disabled = false;
  }

  const form = el(
    'form',
    { id: 'send', onsubmit },
    el('p', { className: 'quiet' }, 'This is a real message: the flow does all its work on it.'),
    el('label', {}, 'Payload, as JSON', payload),
    el('label', {}, 'Headers, as JSON', headers),
    el('label', {}, reply, ' Wait for a reply'),
    el('label', {}, trace, ' Trace it'),
    submit,
    outcome,
  );
  return { title: `Send to ${flowId}`, draw: () => [form] };
}
