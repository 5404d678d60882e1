import { InputError, sum } from '@plynet/model';
import { exceeds } from '@plynet/tolerances';
import { plainNumber } from '../input/number.ts';
import { pairKey, quote, UniqueNames } from '../names.ts';
import { denoise, roundTo } from '../rounding.ts';
import { partsOf } from '../tables/cells.ts';
import type { List } from '../tables/list.ts';
import { wholeNumbers } from '../tables/plant.ts';
import type { Row } from '../tables/sheet.ts';
import { RATE } from '../units.ts';
import { channelsIn } from './channels.ts';
import { Lookup } from './lookup.ts';
import { type Link, type Node, type Places, siteOf } from './places.ts';
import type { Layer, Wave } from './wave.ts';
import { WavePaths } from './wave-paths.ts';

type Way = Pick<Wave, 'layer' | 'ends' | 'links'>;

/** `gbpsPerUnit` is the stack's. */
export function readWaves(list: List, places: Places, gbpsPerUnit: number): Wave[] {
  const { layers, links } = places.instance;
  const { notes } = list.context;
  const onFibres = new Set(links.filter((link) => places.isFibre(link)).flatMap((link) => link.layers));
  const modes = layers.filter(({ id }) => onFibres.has(id));
  const named = new Lookup(
    'mode',
    layers.map((layer) => [layer.id, layer]),
  );
  const modesFor = (text: string | undefined, place: string): Layer[] => {
    if (text === undefined) return modes;
    const [digits, unit] = partsOf(text);
    const gbps = plainNumber(digits) * (RATE.factorOf(unit || 'G') ?? NaN);
    const ofRate = named.find(text) ? [] : modes.filter((mode) => denoise(mode.unit * gbpsPerUnit) === gbps);
    return ofRate.length > 0 ? ofRate : [named.require(text, place)];
  };
  if (list.columns.mode && list.columns.via) list.passOver(/^(km|length|capacity|load|fill|centre)\b/i);
  const paths = new WavePaths(places);
  const quantityOf = wholeNumbers(list, 'count', 'the count');
  const ids = new UniqueNames();
  for (const { id } of links) ids.take(id);
  const waveOf = (row: Row, place: string): Wave[] => {
    const ends = list.ends(row, place).map((name) => places.sites.require(name, place));
    const sites = ends.map(([node]) => siteOf(node));
    if (ends[0] === ends[1]) throw new InputError(`${place}: both ends are ${quote(sites[0])}`);
    const fibres = paths.fibresVia(list.optional(row, 'via'), sites, place);
    const ways = modesFor(list.optional(row, 'mode'), place).flatMap((layer) => wayOf(layer, ends, fibres, paths));
    const [way, ...others] = withinReach(ways, sites, place);
    const id = ids.take(list.optional(row, 'id') ?? `wave ${sites.join('-')}`);
    if (others.length > 0) {
      notes.add(
        'warning',
        'waves that name no single mode get the first that reaches; a column "Mode" says it',
        `${id} ${way.layer.id}`,
      );
    }
    if (!fibres) notes.add('assumed', 'waves without "via" take the shortest way', id);
    const stated = quantityOf(row, place);
    const channels = channelsIn(list.cell(row, 'channel'), stated, way.layer, place);
    const count = stated ?? channels?.length ?? 1;
    return count === 0 ? [] : [{ ...way, id, count, channels, place }];
  };
  const waves = list.read(waveOf, { counts: true }).flat();
  warnOfReturns(waves, list);
  return waves;
}

/** Some inventories list each direction of a wave. */
function warnOfReturns(waves: Wave[], { sheet, context }: List): void {
  const keys = (turn: (ends: string[]) => string[]): string =>
    waves
      .map(({ ends, layer, count }) => `${pairKey(turn(ends))} ${layer.id} ${count}`)
      .sort()
      .join('\n');
  if (waves.length === 0 || keys((ends) => ends) !== keys((ends) => ends.toReversed())) return;
  const text = 'each wave is listed both ways, and counts twice; a wave carries both directions, so one row will do';
  context.notes.add('warning', `${sheet.place}: ${text}`);
}

function wayOf(layer: Layer, ends: Node[][], fibres: Link[] | undefined, paths: WavePaths): Way[] {
  const [from, to] = ends.map((nodes) => paths.endOf(nodes, layer.id));
  const links = from && to && paths.between(from, to, layer.id, fibres);
  return from && to && links ? [{ layer, ends: [from.id, to.id], links }] : [];
}

function withinReach(ways: Way[], [from, to]: string[], place: string): Way[] {
  if (ways.length === 0)
    throw new InputError(`${place}: no fibres carry such a wave from ${quote(from)} to ${quote(to)}`);
  const kmOf = ({ links }: Way): number => sum(links.map(({ km = 0 }) => km));
  const reachOf = ({ layer }: Way): number => layer.maxKm ?? Infinity;
  const reaching = ways.filter((way) => !exceeds(kmOf(way), reachOf(way)));
  if (reaching.length > 0) return reaching;
  const [best] = ways.toSorted((a, b) => reachOf(b) - reachOf(a));
  throw new InputError(
    `${place}: the wave runs ${roundTo(kmOf(best), 1)} km, beyond the ${reachOf(best)} km that ${best.layer.id} reaches`,
  );
}
