import { reasonOf } from './api.js';
import { byId, el } from './dom.js';

/** Asks the page to fetch its figures now. */
export const refreshSoon = (): boolean => dispatchEvent(new Event('stale'));

export function notify(text = ''): void {
  Object.assign(byId('notice'), { textContent: text, hidden: !text });
}

/** A button that changes something. A read-only console hides it. */
export function action(label: string, work: () => Promise<unknown>): HTMLButtonElement {
  let isBusy = false;
  async function onclick(): Promise<void> {
    if (isBusy) return;
    isBusy = true;
    notify();
    await work().catch((error: unknown) => notify(reasonOf(error)));
    isBusy = false;
    refreshSoon();
  }
  return el('button', { className: 'changes', onclick }, label);
}
