import { compile, costOf, planOf, Random, verify } from '@plynet/model';
import { randomInstance } from '@plynet/tools/testing';
import { expect, it } from 'vitest';
import { Annealer } from '../../src/annealer.ts';
import { Move } from '../../src/moves/move.ts';
import { operatorsFor } from '../../src/moves/selector.ts';
import { Snapshot } from '../../src/state/convert.ts';
import { randomOptical, ring } from '../networks.ts';

const instances = [ring(6), ring(5, { maxKm: 200 }, { protection: '1+1' })];
instances.push(randomOptical(1, ['plug', 'long', 'fast'], { maxKm: 500 }));
instances.push(randomOptical(2, ['plug', 'long', 'fast'], { protection: '1+1' }));
for (let seed = 200; seed < 240; seed++) instances.push(randomInstance(seed));

function started(instance) {
  const annealer = new Annealer(compile(instance), new Random(1));
  return annealer.start({ groomingPaths: [], routes: [] }, () => false) ? annealer : undefined;
}

function stateOf({ carriers, legs, equipment, energy }) {
  const rounded = (value) => Math.round(value * 1e6) / 1e6 + 0;
  return {
    loads: [...carriers.load].flatMap((load, arc) => (rounded(load) === 0 ? [] : [[arc, rounded(load)]])),
    legs: legs.map((list) => list.map((leg) => `${leg.hops}/${leg.mate?.hops}: ${rounded(leg.count)}`).sort()),
    paths: carriers.paths.flatMap((path) =>
      path ? `${path.hops}: ${path.count}, ${path.floor}, ${path.detached}` : [],
    ),
    arcs: carriers.arcs.map((byNode) => byNode.map((arcs) => arcs.toSorted())),
    hardware: equipment.hardware().linkDesigns.flat().map(rounded),
    cards: equipment.hardware().cards,
    energy: rounded(energy.value),
  };
}

it('is as before once any move is undone', () => {
  let changes = 0;
  for (const instance of instances) {
    const annealer = started(instance);
    if (!annealer) continue;
    annealer.cool(0.2);
    const { layout } = annealer;
    const move = new Move(layout, new Random(2));
    for (const { ruin } of [...operatorsFor(layout), ...operatorsFor(layout)]) {
      annealer.step();
      const before = JSON.stringify(stateOf(layout));
      move.begin();
      ruin(move);
      move.recreate(Infinity);
      changes += Number(layout.isChanged);
      layout.undo();
      expect(JSON.stringify(stateOf(layout)), `${instance.name} ${ruin.name}`).toBe(before);
    }
  }
  expect(changes).toBeGreaterThan(300);
}, 60_000);

it('knows its cost, and whether it is a right plan, after any number of moves', () => {
  for (const instance of instances) {
    const annealer = started(instance);
    if (!annealer) continue;
    const { layout } = annealer;
    for (let round = 0; round < 6; round++) {
      annealer.cool(round / 6);
      for (let i = 0; i < 40; i++) annealer.step();
      layout.setTolerance(0);
      const solution = new Snapshot(layout).solution();
      expect(layout.energy.cost).toBeCloseTo(costOf(layout.network, solution), 6);
      const { faults } = verify(instance, planOf(layout.network, solution));
      expect(faults.length === 0, `${instance.name}: ${faults[0]?.message}`).toBe(layout.energy.totals.broken === 0);
    }
  }
}, 60_000);
