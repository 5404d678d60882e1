import highs from '@plynet/backend-highs';
import { NodeArcModel } from '@plynet/formulation/node-arc';
import { PathFlowModel } from '@plynet/lp/special';
import { compile, Random } from '@plynet/model';
import { ringOf } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { layerFlowsOf } from '../../src/one-layer/flow-problem.ts';

const backend = await highs();

test.each(['undirected', 'bidirected', 'directed'] as const)('%s routing agrees with the node-arc LP', (direction) => {
  const network = compile(ringOf(10, 3, { direction }));
  const flows = layerFlowsOf(network);
  const paths = PathFlowModel.of(flows);
  const { problem, hardware } = new NodeArcModel(network);
  const lp = problem.load(backend);
  for (const column of [...hardware.linkDesigns.flat(), ...hardware.linkUsed]) lp.setCost(column, 0);
  const random = new Random(1);
  const verdicts = new Set();
  for (let trial = 0; trial < 60; trial++) {
    const counts = network.links.map(() => random.below(direction === 'undirected' ? 6 : 5));
    for (const [e, [thin, thick]] of hardware.linkDesigns.entries()) {
      lp.setColumnBounds(thin, counts[e], counts[e]);
      lp.setColumnBounds(thick, 0, 0);
    }
    const { status, objective } = lp.solveLp();
    for (let r = 0; r < paths.rowCount; r++) paths.setRowBounds(r, -Infinity, 10 * counts[(r << flows.shift) >> 1]);
    const result = paths.solveLp();
    verdicts.add(result.status);
    expect(result.status).toBe(status);
    if (status === 'optimal') expect(result.objective).toBeCloseTo(objective, 4);
  }
  lp.dispose();
  expect(verdicts.size).toBe(2);
});
