import { labelOf } from '../names.ts';
import type { Notes } from '../notes.ts';
import { median, roundTo } from '../rounding.ts';
import type { Fibre } from '../site-network.ts';

/** The longest cables that cross an ocean in one piece are shorter. */
const LONGEST_FIBRE_KM = 20_000;
/** Without a map to confirm it, a network whose usual fibre is longer than this is more likely in another unit. */
const LONGEST_USUAL_KM = 3000;
/** A site's coordinates may be those of its town. */
const MAP_ERROR_KM = 10;
/** Routes are about 1.3 times their great circle, and hardly ever shorter or four times as long. */
const DETOUR = { least: 0.9, usual: 1.3, most: 4 };
/** A single short fibre may still go a long way round. */
const LOOP_KM = 100;

/** A length in km, divided by the same length in this unit. */
const UNITS = [
  { name: 'miles', flag: 'mi', km: 1.609344 },
  { name: 'metres', flag: 'm', km: 1 / 1000 },
  { name: 'feet', flag: 'ft', km: 0.0003048 },
];

/** Warns of lengths that no fibre has, or that are far from `distanceOf`, the great circle where the map gives one. */
export function checkLengths(fibres: Fibre[], distanceOf: (fibre: Fibre) => number | undefined, notes: Notes): void {
  const measured = fibres.flatMap((fibre) =>
    fibre.km === undefined ? [] : { fibre, km: fibre.km, distance: distanceOf(fibre) },
  );
  const mapped = measured.flatMap(({ fibre, km, distance }) => (distance ? { fibre, km, distance } : []));
  const misfits = mapped.filter(
    ({ km, distance }) => km < DETOUR.least * distance - MAP_ERROR_KM || km > DETOUR.most * distance + LOOP_KM,
  );
  const ratio = median(mapped.map(({ km, distance }) => km / distance));
  const isOff = ratio !== undefined && (ratio < DETOUR.least || ratio > DETOUR.most);
  if (isOff && misfits.length > 0) {
    notes.add(
      'warning',
      `lengths are usually ${Number(ratio.toPrecision(3))} times the distance on the map; ${remedy(ratio)}`,
    );
    return;
  }
  for (const { fibre, km, distance } of misfits) {
    const example = `${labelOf(fibre)} has ${km} km for ${roundTo(distance, 0)}`;
    notes.add(
      'warning',
      'some lengths are far from the distance on the map; check them, their unit and the coordinates',
      example,
    );
  }
  const inMetres = 'if they are metres or feet, give --length-unit m or ft';
  const usual = median(measured.map(({ km }) => km)) ?? 0;
  if (ratio === undefined && usual > LONGEST_USUAL_KM) {
    notes.add('warning', `lengths are usually ${usual} km, which few fibres are; ${inMetres}`);
  }
  for (const { fibre, km } of measured.filter(({ km }) => km > LONGEST_FIBRE_KM)) {
    notes.add('warning', `some lengths are longer than any fibre; ${inMetres}`, `${labelOf(fibre)} has ${km} km`);
  }
}

/** Names the unit that would make the routes most ordinary. */
function remedy(ratio: number): string {
  const misfit = ({ km }: { km: number }): number => Math.abs(Math.log((ratio * km) / DETOUR.usual));
  const [best] = UNITS.toSorted((a, b) => misfit(a) - misfit(b));
  return misfit(best) < Math.log(2)
    ? `if they are ${best.name}, give --length-unit ${best.flag}`
    : 'check the coordinates, or name the unit, such as metres, with --length-unit';
}
