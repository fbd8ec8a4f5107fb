import type { Concern, ConsoleStatus } from '../protocol.js';
import { byId, el, span, update } from './dom.js';
import { FlowCard } from './flow-card.js';
import { count } from './format.js';
import { openPanel } from './panel.js';
import { componentView } from './panels/component.js';

/** With more flows than this, they start collapsed. */
const FEW = 12;

export const cards = new Map<string, FlowCard>();

export function applySearch(): void {
  const wanted = byId<HTMLInputElement>('search').value.trim().toLowerCase();
  for (const [id, { element }] of cards) element.hidden = !id.toLowerCase().includes(wanted);
  byId('no-flows').hidden = [...cards.values()].some(({ element }) => !element.hidden);
}

function showFlows({ flows }: ConsoleStatus): void {
  const gone = new Map(cards);
  for (const summary of flows) {
    const card = cards.get(summary.id) ?? new FlowCard(summary, flows.length <= FEW);
    if (!gone.delete(summary.id)) byId('flows').append(card.element);
    cards.set(summary.id, card);
    card.show(summary);
  }
  for (const [id, { element }] of gone) {
    element.remove();
    cards.delete(id);
  }
  applySearch();
}

function drawConcern({ flowId, kind, id, severity, text }: Concern): HTMLElement {
  const onclick = (): void => {
    cards.get(flowId)?.open(true);
    cards.get(flowId)?.element.scrollIntoView({ block: 'nearest' });
    openPanel(componentView(flowId, kind, id));
  };
  return el(
    'li',
    {},
    el('button', { className: severity, onclick }, el('b', {}, id), span('', text)),
  );
}

const concerns = el('ul');

export function showStatus(status: ConsoleStatus): void {
  const { name, readOnly, health, parked, attention } = status;
  const [verdict, tone] = !health.live
    ? ['stalled', 'error']
    : health.ready
      ? ['ready', 'good']
      : ['not ready', 'waiting'];
  document.body.classList.toggle('read-only', readOnly);
  update(
    byId('name'),
    [name !== 'millrace' && name, readOnly && '(read-only)'].filter(Boolean).join(' '),
  );
  update(byId('health'), verdict);
  byId('health').className = `pill ${tone}`;
  update(
    byId('parked'),
    'Parked ',
    span(`pill ${parked === 0 ? 'quiet' : 'error'}`, parked === null ? '?' : count(parked)),
  );
  update(
    concerns,
    ...health.problems.map((text) => el('li', {}, el('div', { className: 'error' }, text))),
    ...attention.map(drawConcern),
  );
  update(
    byId('attention'),
    ...(concerns.hasChildNodes() ? [el('h3', {}, 'Needs attention'), concerns] : []),
  );
  showFlows(status);
}
