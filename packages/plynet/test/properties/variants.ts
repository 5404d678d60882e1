// Changes to an instance whose effect on the optimum is known.

const mapValues = (record, change) => Object.fromEntries(Object.entries(record).map(([k, v]) => [k, change(v)]));

/** The same problem in a smaller base unit. */
export function withUnitsScaled(given, factor) {
  const instance = structuredClone(given);
  for (const layer of instance.layers) layer.unit *= factor;
  for (const design of instance.linkDesigns) design.capacity *= factor;
  for (const link of instance.links) {
    if (link.footprint) link.footprint = mapValues(link.footprint, (size) => size * factor);
    if (link.routingCost) link.routingCost /= factor;
  }
  const countsPaths = instance.nodes.some((node) => node.switchingMeasure === 'paths');
  for (const design of instance.nodeDesigns) if (design.switching && !countsPaths) design.switching *= factor;
  return instance;
}

export function withPricesScaled(instance, factor) {
  const isPrice = (key) => ['cost', 'setupCost', 'routingCost'].includes(key);
  return JSON.parse(JSON.stringify(instance), (key, value) => (isPrice(key) ? value * factor : value));
}

/** New ids in another alphabetical order, and every list in another order but those that are sequences. */
export function shuffled(instance, dice) {
  const { layers, cards, nodeDesigns, linkDesigns, nodes, links, demands } = instance;
  const ids = [layers, cards, nodeDesigns, linkDesigns, nodes, links, demands].flat().map(({ id }) => id);
  const newIds = new Map(dice.shuffle([...new Set(ids)]).map((id, i) => [id, `n${i}`]));
  const renamed = (id) => newIds.get(id) ?? id;
  return JSON.parse(JSON.stringify(instance), (key, value) => {
    if (typeof value === 'string') return renamed(value);
    if (Array.isArray(value)) return ['ends', 'hops'].includes(key) ? value : dice.shuffle(value);
    const isKeyedById = ['footprint', 'cards'].includes(key);
    return isKeyedById ? Object.fromEntries(Object.entries(value).map(([id, n]) => [renamed(id), n])) : value;
  });
}

export function withoutProtection(instance) {
  return { ...instance, demands: instance.demands.map((demand) => ({ ...demand, protection: 'none' })) };
}

export function withOneMoreDesign(instance, dice) {
  const like = dice.pick(instance.linkDesigns);
  const extra = { ...like, id: 'extra', cost: dice.between(1, 15), capacity: like.capacity + dice.between(1, 9) };
  const offersLike = (link) => link.designs.some((offer) => (offer.id ?? offer) === like.id);
  const links = instance.links.map((link) =>
    offersLike(link) ? { ...link, designs: [...link.designs, 'extra'] } : link,
  );
  return { ...instance, linkDesigns: [...instance.linkDesigns, extra], links };
}

/** A short link beside one that is there. Nothing is installed on it yet. */
export function withOneMoreLink(instance, dice) {
  const { ends, layers, designs, footprint, km = 0 } = dice.pick(instance.links);
  const offers = designs.map((offer) => ({ id: offer.id ?? offer, cost: dice.between(1, 9) }));
  return {
    ...instance,
    links: [...instance.links, { id: 'extra', ends, layers, footprint, km: km / 2, designs: offers }],
  };
}

/** Another kind of container for the top layer, wherever the bottom layer is supported. */
export function withOneMoreLayer(instance, dice) {
  const [top, ...others] = instance.layers;
  const bottom = instance.layers.at(-1).id;
  const extra = { id: 'extra', unit: top.unit * dice.between(2, 5) };
  const supporting = (item) => (item.layers.includes(bottom) ? { ...item, layers: [...item.layers, 'extra'] } : item);
  return {
    ...instance,
    layers: [{ ...top, into: [...top.into, 'extra'] }, ...others, extra],
    nodes: instance.nodes.map(supporting),
    links: instance.links.map(supporting),
  };
}
