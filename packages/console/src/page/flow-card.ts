import type { ComponentStatus } from '@millrace/management';
import type { FlowSummary } from '../protocol.js';
import { action, refreshSoon } from './actions.js';
import { call, get, path } from './api.js';
import { el, span, update } from './dom.js';
import { count, counted, rate } from './format.js';
import { openPanel } from './panel.js';
import { sendView } from './panels/send.js';
import { tracesView } from './panels/traces.js';
import { Picture } from './picture.js';

const TONES: Record<string, string> = { running: 'good', paused: 'waiting' };

/** One flow in the list. Its picture is fetched only while it is open and in view. */
export class FlowCard {
  readonly element: HTMLElement;
  readonly #toggle: HTMLButtonElement;
  readonly #pause: HTMLButtonElement;
  readonly #state = span('pill');
  readonly #figures = span('figures');
  readonly #frame = el('div', { className: 'picture' });
  #drawn: { version: number; picture: Picture } | undefined;

  constructor(
    private summary: FlowSummary,
    isOpen: boolean,
  ) {
    const { id } = summary;
    const post = (what: string): Promise<unknown> => call('POST', path`flows/${id}/${what}`);
    this.#toggle = el(
      'button',
      { className: 'toggle', onclick: () => this.open(this.#frame.hidden !== false) },
      id,
    );
    this.#pause = action('', () => post(this.summary.state === 'paused' ? 'resume' : 'pause'));
    const send = el(
      'button',
      { className: 'changes', onclick: () => openPanel(sendView(id)) },
      'Send',
    );
    const trace = action('Trace', () => post('trace').then(() => openPanel(tracesView)));
    const bar = el(
      'div',
      { className: 'bar' },
      this.#toggle,
      this.#state,
      this.#figures,
      this.#pause,
      send,
      trace,
    );
    this.element = el('article', { className: 'flow', ariaLabel: id }, bar, this.#frame);
    this.open(isOpen);
  }

  open(isOpen: boolean): void {
    this.#frame.hidden = !isOpen;
    this.#toggle.ariaExpanded = String(isOpen);
    if (isOpen) refreshSoon();
  }

  show(summary: FlowSummary): void {
    const { state, messages, errors, waiting } = (this.summary = summary);
    this.#state.className = `pill ${TONES[state] ?? 'quiet'}`;
    this.#pause.disabled = state === 'stopped';
    update(this.#state, state);
    update(this.#pause, state === 'paused' ? 'Resume' : 'Pause');
    update(
      this.#figures,
      span('', rate(summary.rate)),
      span('', counted(messages, 'message')),
      waiting > 0 && span('waiting', `${count(waiting)} waiting`),
      errors > 0 && span('error', counted(errors, 'error')),
    );
  }

  async refreshPicture(): Promise<void> {
    if (this.#frame.hidden || this.element.hidden) return;
    const { top, bottom } = this.element.getBoundingClientRect();
    if (bottom < -innerHeight || top > 2 * innerHeight) return;
    const { id, version } = this.summary;
    if (this.#drawn?.version !== version) {
      const picture = new Picture(id, await (await call('GET', path`flows/${id}/picture`)).text());
      this.#drawn = { version, picture };
      this.#frame.replaceChildren(picture.element);
    }
    this.#drawn.picture.show(await get<ComponentStatus[]>(path`flows/${id}`));
  }
}
