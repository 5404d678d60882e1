import { addOrientation, type CutSpace, writeOrientation } from '@plynet/cuts';
import { containerPairs, type PathModel, type PathModelOptions } from '@plynet/formulation';
import type { Network } from '@plynet/model';

/** Beyond this, the rows that count containers would slow the master more than their cuts help. */
const MOST_PAIRS = 6000;

/** The columns that cuts are written in. Every model of a run has them first, so a cut of one holds in all. */
export class Layout {
  readonly options: PathModelOptions;
  private orientation?: number[];

  constructor(network: Network) {
    this.options = {
      containers: containerPairs(network, MOST_PAIRS) !== undefined,
      auxiliaries: {
        add: (problem, hardware) => {
          this.orientation = addOrientation(problem, network, hardware);
        },
        write: (hardware, point) => this.orientation && writeOrientation(network, this.orientation, hardware, point),
      },
    };
  }

  spaceOf({ network, hardware, containers }: PathModel): CutSpace {
    return { network, hardware, containers, orientation: this.orientation };
  }
}
