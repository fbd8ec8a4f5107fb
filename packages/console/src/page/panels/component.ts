import type { ComponentDetail } from '../../protocol.js';
import { get, path } from '../api.js';
import { type Child, definitions, el } from '../dom.js';
import { count, millis, rate, time } from '../format.js';
import type { View } from '../panel.js';

function tiles({ status }: ComponentDetail): HTMLElement {
  const { latency } = status;
  const figures = [
    ['messages', status.messages, count],
    ['rate', status.rate, rate],
    ['errors', status.errors, count],
    ['filtered', status.type === 'filter' ? status.filtered : undefined, count],
    ['parked', status.parked || undefined, count],
    ['unsettled', status.unsettled, count],
    ['waiting', status.depth ?? status.held, count],
    ['room left', status.remainingCapacity, count],
    ['open groups', status.openGroups, count],
    ['median', latency?.p50, millis],
    ['95th percentile', latency?.p95, millis],
    ['99th percentile', latency?.p99, millis],
    ['at work', status.active, count],
  ] as const;
  return el(
    'div',
    { className: 'tiles' },
    ...figures.map(
      ([name, value, format]) =>
        value !== undefined && el('div', {}, el('b', {}, format(value)), name),
    ),
  );
}

const section = (title: string, ...children: Child[]): Child =>
  children.length > 0 && el('section', {}, el('h3', {}, title), ...children);

export const componentView = (flowId: string, kind: string, id: string): View => ({
  title: id,
  async draw() {
    const detail = await get<ComponentDetail>(path`flows/${flowId}/${kind}/${id}`);
    const { status, source, options, recentErrors } = detail;
    return [
      el(
        'p',
        { className: 'quiet' },
        `${status.type} ${kind} in ${flowId}${status.running ? '' : ', stopped'}`,
      ),
      tiles(detail),
      source &&
        section(
          'Source',
          el('p', { className: 'quiet' }, `${source.file}:${source.line}`),
          !!source.text && el('pre', {}, source.text),
        ),
      Object.keys(options).length > 0 && section('Options', definitions(options)),
      section(
        'Recent errors',
        ...recentErrors.map(({ at, code, reason }) =>
          el(
            'article',
            {},
            el('p', { className: 'quiet' }, `${time(at)} · ${code}`),
            el('p', { className: 'error' }, reason),
          ),
        ),
      ),
    ];
  },
});
