import type { ConsoleStatus } from '../protocol.js';
import { notify, refreshSoon } from './actions.js';
import { get, reasonOf, SignedOut, useToken } from './api.js';
import { byId } from './dom.js';
import { applySearch, cards, showStatus } from './overview.js';
import { closePanel, openPanel, refreshPanel } from './panel.js';
import { parkedView } from './panels/parked.js';
import { tracesView } from './panels/traces.js';

const REFRESH = 1000;

function takeTokenFromAddress(): void {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (token) useToken(token);
  history.replaceState(null, '', location.pathname);
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  localStorage.setItem('theme', (dataset.theme = isDark ? 'light' : 'dark'));
}

function listen(): void {
  const search = byId('search');
  search.oninput = applySearch;
  byId('theme').onclick = switchTheme;
  byId('close').onclick = closePanel;
  byId('traces').onclick = () => openPanel(tracesView);
  byId('parked').onclick = () => openPanel(parkedView());
  byId('collapse').onclick = () => cards.forEach((card) => card.open(false));
  byId('sign-in').onsubmit = (event) => {
    event.preventDefault();
    useToken(byId('sign-in').querySelector('input')?.value.trim() ?? '');
    refreshSoon();
  };
  addEventListener('hashchange', takeTokenFromAddress);
  addEventListener('keydown', (event) => {
    if (event.key === 'Escape') closePanel();
    if (event.key !== '/' || (event.target as Element).matches('input, textarea')) return;
    event.preventDefault();
    search.focus();
  });
}

let isOffline = false;

async function refresh(): Promise<void> {
  const outcome = await get<ConsoleStatus>('status').catch((error: unknown) => error as Error);
  const isSignedOut = outcome instanceof SignedOut;
  byId('sign-in').hidden = !isSignedOut;
  byId('body').hidden = isSignedOut;
  if (outcome instanceof Error) {
    isOffline = true;
    return notify(isSignedOut && !sessionStorage.getItem('token') ? '' : reasonOf(outcome));
  }
  if (isOffline) notify();
  isOffline = false;
  showStatus(outcome);
  // A flow that has just been destroyed has no picture, and is gone from the next status.
  await Promise.allSettled([
    refreshPanel(),
    ...[...cards.values()].map((card) => card.refreshPicture()),
  ]);
}

document.documentElement.dataset.theme = localStorage.getItem('theme') ?? '';
takeTokenFromAddress();
listen();
for (;;) {
  const round = new AbortController();
  const stale = new Promise((resolve) =>
    addEventListener('stale', resolve, { signal: round.signal }),
  );
  if (!document.hidden) await refresh();
  await Promise.race([stale, new Promise((resolve) => setTimeout(resolve, REFRESH))]);
  round.abort();
}
