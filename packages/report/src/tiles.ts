import { html, type Markup } from './markup.ts';

export type Tile = [name: string, label: string, value: string, note: string];

export function tiles(all: Tile[]): Markup {
  const items = all.map(
    ([name, label, value, note]) =>
      html`<div class="tile"><dt>${label}</dt><dd class="figure" id="${name}">${value}</dd><dd>${note}</dd></div>`,
  );
  return html`<dl class="tiles">${items}</dl>`;
}
