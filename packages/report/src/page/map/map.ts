import { counted } from '@plynet/analysis/numbers';
import { h, replace, svg } from '../dom.ts';
import { data } from '../plan.ts';
import { onPick, pick } from '../selection.ts';
import { legend } from '../widgets/figures.ts';
import { camera } from './camera.ts';
import { curveOf } from './curves.ts';
import { highlightOf } from './highlight.ts';
import { Markers } from './markers.ts';
import { views } from './views.ts';

function credit(): string {
  const { land, laidOut } = data.geometry;
  const source = land === undefined ? 'Schematic' : 'Outlines: Natural Earth';
  return laidOut > 0 ? `${source} · ${counted(laidOut, 'site')} placed by layout` : source;
}

/** The map, with its views, controls and legend. */
export function networkMap(): HTMLElement {
  const { land } = data.geometry;
  const [edges, overlay, markers] = [svg('g', { class: 'edges' }), svg('g', { class: 'overlay' }), new Markers()];
  const world = svg('g', { class: 'world' }, land && svg('path', { class: 'land', d: land }), edges, overlay);
  const label = 'Map of the network. Arrow keys pan, plus and minus zoom, and 0 shows it all.';
  const attributes = { class: land ? 'canvas sea' : 'canvas', tabindex: 0, role: 'application', 'aria-label': label };
  const canvas = svg('svg', attributes, world, markers.element);
  const lens = camera(canvas, (transform, width, height) => {
    world.setAttribute('transform', transform.toString());
    markers.place(transform, width, height);
  });

  const all = views();
  const key = h('div', { class: 'map-key' });
  let current = all[0];
  const tabs = all.map((view) => {
    const click = (): void => {
      current = view;
      drawView();
      pick();
    };
    return h('button', { type: 'button', click }, view.name);
  });
  const showKey = (): void => replace(key, h('b', {}, current.caption), legend(current.legend));
  function drawView(): void {
    for (const [i, tab] of tabs.entries()) tab.setAttribute('aria-pressed', String(all[i] === current));
    replace(edges, current.draw());
    showKey();
  }
  drawView();

  onPick((selection) => {
    const highlight = selection && highlightOf(selection);
    const { strokes = [], ends = [], passed = [] } = highlight ?? {};
    edges.classList.toggle('aside', highlight !== undefined);
    replace(
      overlay,
      strokes.map(({ style, hops }) => svg('path', { class: style, d: hops.map(curveOf).join('') })),
    );
    if (highlight) replace(key, legend(strokes.map(({ style, label }) => [`line ${style}`, label])));
    else showKey();
    markers.emphasise(highlight);
    lens.reveal([...ends, ...passed]);
  });

  const control = (sign: string, name: string, click: () => void): HTMLElement =>
    h('button', { type: 'button', 'aria-label': name, title: name, click }, sign);
  const controls = [
    control('+', 'Zoom in', () => lens.zoomBy(1.5)),
    control('−', 'Zoom out', () => lens.zoomBy(1 / 1.5)),
    control('⌂', 'Show it all', lens.reset),
  ];
  return h(
    'div',
    { class: 'map' },
    // Above the map and not on it, so that no button covers a site.
    h(
      'div',
      { class: 'map-bar' },
      h('div', { class: 'segments views', role: 'group', 'aria-label': 'View' }, tabs),
      h('div', { class: 'segments zoom' }, controls),
    ),
    canvas,
    h('div', { class: 'map-foot' }, key, h('small', {}, credit())),
  );
}
