import type { Hop, MessageTrace } from '../../protocol.js';
import { action } from '../actions.js';
import { call, get } from '../api.js';
import { definitions, el, span } from '../dom.js';
import { millis } from '../format.js';
import type { View } from '../panel.js';

function drawHop(
  { id, at, duration, payload, headers, error }: Hop,
  index: number,
  hops: readonly Hop[],
): HTMLElement {
  const timing = ` at ${millis(at)}, ${duration === undefined ? 'still at work' : `took ${millis(duration)}`}`;
  // An error passes through every step before the one that raised it.
  const isRaisedHere = error !== undefined && hops[index + 1]?.error !== error;
  return el(
    'li',
    {},
    el('b', {}, id),
    span('quiet', timing),
    payload !== hops[index - 1]?.payload && el('pre', {}, payload),
    definitions(headers),
    isRaisedHere && el('p', { className: 'error' }, error),
  );
}

function drawTrace({ flowId, hops, isOver }: MessageTrace): HTMLElement {
  const note = isOver ? 'No message came.' : 'Waiting for the next message…';
  return el(
    'section',
    {},
    el('h3', {}, flowId),
    hops.length > 0
      ? el('ol', { className: 'hops' }, ...hops.map(drawHop))
      : el('p', { className: 'quiet' }, note),
  );
}

export const tracesView: View = {
  title: 'Traces',
  async draw() {
    const traces = await get<MessageTrace[]>('traces');
    const isOn = traces.some(({ isOver }) => !isOver);
    return [
      isOn
        ? el(
            'p',
            {},
            action('Stop tracing', () => call('POST', 'traces/stop')),
          )
        : el(
            'p',
            { className: 'quiet' },
            'Tracing is off. “Trace” on a flow follows its next message.',
          ),
      ...traces.map(drawTrace),
    ];
  },
};
