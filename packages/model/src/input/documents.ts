import { InputError } from '../errors.ts';
import { readDataFile } from '../files/data.ts';
import { LIMITS } from '../limits.ts';
import { type Roadmap, roadmapSchema } from '../roadmap-schema.ts';
import { type Instance, instanceSchema, type Plan, planSchema } from '../schema.ts';
import { verify, verifyExisting } from '../verify/verify.ts';
import { Faults, isRecord, quote } from './faults.ts';
import { addGridFaults } from './grids.ts';
import { addReferenceFaults } from './references.ts';
import { addProtoKeyFaults, addShapeFaults } from './shape.ts';
import { addStateFaults } from './states.ts';

const LIST_LIMITS = {
  layers: LIMITS.layers,
  cards: LIMITS.catalogue,
  nodeDesigns: LIMITS.catalogue,
  linkDesigns: LIMITS.catalogue,
  nodes: LIMITS.nodes,
  links: LIMITS.links,
  demands: LIMITS.demands,
  scenarios: LIMITS.scenarios,
  periods: LIMITS.periods,
  groomingPaths: LIMITS.paths,
  routes: LIMITS.paths,
};

/** Returns the data itself once it is a valid instance. `source` names it in the error. */
export function parseInstance(data: unknown, source = 'instance'): Instance {
  const faults = open(data, source, 'instance');
  addShapeFaults(instanceSchema, data, faults);
  addProtoKeyFaults(data, faults);
  addReferenceFaults(data as Record<string, unknown>, faults);
  addGridFaults(faults.valueAt(['layers']), faults);
  faults.throwIfAny();
  addStateFaults(data as Instance, faults);
  for (const { message } of verifyExisting(data as Instance)) faults.add(['existing'], message);
  faults.throwIfAny();
  return data as Instance;
}

/** Returns the data itself once it has the shape of a plan. Whether it holds is for `verify` to say. */
export function parsePlan(data: unknown, source = 'plan'): Plan {
  const faults = open(data, source, 'plan');
  addShapeFaults(planSchema, data, faults);
  addProtoKeyFaults(data, faults);
  faults.throwIfAny();
  return data as Plan;
}

/** The same for a roadmap. */
export function parseRoadmap(data: unknown, source = 'roadmap'): Roadmap {
  const faults = open(data, source, 'roadmap');
  addShapeFaults(roadmapSchema, data, faults);
  faults.throwIfAny();
  for (const [t, plan] of (data as Roadmap).periods.entries()) parsePlan(plan, `${source}: periods[${t}]`);
  return data as Roadmap;
}

export function readPlanOrRoadmap(file: string): Plan | Roadmap {
  const data = readDataFile(file);
  const isRoadmap = isRecord(data) && String(data.format).startsWith('plynet-roadmap/');
  return isRoadmap ? parseRoadmap(data, file) : parsePlan(data, file);
}

export function readInstance(file: string): Instance {
  return parseInstance(readDataFile(file), file);
}

export function readPlan(file: string): Plan {
  return parsePlan(readDataFile(file), file);
}

/** Refuses a plan that is empty, that belongs to another instance, or that breaks a rule. */
export function assertPlanOf(instance: Instance, plan: Plan, planFile: string): void {
  if (plan.status === 'infeasible' || plan.status === 'unknown') {
    throw new InputError(`${planFile}: holds no plan: its status is "${plan.status}"`);
  }
  const { faults } = verify(instance, plan);
  if (faults.length === 0) return;
  const isForeign = plan.instance !== (instance.name ?? '') || faults.some((fault) => fault.rule === 'ids');
  const head = isForeign
    ? `does not belong to the instance ${quote(instance.name ?? '')}; it was made for ${quote(plan.instance ?? '')}`
    : 'breaks rules of the instance';
  const rest = faults.length > 5 ? [`and ${faults.length - 5} more faults, which "plynet verify" lists`] : [];
  const lines = [head, ...faults.slice(0, 5).map((fault) => fault.message), ...rest];
  throw new InputError(lines.map((line) => `${planFile}: ${line}`));
}

/** Refuses at once what is not worth reading further: another kind of document, a later version, an overlong list. */
function open(data: unknown, source: string, kind: 'instance' | 'plan' | 'roadmap'): Faults {
  const faults = new Faults(source, data);
  const wanted = `plynet-${kind}/1`;
  const hint = kind === 'instance' ? '; "plynet import" converts other network files' : '';
  if (!isRecord(data))
    throw new InputError(`${source}: is not a plynet ${kind}, which is an object with "format": "${wanted}"${hint}`);
  const [, otherKind, version] = /^plynet-(\w+)\/(\d+)/.exec(typeof data.format === 'string' ? data.format : '') ?? [];
  if (otherKind && otherKind !== kind)
    faults.add(['format'], `this is a plynet ${otherKind}, where "${wanted}" is needed`);
  else if (Number(version) > 1) {
    faults.add(
      ['format'],
      `${quote(data.format)} is a later version than "${wanted}", which this release reads; update plynet`,
    );
  } else if (kind === 'instance' && data.format === undefined && data.layers === undefined) {
    faults.add(['format'], `is missing: an instance has "format": "${wanted}"${hint}`);
  }
  for (const [field, limit] of Object.entries(LIST_LIMITS)) {
    const list = data[field];
    if (Array.isArray(list) && list.length > limit)
      faults.add([field], `has ${list.length} entries; the limit is ${limit}`);
  }
  faults.throwIfAny();
  return faults;
}
