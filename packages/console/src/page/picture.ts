import type { ComponentStatus } from '@millrace/management';
import { count, counted, rate } from './format.js';
import { openPanel } from './panel.js';
import { componentView } from './panels/component.js';

const SVG = 'http://www.w3.org/2000/svg';
/** Below this a picture scrolls, rather than shrink any further. */
const SMALLEST_SCALE = 0.72;
const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

function badge(className: string, x: number, anchor: string): SVGTextElement {
  const text = document.createElementNS(SVG, 'text');
  for (const [name, value] of Object.entries({
    class: `badge ${className}`,
    x,
    y: 3,
    'text-anchor': anchor,
  }))
    text.setAttribute(name, String(value));
  return text;
}

/** A flow's graph, with live figures on its nodes. */
export class Picture {
  readonly element: SVGSVGElement;
  readonly #nodes: SVGGElement[];

  constructor(flowId: string, drawing: string) {
    this.element = new DOMParser()
      .parseFromString(drawing, 'image/svg+xml')
      .querySelector('svg') as SVGSVGElement;
    this.#nodes = [...this.element.querySelectorAll<SVGGElement>('.node')];
    const width = Number(this.element.getAttribute('width'));
    Object.assign(this.element.style, {
      width: '100%',
      maxWidth: `${width}px`,
      minWidth: `${width * SMALLEST_SCALE}px`,
    });
    // A reference to an id finds the first one in the page, which may lie in a hidden picture.
    const tip = `tip-${Math.random().toString(36).slice(2)}`;
    this.element.querySelector('marker')?.setAttribute('id', tip);
    for (const line of this.element.querySelectorAll('.link path'))
      line.setAttribute('marker-end', `url(#${tip})`);

    this.#nodes.forEach((node, index) => {
      const { kind = '', id = '' } = node.dataset;
      const open = (): void => openPanel(componentView(flowId, kind, id));
      Object.assign(node, { role: 'button', tabIndex: index === 0 ? 0 : -1, onclick: open });
      node.append(badge('waiting', 14, 'start'), badge('error', 164, 'end'));
      node.onkeydown = (event) => {
        const step = ARROWS[event.key];
        if (step) this.#nodes[index + step]?.focus();
        else if (event.key === 'Enter' || event.key === ' ') open();
        else return;
        event.preventDefault();
      };
    });
  }

  show(statuses: readonly ComponentStatus[]): void {
    for (const node of this.#nodes) {
      const status = statuses.find(
        ({ kind, id }) => kind === node.dataset.kind && id === node.dataset.id,
      );
      if (!status) continue;
      const { id, type, messages, errors = 0, running, depth, openGroups } = status;
      const texts = {
        '.note': messages === undefined ? type : `${rate(status.rate ?? 0)} · ${count(messages)}`,
        '.badge.waiting': depth
          ? `${count(depth)} waiting`
          : openGroups
            ? counted(openGroups, 'group')
            : '',
        '.badge.error': errors > 0 ? counted(errors, 'error') : '',
      };
      for (const [selector, text] of Object.entries(texts))
        node.querySelector(selector)?.replaceChildren(text);
      node.classList.toggle('waiting', texts['.badge.waiting'] !== '');
      node.classList.toggle('error', errors > 0);
      node.classList.toggle('stopped', !running);
      node.ariaLabel = [id, type, ...Object.values(texts)].filter(Boolean).join(', ');
    }
  }
}
