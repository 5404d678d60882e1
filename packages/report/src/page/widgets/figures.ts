import { formatNumber, formatShare } from '@plynet/analysis/numbers';
import { type Child, h } from '../dom.ts';

export function meter(share: number): HTMLElement {
  const bar = h('span', { class: 'bar' }, h('i', { class: 'fill', style: `width:${100 * share}%` }));
  return h('span', { class: 'meter' }, bar, h('span', {}, formatShare(share)));
}

/** Names and values; a row without a value is left out. */
export function facts(...rows: [name: string, value: Child | number][]): HTMLElement {
  const items = rows.map(([name, value]) => {
    const shown = typeof value === 'number' ? formatNumber(value) : value;
    return shown && [h('dt', {}, name), h('dd', {}, shown)];
  });
  return h('dl', { class: 'facts' }, items);
}

export function legend(entries: [style: string, label: string][]): HTMLElement {
  const items = entries.map(([style, label]) => h('span', {}, h('i', { class: style }), label));
  return h('p', { class: 'legend' }, items);
}
