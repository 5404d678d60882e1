import { summariseRoadmap } from '@plynet/analysis';
import { ring } from '../../analysis/test/ring.ts';

/** The ring, and then the ring with two more cards at B, in euros and Gbit/s. */
export function twoPeriods() {
  const { instance: bare, plan } = ring();
  const instance = { ...bare, currency: 'EUR', trafficUnit: 'Gbit/s' };
  instance.layers[1].containerName = 'wave';
  Object.assign(instance.cards[0], { description: 'Line card', partNumber: 'LC-1', category: 'Router cards' });
  const later = { ...structuredClone(plan), cost: 340 };
  later.nodes[1].cards.card += 2;
  const instances = [2027, 2028].map((year) => ({ ...instance, name: `ring ${year}` }));
  return summariseRoadmap(instances, { format: 'plynet-roadmap/1', discount: 0.25, cost: 336, periods: [plan, later] });
}
