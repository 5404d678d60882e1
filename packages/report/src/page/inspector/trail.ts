import { formatNumber, formatShare } from '@plynet/analysis/numbers';
import { type Child, h } from '../dom.ts';
import { data, endsText, fillOf, hops, isLocal, pathAt, words } from '../plan.ts';
import { pickButton } from '../selection.ts';
import { channelList } from '../widgets/spectrum.ts';

export function channelText(layer: number, channels?: number[]): string | undefined {
  const list = channelList(layer, channels);
  if (!list) return undefined;
  if (data.layers[layer].width > 1) return `slots ${list}`;
  return `${channels?.length === 1 ? 'channel' : 'channels'} ${list}`;
}

/** A path from the node `start`, with each grooming path opened down to its links, in the order of travel. */
export function trail(start: number, path: number[]): HTMLElement {
  let at = start;
  const steps = path.map((hop) => {
    const along = hops[hop].from === at;
    const ends = { from: at, to: along ? hops[hop].to : hops[hop].from };
    at = ends.to;
    const [button, inner] = [pickButton({ kind: 'hop', index: hop }), pathAt(hop)];
    if (!inner && isLocal(ends)) return h('li', { class: 'local' }, 'in the site: ', button);
    const notes = inner
      ? [
          words.containers(inner.containers, data.layers[inner.layer].id),
          `${formatShare(fillOf(hop))} full`,
          channelText(inner.layer, inner.channels),
        ]
      : [hops[hop].km > 0 && `${formatNumber(hops[hop].km)} km`];
    const tag: Child = inner && [h('span', { class: 'tag' }, data.layers[inner.layer].id), ' '];
    return h(
      'li',
      { class: inner ? 'groomed' : 'fibre' },
      tag,
      endsText(ends, true),
      h('span', { class: 'note' }, button, ...notes.map((note) => note && ` · ${note}`)),
      inner && trail(ends.from, along ? inner.hops : inner.hops.toReversed()),
    );
  });
  return h('ol', { class: 'trail' }, steps);
}
