import { PathModel, type PathModelOptions, PathSet, pointOf } from '@plynet/formulation';
import { FalseBoundError, type MethodContext } from '@plynet/method';
import { LOOSE_MARGIN } from '@plynet/tolerances';

/** Throws as soon as a fixing or a list of paths excludes the plan that the run knows to be right. */
export class WitnessGuard {
  private readonly context: MethodContext;
  /** Only its hardware and container columns count, which are the same in every model. */
  private readonly point?: Float64Array;

  constructor(context: MethodContext, options: PathModelOptions) {
    const { witness, network } = context;
    this.context = context;
    this.point = witness && pointOf(new PathModel(new PathSet(network), options), witness.solution);
  }

  /** A fixing may exclude plans that cost more than `cutoff`. */
  checkFixing(name: string | undefined, column: number, lower: number, upper: number, cutoff: number): void {
    if (!this.point || !this.isWithin(cutoff)) return;
    const value = this.point[column];
    if (value < lower - LOOSE_MARGIN || value > upper + LOOSE_MARGIN) this.fail(`the reduced-cost fixing of ${name}`);
  }

  /** `paths` is said to hold every path of the plans that cost no more than `cutoff`. */
  checkPaths(paths: PathSet, cutoff: number): void {
    const { witness } = this.context;
    if (!witness || !this.isWithin(cutoff)) return;
    const { size } = paths;
    paths.addRouting(witness.solution);
    paths.addStates(witness.solution);
    if (paths.size > size) this.fail('the list of paths within the gap');
  }

  private isWithin(cutoff: number): boolean {
    return (this.context.witness?.cost ?? Infinity) <= cutoff;
  }

  private fail(step: string): never {
    throw new FalseBoundError(`${step} excludes the known plan of cost ${this.context.witness?.cost}`);
  }
}
