import { enumeratePaths, PathModel, PathSet, PlanModel } from '@plynet/formulation';
import { compile, type Instance, type Plan, routingOf } from '@plynet/model';
import { legendOf } from './legend.ts';
import { lpLines } from './lp-format.ts';
import { mpsLines } from './mps-format.ts';
import { nameProblem } from './named-problem.ts';

export type ModelFormat = 'lp' | 'mps';

export interface ModelOptions {
  format: ModelFormat;
  /** Up to this many admissible paths, the model has them all. */
  maxPaths: number;
  /** Asked only where there are more: the plans whose paths the model is restricted to. */
  plans(): Promise<Plan[]>;
}

export interface ModelFile {
  text: string;
  /** What the model's optimum means, as the file's first lines say. */
  scope: string[];
  columns: number;
  rows: number;
}

/** The integrated model (1) to (12) as a file for any MIP solver. */
export async function writeModel(instance: Instance, { format, maxPaths, plans }: ModelOptions): Promise<ModelFile> {
  const network = compile(instance);
  const all = enumeratePaths(network, { limit: maxPaths });
  const paths = all.complete
    ? all.paths
    : PathSet.of(network, ...(await plans()).map((plan) => routingOf(network, plan)));
  const model = new PlanModel(new PathModel(paths), { withSlots: true });
  const problem = nameProblem(model.problem);
  const scope = scopeOf(model, all.complete);
  const [mark, body] = format === 'lp' ? ['\\', lpLines(problem)] : ['*', mpsLines(problem)];
  const head = [
    'The integrated multi-layer model, written by plynet.',
    ...scope,
    'Keep the lines with an at sign: "plynet read-solution" needs them.',
  ];
  const comments = [...head, ...legendOf(model)].map((line) => `${mark} ${line}`);
  const text = `${[...comments, ...body].join('\n')}\n`;
  return { text, scope, columns: problem.columns.length, rows: problem.constraints.length };
}

function scopeOf({ model: { network, paths }, slots }: PlanModel, hasAllPaths: boolean): string[] {
  const counts = `${paths.groomingPaths.length} grooming paths and ${paths.routes.length + paths.stateRoutes.length} routes`;
  const restricted = `RESTRICTED to ${counts}: a solution is a plan, but the model's bound is no bound for the instance.`;
  const complete = `the model has all admissible paths (${counts}), so its optimum is`;
  if (network.grids.length === 0 || slots) {
    const channels = slots ? ['It assigns a channel to each container.'] : [];
    return [hasAllPaths ? `EXACT: ${complete} that of the instance.` : restricted, ...channels];
  }
  return [
    hasAllPaths ? `RELAXED: ${complete} a lower bound for the instance.` : restricted,
    'Channels are too many to assign and are only counted on each link, so a plan with channels may cost more.',
  ];
}
