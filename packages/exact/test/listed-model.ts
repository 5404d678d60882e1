// A second model of the instance format, written on the user's ids and sharing no code with the formulation.
// It lists every path, useful or not, so it only suits tiny instances.
import { atLeast, atMost, equalTo, Problem, rowOf } from '@plynet/lp';

class TooLarge extends Error {}

/** Returns nothing where the instance has more than `limit` paths. Channels are only counted, unless `assigns`. */
export function listedModel(instance, limit, assigns = false) {
  try {
    return build(instance, limit, assigns);
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

function build(instance, limit, assigns) {
  const problem = new Problem();
  const rows = new Map();
  let pathCount = 0;
  /** Adds to the row `key`, which reads Σ terms ≤ 0. */
  const put = (key, column, value) => rows.set(key, [...(rows.get(key) ?? []), [column, value]]);
  const layerOf = (id) => instance.layers.find((layer) => layer.id === id);
  const nodeOf = (id) => instance.nodes.find((node) => node.id === id);
  const carriers = (id) => (layerOf(id).into ?? []).flatMap((next) => [next, ...carriers(next)]);
  const flat = instance.grooming === 'flat';
  const sides = instance.direction === 'bidirected' ? [0, 1] : [0];
  const measureOf = addHardware(instance, problem, put, sides);
  const hops = instance.links.map((link) => ({ ...link, link, nodes: link.ends, links: [link.id], km: link.km ?? 0 }));

  function paths(layer, [from, to], isRoute, own = {}) {
    const [maxKm, maxHops] = ['maxKm', 'maxHops'].map((key) => Math.min(layerOf(layer)[key] ?? 1e9, own[key] ?? 1e9));
    const usable = hops.filter((hop) =>
      hop.link ? hop.layers.includes(layer) : carriers(layer).includes(hop.layer) && (isRoute || !flat),
    );
    const found = [];
    const grow = (path) => {
      const at = path.own.at(-1);
      if (path.km > maxKm || path.steps.length > maxHops) return;
      if (!nodeOf(at).layers.includes(layer) && !(flat && isRoute)) return;
      if (at === to && found.push(path) > limit) throw new TooLarge();
      for (const hop of at === to ? [] : usable) {
        const side = hop.ends.indexOf(at);
        if (side < 0 || (side === 1 && instance.direction === 'directed') || path.own.includes(hop.ends[1 - side]))
          continue;
        grow({
          own: [...path.own, hop.ends[1 - side]],
          steps: [...path.steps, { hop, side }],
          nodes: [...path.nodes, ...(side ? hop.nodes.toReversed() : hop.nodes).slice(1)],
          links: [...path.links, ...hop.links],
          km: path.km + hop.km,
        });
      }
    };
    grow({ own: [from], steps: [], nodes: [from], links: [], km: 0 });
    return found;
  }

  function addColumn(layer, legs, count, isRoute, options) {
    if (++pathCount > limit) throw new TooLarge();
    const column = problem.addColumn(options);
    const { unit, channels, width = 1, grid = layer } = layerOf(layer);
    for (const { steps, own, nodes } of legs) {
      if (channels && assigns) assign(layer, steps, column, count);
      for (const { hop, side } of steps) {
        const load = count * (hop.footprint?.[layer] ?? unit);
        for (const s of isRoute && sides.length === 2 ? [side] : sides) {
          put(`load ${hop.id} ${s}`, column, load);
          problem.columns[column].cost += load * (hop.routingCost ?? 0);
        }
        if (channels && hop.link) put(`channels ${hop.id} ${grid}`, column, count * width);
      }
      for (const v of own) if (measureOf.get(v) === 'paths') put(`switch ${v}`, column, count);
      for (const v of isRoute ? nodes : []) if (measureOf.get(v) === 'flow') put(`switch ${v}`, column, count * unit);
    }
    return column;
  }

  function assign(layer, steps, column, count) {
    const { channels, width = 1, grid = layer } = layerOf(layer);
    const terms = [[column, -count]];
    for (let first = 0; first + width <= channels; first++) {
      const choice = problem.addColumn({ integer: true });
      terms.push([choice, 1]);
      for (const { hop } of steps.filter((step) => step.hop.link)) {
        for (let slot = first; slot < first + width; slot++) put(`slot ${hop.id} ${grid} ${slot}`, choice, 1);
      }
    }
    problem.addRow(equalTo(terms, 0));
  }

  const idsOf = (path) => String(path.steps.map(({ hop }) => hop.id));
  const ids = instance.nodes.map(({ id }) => id);
  const pairs = ids.flatMap((u) =>
    ids.filter((v) => (instance.direction === 'directed' ? u !== v : u < v)).map((v) => [u, v]),
  );
  for (const layer of instance.layers.toSorted((a, b) => carriers(a.id).length - carriers(b.id).length)) {
    if (!instance.layers.some(({ id }) => carriers(id).includes(layer.id))) continue;
    const kept = (instance.existing?.groomingPaths ?? []).filter((path) => path.layer === layer.id);
    const listed = [
      ...pairs.flatMap((ends) => paths(layer.id, ends, false).map((path) => ({ path, ends, containers: 0 }))),
      ...kept.map((old) => ({
        ...old,
        path: paths(layer.id, old.ends, false).find((p) => idsOf(p) === String(old.hops)),
      })),
    ];
    for (const { id = `path ${hops.length}`, path, ends, containers } of listed) {
      const column = addColumn(layer.id, [path], 1, false, { lower: containers, integer: true });
      for (const side of sides) put(`load ${id} ${side}`, column, -layer.unit);
      hops.push({ id, layer: layer.id, ends, nodes: path.nodes, links: path.links, km: path.km });
    }
  }

  for (const demand of instance.demands) {
    const failures = failuresToSurvive(instance, demand);
    const hits = (failure, leg) => [...leg.links, ...leg.nodes].some((id) => failure.includes(id));
    const legs = paths(demand.layer, demand.ends, true, demand);
    const choices =
      demand.protection === '1+1'
        ? legs.flatMap((a, i) =>
            legs.slice(i).flatMap((b) => (failures.some((f) => hits(f, a) && hits(f, b)) ? [] : [[a, b]])),
          )
        : legs.map((leg) => [leg]);
    const count = instance.flow === 'single-path' ? demand.amount : 1;
    const terms = choices.map((choice) => {
      const old = instance.existing?.routes?.find((r) => r.demand === demand.id && String(r.hops) === idsOf(choice[0]));
      const options = { lower: (old?.amount ?? 0) / count, integer: instance.flow !== 'fractional' };
      return [addColumn(demand.layer, choice, count, true, options), count];
    });
    problem.addRow(equalTo(terms, demand.amount * (demand.protection === 'diversified' ? 2 : 1)));
    for (const failure of demand.protection === 'diversified' ? failures : []) {
      problem.addRow(
        atMost(
          terms.filter((_, i) => hits(failure, choices[i][0])),
          demand.amount,
        ),
      );
    }
  }
  for (const terms of rows.values()) problem.addRow(atMost(terms, 0));
  return problem;
}

/** Returns what the switching capacity of each node limits. */
function addHardware(instance, problem, put, sides) {
  const install = (place, catalogue) => {
    const designs = (place.designs ?? []).map((entry) => {
      const local = typeof entry === 'string' ? { id: entry } : entry;
      const design = { ...catalogue.find(({ id }) => id === local.id), ...local };
      const { cost, min: lower, max: upper, continuous } = design;
      return { ...design, column: problem.addColumn({ cost, lower, upper, integer: !continuous }) };
    });
    problem.addRow(
      rowOf(
        designs.map(({ column }) => [column, 1]),
        place.minDesigns ?? 0,
        place.maxDesigns ?? Infinity,
      ),
    );
    return designs;
  };
  const grids = new Map(
    instance.layers.filter((l) => l.channels).map(({ id, grid = id, channels }) => [grid, channels]),
  );
  const measureOf = new Map();
  for (const node of instance.nodes) {
    for (const { column, slots = {}, switching } of install(node, instance.nodeDesigns)) {
      for (const [type, n] of Object.entries(slots)) put(`slots ${node.id} ${type}`, column, -n);
      if (switching === undefined) continue;
      measureOf.set(node.id, node.switchingMeasure ?? 'capacity');
      put(`switch ${node.id}`, column, -switching);
    }
    for (const { id, cost, slotType, slots = 1, ports } of instance.cards ?? []) {
      const column = problem.addColumn({ cost, lower: node.cards?.[id], integer: true });
      put(`slots ${node.id} ${slotType}`, column, slots);
      for (const [type, n] of Object.entries(ports)) put(`ports ${node.id} ${type}`, column, -n);
    }
  }
  for (const link of instance.links) {
    const used = problem.addColumn({ cost: link.setupCost, upper: 1, integer: true });
    for (const { column, capacity, ports = {} } of install(link, instance.linkDesigns)) {
      problem.addRow(
        atLeast(
          [
            [used, 200],
            [column, -1],
          ],
          0,
        ),
      );
      for (const side of sides) put(`load ${link.id} ${side}`, column, -capacity);
      for (const [grid, channels] of grids) {
        put(`channels ${link.id} ${grid}`, column, -channels);
        for (let slot = 0; slot < channels; slot++) put(`slot ${link.id} ${grid} ${slot}`, column, -1);
      }
      for (const v of link.ends) {
        for (const [type, n] of Object.entries(ports)) put(`ports ${v} ${type}`, column, n);
        if (measureOf.get(v) === 'capacity') put(`switch ${v}`, column, capacity);
      }
    }
  }
  return measureOf;
}

/** Each failure as a list of link and node ids, which differ in these instances. */
function failuresToSurvive({ failures = { links: true }, links, nodes, direction }, { ends: [from, to] }) {
  const siteOf = (id) => nodes.find((node) => node.id === id).site ?? Symbol();
  const failing = links.filter(
    ({ ends }) => failures.links || (failures.fibres && siteOf(ends[0]) !== siteOf(ends[1])),
  );
  const all = [
    ...[...failing, ...(failures.nodes ? nodes : [])].map(({ id }) => [id]),
    ...(failures.groups ?? []).map((group) => [...(group.links ?? []), ...(group.nodes ?? [])]),
  ];
  return all.filter((failed) => {
    const reached = new Set(failed.includes(from) ? [] : [from]);
    for (const at of reached) {
      for (const { id, ends } of links) {
        const side = ends.indexOf(at);
        const isOpen = side === 0 || (side === 1 && direction !== 'directed');
        if (isOpen && !failed.includes(id) && !failed.includes(ends[1 - side])) reached.add(ends[1 - side]);
      }
    }
    return reached.has(to);
  });
}
