import { byId, countOf, type Instance, type Plan } from '@plynet/model';

type Place = Instance['nodes'][number] | Instance['links'][number];

/** The instance with the hardware of a plan installed. */
export function withInstalled(instance: Instance, plan: Plan): Instance {
  const [nodes, links] = [byId(plan.nodes), byId(plan.links)];
  return {
    ...instance,
    nodes: instance.nodes.map((node) => {
      const cards = Object.entries(nodes.get(node.id)?.cards ?? {}).filter(([, count]) => count > 0);
      const placed = install(node, nodes.get(node.id)?.designs);
      return cards.length > 0 ? { ...placed, cards: Object.fromEntries(cards) } : placed;
    }),
    links: instance.links.map((link) => install(link, links.get(link.id)?.designs)),
  };
}

/** A period as it stands after the plan of the period before: its hardware and its grooming paths are there. */
export function withWavesKept(instance: Instance, plan: Plan): Instance {
  const existing = { ...instance.existing, groomingPaths: plan.groomingPaths ?? [] };
  return { ...withInstalled(instance, plan), existing };
}

function install<P extends Place>(place: P, counts: Record<string, number> | undefined): P {
  if (!place.designs) return place;
  const designs = place.designs.map((entry) => {
    const offer = typeof entry === 'string' ? { id: entry } : entry;
    const count = countOf(counts, offer.id);
    // A continuous count may pass its maximum within the verifier's tolerance.
    return count > 0 ? { ...offer, min: Math.min(count, offer.max ?? Infinity) } : entry;
  });
  return { ...place, designs };
}
