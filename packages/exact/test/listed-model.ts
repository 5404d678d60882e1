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
  const states = statesOf(instance);
  /** The same in some states, each of which has all rows. */
  const putIn = (some, key, column, value) => {
    for (const state of some) put(`${key} in ${states.indexOf(state)}`, column, value);
  };
  const putInAll = (...term) => putIn(states, ...term);
  const layerOf = (id) => instance.layers.find((layer) => layer.id === id);
  const nodeOf = (id) => instance.nodes.find((node) => node.id === id);
  const carriers = (id) => (layerOf(id).into ?? []).flatMap((next) => [next, ...carriers(next)]);
  const flat = instance.grooming === 'flat';
  const sides = instance.direction === 'bidirected' ? [0, 1] : [0];
  const measureOf = addHardware(instance, problem, putInAll, sides);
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

  function addColumn(layer, legs, count, isRoute, loaded, options) {
    if (++pathCount > limit) throw new TooLarge();
    const column = problem.addColumn(options);
    const {
      unit,
      channels,
      width = 1,
      grid = layer,
      utilisation = 1,
      utilisationInFailure = utilisation,
    } = layerOf(layer);
    for (const { steps, own, nodes } of legs) {
      if (channels && assigns) assign(layer, steps, column, count, loaded);
      for (const { hop, side } of steps) {
        for (const state of loaded) {
          const share = state.down ? utilisationInFailure : utilisation;
          const load = (count * (hop.footprint?.[layer] ?? unit)) / (isRoute ? share : 1);
          for (const s of isRoute && sides.length === 2 ? [side] : sides) {
            putIn([state], `load ${hop.id} ${s}`, column, load);
            if (state === states[0]) problem.columns[column].cost += load * (hop.routingCost ?? 0);
          }
        }
        if (channels && hop.link) putIn(loaded, `channels ${hop.id} ${grid}`, column, count * width);
      }
      for (const v of own) if (measureOf.get(v) === 'paths') putIn(loaded, `switch ${v}`, column, count);
      for (const v of isRoute ? nodes : [])
        if (measureOf.get(v) === 'flow') putIn(loaded, `switch ${v}`, column, count * unit);
    }
    return column;
  }

  function assign(layer, steps, column, count, loaded) {
    const { channels, width = 1, grid = layer } = layerOf(layer);
    const terms = [[column, -count]];
    for (let first = 0; first + width <= channels; first++) {
      const choice = problem.addColumn({ integer: true });
      terms.push([choice, 1]);
      for (const { hop } of steps.filter((step) => step.hop.link)) {
        for (let slot = first; slot < first + width; slot++) putIn(loaded, `slot ${hop.id} ${grid} ${slot}`, choice, 1);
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
      const column = addColumn(layer.id, [path], 1, false, states, { lower: containers, integer: true });
      for (const side of sides) putInAll(`load ${id} ${side}`, column, -layer.unit);
      hops.push({ id, layer: layer.id, ends, nodes: path.nodes, links: path.links, km: path.km });
    }
  }

  const hits = (failure, leg) => [...leg.links, ...leg.nodes].some((id) => failure.includes(id));
  const isWhole = (layer) => instance.flow !== 'fractional' || layerOf(layer).channels !== undefined;

  function reroute({ layer, ends, amount, restore = 1 }, state) {
    const due = restore * amount;
    if (due === 0 || !failuresToSurvive(instance, { ends }).some((failure) => String(failure) === String(state.down)))
      return;
    const unsplit = layerOf(layer).channels ? Math.ceil(due) : due;
    const count = instance.flow === 'single-path' ? unsplit : 1;
    const legs = paths(layer, ends, true).filter((leg) => !hits(state.down, leg));
    const terms = legs.map((leg) => [
      addColumn(layer, [leg], count, true, [state], { integer: isWhole(layer) }),
      count,
    ]);
    problem.addRow(atLeast(terms, due));
  }

  function route(demand, loaded) {
    const failures = failuresToSurvive(instance, demand);
    const legs = paths(demand.layer, demand.ends, true, demand);
    const choices =
      demand.protection === '1+1'
        ? legs.flatMap((a, i) =>
            legs.slice(i).flatMap((b) => (failures.some((f) => hits(f, a) && hits(f, b)) ? [] : [[a, b]])),
          )
        : legs.map((leg) => [leg]);
    const count = instance.flow === 'single-path' ? demand.amount : 1;
    const terms = choices.map((choice) => {
      const kept = loaded[0] === states[0] ? instance.existing?.routes : [];
      const old = kept?.find((r) => r.demand === demand.id && String(r.hops) === idsOf(choice[0]));
      const options = { lower: (old?.amount ?? 0) / count, integer: isWhole(demand.layer) };
      return [addColumn(demand.layer, choice, count, true, loaded, options), count];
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

  for (const normal of states.filter(({ down }) => !down)) {
    const failing = states.filter(({ down, amounts }) => down && amounts === normal.amounts);
    for (const given of instance.demands) {
      const demand = { ...given, amount: normal.amounts[given.id] ?? given.amount };
      if (demand.amount === 0) continue;
      const isRestored = demand.protection === 'restoration';
      route(demand, isRestored ? [normal] : [normal, ...failing]);
      if (isRestored) for (const state of failing) reroute(demand, state);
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

/** Each traffic matrix with nothing down and, where anything is restored, with each failure `down`. */
function statesOf(instance) {
  const failures = instance.demands.some(({ protection }) => protection === 'restoration') ? failuresOf(instance) : [];
  return [{ amounts: {} }, ...(instance.scenarios ?? [])].flatMap(({ amounts }) =>
    [undefined, ...failures].map((down) => ({ amounts, down })),
  );
}

/** Each failure as a list of link and node ids, which differ in these instances. */
function failuresOf({ failures = { links: true }, links, nodes }) {
  const siteOf = (id) => nodes.find((node) => node.id === id).site ?? Symbol();
  const failing = links.filter(
    ({ ends }) => failures.links || (failures.fibres && siteOf(ends[0]) !== siteOf(ends[1])),
  );
  return [
    ...[...failing, ...(failures.nodes ? nodes : [])].map(({ id }) => [id]),
    ...(failures.groups ?? []).map((group) => [...(group.links ?? []), ...(group.nodes ?? [])]),
  ];
}

function failuresToSurvive(instance, { ends: [from, to] }) {
  const { links, direction } = instance;
  return failuresOf(instance).filter((failed) => {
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
