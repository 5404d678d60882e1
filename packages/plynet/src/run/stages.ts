import type { Method } from '@plynet/method';

export interface Stage {
  /** Called by the thread that runs the stage, so that no thread loads what it does not run. */
  load(): Promise<Method>;
  usesSolver: boolean;
}

const withSolver = (load: Stage['load']): Stage => ({ load, usesSolver: true });
const withoutSolver = (load: Stage['load']): Stage => ({ load, usesSolver: false });

/** The methods that a run is put together from. */
export const STAGES = {
  screening: withoutSolver(async () => (await import('@plynet/analysis/infeasibility')).screening),
  'local-search': withoutSolver(async () => (await import('@plynet/local-search')).localSearch),
  sequential: withoutSolver(async () => (await import('@plynet/sequential')).sequential),
  neighbourhoods: withSolver(async () => (await import('@plynet/benders')).neighbourhoods),
  rounding: withSolver(async () => (await import('@plynet/rounding')).rounding),
  diving: withSolver(async () => (await import('@plynet/rounding')).diving),
  installed: withSolver(async () => (await import('@plynet/rounding')).installed),
  relaxation: withSolver(async () => (await import('@plynet/relaxation')).relaxation),
  'node-arc': withSolver(async () => (await import('@plynet/relaxation')).nodeArcBound),
  exact: withSolver(async () => (await import('@plynet/exact')).exact),
  benders: withSolver(async () => (await import('@plynet/benders')).benders),
  'plain-mip': withSolver(async () => (await import('@plynet/relaxation')).plainMip),
  plugins: withoutSolver(async () => ({ name: 'plugins', run: async (context) => context.searchByPlugins?.() })),
  polish: withSolver(async () => (await import('@plynet/polish')).polish),
  explanation: withSolver(async () => (await import('@plynet/analysis/infeasibility')).explanation),
} satisfies Record<string, Stage>;

export type StageName = keyof typeof STAGES;
