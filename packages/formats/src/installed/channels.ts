import { InputError, LIMITS } from '@plynet/model';
import { plainNumber } from '../input/number.ts';
import { pairKey, quote } from '../names.ts';
import { roundTo } from '../rounding.ts';
import { type Cell, isBlank } from '../tables/sheet.ts';
import type { Link } from './places.ts';
import type { Layer, Wave } from './wave.ts';

/** The speed of light, in nm × THz. */
const LIGHT = 299_792.458;
/** Centre frequencies lie on steps of this, which two decimals of a nm miss by less than 1 GHz. */
const STEP_THZ = 0.00625;

/** The ways to write a centre frequency, each with its value in THz. */
const FREQUENCIES: [RegExp, (number: number) => number][] = [
  [/^(1[89]\d(?:[.,]\d+|(?= ?THz)))(?: ?THz)?$/i, (thz) => thz],
  [/^(1[89]\d{4}(?:[.,]\d+)?)(?: ?GHz)?$/i, (ghz) => ghz / 1000],
  [/^(1[56]\d\d[.,]\d+)(?: ?nm)?$/i, (nm) => Math.round(LIGHT / nm / STEP_THZ) * STEP_THZ],
];
/** `C31` is 193.1 THz, on the ITU's grid of 100 GHz. */
const ITU_CHANNEL = /^C([1-6]\d)$/i;

function thzOf(word: string): number | undefined {
  for (const [pattern, inThz] of FREQUENCIES) {
    const digits = pattern.exec(word)?.[1];
    if (digits) return inThz(Number(digits.replace(',', '.')));
  }
  return undefined;
}

/** The first slot of each wave, from a list of slots or of centre frequencies. One slot for several waves is the first. */
export function channelsIn(cell: Cell, count: number | undefined, layer: Layer, place: string): number[] | undefined {
  if (isBlank(cell)) return undefined;
  const { width = 1, channels: slots = LIMITS.channels } = layer;
  const words = String(cell)
    .split(/\s*[;|]\s*|, /)
    .flatMap((word) => (thzOf(word) ? word : word.split(/[ ,]/)));
  const listed = words.filter(Boolean).map((word) => slotOf(word, layer, place));
  if (count !== undefined && (count > slots || (listed.length > 1 && listed.length !== count))) {
    throw new InputError(`${place}: ${count} waves do not go with the channels ${quote(String(cell))}`);
  }
  const channels = listed.length > 1 ? listed : Array.from({ length: count ?? 1 }, (_, i) => listed[0] + i * width);
  const outside = channels.find((channel) => channel < 1 || channel + width - 1 > slots);
  if (outside === undefined) return channels;
  throw new InputError(`${place}: a wave of ${width} slots on channel ${outside} lies outside the slots 1 to ${slots}`);
}

function slotOf(word: string, { id, width = 1, slotGHz, startTHz }: Layer, place: string): number {
  const itu = startTHz === undefined ? undefined : ITU_CHANNEL.exec(word)?.[1];
  const frequency = itu ? 190 + Number(itu) / 10 : thzOf(word);
  if (frequency === undefined) {
    const channel = plainNumber(word.replace(/^ch?/i, ''));
    if (Number.isInteger(channel)) return channel;
    throw new InputError(`${place}: the channel ${quote(word)} is neither a whole number nor a frequency in THz`);
  }
  if (slotGHz === undefined || startTHz === undefined) {
    throw new InputError(`${place}: ${id} has no grid of frequencies, so give ${quote(word)} as a channel's number`);
  }
  const slot = roundTo((1000 * (frequency - startTHz)) / slotGHz - width / 2 + 1, 2);
  if (Number.isInteger(slot)) return slot;
  throw new InputError(
    `${place}: a wave of ${id} around ${roundTo(frequency, 5)} THz does not start on a slot of ${slotGHz} GHz`,
  );
}

/** Refuses a slot that a fibre carries more often than it has systems. */
export function checkChannels(
  waves: Wave[],
  systemsOn: (link: Link) => number,
  isFibre: (link: Link) => boolean,
): void {
  const users = new Map<string, Wave[]>();
  for (const wave of waves) {
    const { layer, channels = [], place } = wave;
    const slots = channels.flatMap((first) => Array.from({ length: layer.width ?? 1 }, (_, i) => first + i));
    for (const link of wave.links.filter(isFibre)) {
      for (const slot of slots) {
        const key = pairKey([link.id, `${slot} ${layer.grid ?? layer.id}`]);
        const earlier = users.get(key) ?? [];
        if (earlier.length >= systemsOn(link)) {
          throw new InputError(
            `${place}: channel ${slot} of the fibre ${quote(link.id)} is taken by the wave at ${earlier[0].place}; ` +
              'if the fibre has several systems, list them',
          );
        }
        users.set(key, [...earlier, wave]);
      }
    }
  }
}
