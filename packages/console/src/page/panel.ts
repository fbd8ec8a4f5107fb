import { reasonOf } from './api.js';
import { byId, type Child, el, update } from './dom.js';

/** What the side panel shows. It is drawn again at each refresh. */
export interface View {
  readonly title: string;
  draw(): Promise<Child[]> | Child[];
}

let shown: View | undefined;
let opener: Element | null = null;

export function openPanel(view: View): void {
  const panel = byId('panel');
  if (!panel.contains(document.activeElement)) opener = document.activeElement;
  shown = view;
  opener?.setAttribute('aria-current', 'true');
  for (const other of document.querySelectorAll('[aria-current]'))
    if (other !== opener) other.removeAttribute('aria-current');
  byId('panel-title').textContent = view.title;
  byId('panel-body').replaceChildren();
  panel.hidden = false;
  panel.focus();
  void refreshPanel();
}

export function closePanel(): void {
  if (!shown) return;
  shown = undefined;
  byId('panel').hidden = true;
  opener?.removeAttribute('aria-current');
  (opener as HTMLElement | null)?.focus();
}

export async function refreshPanel(): Promise<void> {
  const view = shown;
  if (!view) return;
  const children = await Promise.resolve(view.draw()).catch((error: unknown) => [
    el('p', { className: 'error' }, reasonOf(error)),
  ]);
  if (view === shown) update(byId('panel-body'), ...children);
}
