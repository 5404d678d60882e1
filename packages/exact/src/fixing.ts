import type { Certificate, PathModel } from '@plynet/formulation';
import { LOOSE_MARGIN, scaled } from '@plynet/tolerances';
import { fixByReducedCosts, type Restriction } from '@plynet/tree';
import type { WitnessGuard } from './witness.ts';

/** How far above a certificate's bound a plan of cost `cutoff` lies, with room for the solver's tolerances. */
export function gapTo(cutoff: number, certificate: Certificate): number {
  return Math.max(0, cutoff - certificate.bound) + scaled(LOOSE_MARGIN, cutoff);
}

/** The whole-numbered hardware and container columns, which pricing does not care about. */
export function countColumns({ hardware, containers, problem }: PathModel): number[] {
  const { nodeDesigns, cards, linkDesigns, linkUsed } = hardware;
  return [nodeDesigns, cards, linkDesigns, linkUsed, containers.map(({ column }) => column)]
    .flat(2)
    .filter((column) => column >= 0 && problem.columns[column].integer);
}

/** The bounds that a certificate gives the counts of a plan that costs no more than `cutoff`. */
export function fixings(
  model: PathModel,
  certificate: Certificate,
  cutoff: number,
  guard: WitnessGuard,
): Restriction[] {
  const { columns, columnNames } = model.problem;
  const fixed = fixByReducedCosts(certificate.lp, {
    columns: countColumns(model),
    rangeOf: (column) => columns[column],
    room: gapTo(cutoff, certificate),
  });
  for (const { column, lower, upper } of fixed) guard.checkFixing(columnNames[column], column, lower, upper, cutoff);
  return fixed;
}
