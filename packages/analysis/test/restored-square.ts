import { parseInstance } from '@plynet/model';

const route = (demand, amount, ...hops) => ({ demand, amount, hops });

/**
 * A square with a diagonal, 10 on each link. `gold` runs A-C direct and is restored over B, where best-effort `bulk`
 * from A to B must give way. At night, gold is smaller and bulk larger.
 */
export function restoredSquare() {
  const links = ['AC', 'AB', 'BC', 'AD', 'DC'];
  const instance = parseInstance({
    format: 'plynet-instance/1',
    layers: [{ id: 'ip', unit: 1, utilisation: 0.9, utilisationInFailure: 1 }],
    linkDesigns: [{ id: 'line', capacity: 10, cost: 1 }],
    nodes: [...'ABCD'].map((id) => ({ id, layers: ['ip'] })),
    links: links.map((id) => ({ id, ends: [...id], km: 100, layers: ['ip'], designs: ['line'] })),
    demands: [
      { id: 'gold', ends: ['A', 'C'], layer: 'ip', amount: 8, protection: 'restoration' },
      { id: 'bulk', ends: ['A', 'B'], layer: 'ip', amount: 5, protection: 'restoration', restore: 0 },
    ],
    scenarios: [{ id: 'night', amounts: { gold: 1, bulk: 9 } }],
  });
  const plan = {
    format: 'plynet-plan/1',
    cost: 5,
    links: links.map((id) => ({ id, designs: { line: 1 } })),
    routes: [route('gold', 8, 'AC'), route('bulk', 5, 'AB')],
    restoration: [{ link: 'AC', routes: [route('gold', 8, 'AB', 'BC'), route('bulk', 2, 'AB')] }],
    scenarios: [
      {
        id: 'night',
        routes: [route('gold', 1, 'AC'), route('bulk', 9, 'AB')],
        restoration: [{ link: 'AC', routes: [route('gold', 1, 'AD', 'DC')] }],
      },
    ],
  };
  return { instance, plan };
}
