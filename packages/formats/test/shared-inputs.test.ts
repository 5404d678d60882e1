import { readFileSync } from 'node:fs';
import { sum } from '@plynet/model';
import { hasShared, sharedPath } from '@plynet/tools/testing';
import { describe, expect, it } from 'vitest';
import { imported } from './helpers.ts';

const entries = hasShared ? JSON.parse(readFileSync(sharedPath('inputs', 'expected.json'), 'utf8')) : [];

function figuresOf({ instance, sites, fibres }) {
  const { nodes, links, demands, failures } = instance;
  return {
    sites: sites.length,
    placed: new Set(nodes.filter(({ lon }) => lon !== undefined).map(({ site }) => site)).size,
    fibres: fibres.length,
    km: sum(links.map(({ km = 0 }) => km)),
    demands: demands.length,
    traffic: sum(demands.map(({ amount }) => amount)),
    protected: demands.filter(({ protection }) => protection).length,
    ducts: (failures?.groups ?? []).map((group) => group.links.length).filter((size) => size > 1),
  };
}

describe.skipIf(!hasShared)('inputs made after public bug reports', () => {
  // An optimum needs a solver, and `units.test.ts` has that case by its capacities.
  it.each(entries.filter(({ right }) => !right.cost))('reads $import', async (entry) => {
    const { folder, right, orNames } = entry;
    const [file, flag, value] = entry.import;
    const path = (name: string) => sharedPath('inputs', folder, name);
    const options = flag ? { [flag.slice(2)]: Number(value) || path(value) } : {};
    const result = await imported(path(file), options);
    if (orNames && new RegExp(`^warning: .*(${orNames})`, 'm').test(result.notes)) return;
    const { km, ...counts } = right;
    const figures = figuresOf(result);
    expect(figures).toMatchObject(counts);
    if (km) expect(Math.abs(figures.km / km - 1)).toBeLessThan(0.005);
  });
});
