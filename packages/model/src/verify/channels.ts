import { type Audit, named, Tally } from './audit.ts';
import type { Equipment } from './hardware.ts';
import type { Carried } from './routing.ts';

/** Each container has a channel, and a link carries each slot of a spectrum once for each of its designs at most. */
export function checkChannels(audit: Audit, paths: Carried[], equipment: Equipment): void {
  const useBySpectrum = new Map<string, Map<string, Tally<number>>>();
  for (const { place, trace, count, channels = [] } of paths) {
    const { channels: slots, grid, width = 1 } = audit.layers.get(trace.layer) ?? {};
    if (slots === undefined) continue;
    const last = slots - width + 1;
    if (channels.length !== count || channels.some((c) => !Number.isInteger(c) || c < 1 || c > last)) {
      audit.fail('channels', place, `needs ${count} channels in 1..${last}, and has [${channels.join(', ')}]`);
      continue;
    }
    const spectrum = grid === undefined ? named('layer', trace.layer) : named('grid', grid);
    const useByLink = useBySpectrum.get(spectrum) ?? new Map<string, Tally<number>>();
    useBySpectrum.set(spectrum, useByLink);
    for (const link of trace.hops.filter((id) => audit.links.has(id))) {
      const use = useByLink.get(link) ?? new Tally<number>();
      useByLink.set(link, use);
      for (const channel of channels) {
        for (let slot = channel; slot < channel + width; slot++) use.add(slot, 1);
      }
    }
  }
  for (const [spectrum, useByLink] of useBySpectrum) {
    for (const [link, use] of useByLink) reportClashes(audit, link, spectrum, use, equipment.systems.of(link));
  }
}

/** One fault for each run of adjacent slots that are overused alike, since wide containers clash in many at once. */
function reportClashes(audit: Audit, link: string, spectrum: string, use: Tally<number>, systems: number): void {
  for (const [first, times] of use) {
    if (times <= systems || use.of(first - 1) === times) continue;
    let last = first;
    while (use.of(last + 1) === times) last++;
    const slots = first === last ? `channel ${first}` : `channels ${first} to ${last}`;
    const clash = `carries ${slots} of ${spectrum} ${times} times, and has ${systems} designs`;
    audit.fail('channels', named('link', link), clash);
  }
}
