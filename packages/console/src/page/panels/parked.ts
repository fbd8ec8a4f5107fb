import type { ParkedPage } from '../../protocol.js';
import { action } from '../actions.js';
import { call, get, path } from '../api.js';
import { definitions, el } from '../dom.js';
import { count, counted, time } from '../format.js';
import { openPanel, type View } from '../panel.js';

const PAGE = 25;

function drawLetter({
  id,
  origin,
  failedAt,
  reason,
  attempts,
  parkedAt,
  replayable,
  payload,
  headers,
}: ParkedPage['letters'][number]): HTMLElement {
  const remove = async (): Promise<void> => {
    if (confirm('Delete this message for good?')) await call('DELETE', path`parked/${id}`);
  };
  return el(
    'article',
    { id: `letter-${id}` },
    el('b', {}, failedAt ?? origin),
    el(
      'p',
      { className: 'quiet' },
      `${time(parkedAt)} · from ${origin} · ${counted(attempts, 'attempt')}`,
    ),
    el('p', { className: 'error' }, reason),
    el('pre', {}, payload),
    el('details', {}, el('summary', {}, 'Headers'), definitions(headers)),
    el(
      'div',
      { className: 'bar' },
      replayable && action('Replay', () => call('POST', path`parked/${id}/replay`)),
      action('Delete', remove),
    ),
  );
}

export const parkedView = (offset = 0): View => ({
  title: 'Parked messages',
  async draw() {
    const { total, letters } = await get<ParkedPage>(path`parked?offset=${offset}&limit=${PAGE}`);
    const turn = (label: string, by: number): HTMLElement =>
      el('button', { onclick: () => openPanel(parkedView(offset + by)) }, label);
    const range =
      letters.length > 0
        ? `${count(offset + 1)} to ${count(offset + letters.length)} of ${count(total)}, oldest first.`
        : `Nothing is parked${total > 0 ? ' past here' : ''}.`;
    return [
      el('p', { className: 'quiet' }, range),
      ...letters.map(drawLetter),
      el(
        'div',
        { className: 'bar' },
        offset > 0 && turn('Earlier', -PAGE),
        offset + PAGE < total && turn('Later', PAGE),
      ),
    ];
  },
});
