import { z } from 'zod';
import { LIMITS } from './limits.ts';
import { osnrSchema } from './osnr-schema.ts';

const id = z.string().min(1);
const ids = z.array(id).max(LIMITS.links);
const ends = z.tuple([id, id]);
const quantity = z.number().min(0).max(LIMITS.magnitude);
const positive = z.number().positive().max(LIMITS.magnitude);
const count = z.int().min(0).max(LIMITS.magnitude);
const counts = z.record(id, count);
const pathLimits = { maxKm: quantity.optional(), maxHops: count.optional() };
const slots = z.int().min(1).max(LIMITS.channels);
const utilisation = z.number().positive().max(1);
const channels = z.array(z.number()).optional();

const label = z.string().min(1).max(LIMITS.label);
/** What an order says of a catalogue item. */
export const itemFacts = {
  description: z.string().optional(),
  partNumber: z.string().optional(),
  category: label.optional().describe('What a report lists it under, such as "Pluggables"'),
  watts: quantity.optional().describe('Power drawn; by a link design, once at each site that it ends in'),
  rackUnits: quantity.optional().describe('Rack space taken, which counts as power does'),
};

const layer = z.strictObject({
  id,
  containerName: label.optional().describe('What a report calls one container, such as "wave"'),
  unit: positive.describe('The size of one container, in the base unit'),
  into: ids.optional().describe('The layers that this one can be multiplexed into'),
  ...pathLimits,
  channels: slots.optional().describe('Wavelength channels, or slots of its grid, on each installed link design'),
  grid: id.optional().describe('Layers that name the same grid share one spectrum'),
  width: slots.optional().describe('Adjacent slots that one container takes; 1 unless given'),
  slotGHz: positive.optional().describe('The width of a slot, for the frequencies in a report'),
  startTHz: positive.optional().describe('The lower edge of the first slot, for the frequencies in a report'),
  utilisation: utilisation.optional().describe("The share of a hop that this layer's routes may fill; 1 unless given"),
  utilisationInFailure: utilisation.optional().describe('The same in a failure, and no lower'),
});

const card = z.strictObject({
  id,
  ...itemFacts,
  cost: quantity.optional(),
  slotType: id,
  slots: count.optional().describe('Slots taken; 1 unless given'),
  ports: counts.describe('Ports given, by type'),
});

const nodeDesign = z.strictObject({
  id,
  ...itemFacts,
  cost: quantity.optional(),
  slots: counts.optional().describe('Slots given, by type'),
  switching: quantity.optional(),
});

const linkDesign = z.strictObject({
  id,
  ...itemFacts,
  cost: quantity.optional(),
  capacity: quantity.describe('In the base unit'),
  ports: counts.optional().describe('Ports taken at each end, by type'),
  continuous: z.boolean().optional(),
});

const offer = z.strictObject({
  id,
  cost: quantity.optional(),
  min: quantity.optional(),
  max: quantity.optional(),
  parts: z
    .array(
      z.strictObject({
        id,
        description: itemFacts.description,
        partNumber: itemFacts.partNumber,
        category: itemFacts.category,
        count: quantity,
        cost: quantity,
      }),
    )
    .max(LIMITS.catalogue)
    .optional()
    .describe('Items that its cost includes, such as amplifiers, which the bill lists apart'),
});
const installable = {
  designs: z
    .array(z.union([id, offer]))
    .max(LIMITS.catalogue)
    .optional()
    .describe('Catalogue ids, or entries with a local price and bounds'),
  minDesigns: quantity.optional(),
  maxDesigns: quantity.optional(),
};

const node = z.strictObject({
  id,
  layers: ids,
  ...installable,
  site: z.string().optional(),
  lon: z.number().optional(),
  lat: z.number().optional(),
  cards: counts.optional().describe('Cards already installed'),
  switchingMeasure: z.enum(['capacity', 'flow', 'paths']).optional(),
});

const link = z.strictObject({
  id,
  ends,
  layers: ids,
  ...installable,
  km: quantity.optional(),
  setupCost: quantity.optional(),
  routingCost: quantity.optional(),
  footprint: z.record(id, positive).optional().describe("Replaces a layer's unit on this link"),
  course: z
    .array(z.tuple([z.number().min(-180).max(180), z.number().min(-90).max(90)]))
    .min(2)
    .max(LIMITS.coursePoints)
    .optional()
    .describe('Longitude and latitude along the link, from its first end to its second. Only the report uses it'),
});

const demand = z.strictObject({
  id,
  ends,
  layer: id,
  amount: quantity.describe('In containers of its layer'),
  protection: z.enum(['none', 'diversified', '1+1', 'restoration']).optional(),
  restore: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe('Under restoration, the share that must arrive in a failure; 1 unless given, and 0 for best effort'),
  ...pathLimits,
});

const scenario = z.strictObject({
  id,
  amounts: z.record(id, quantity).describe('By demand. One that is not named keeps its amount'),
});

const failures = z.strictObject({
  links: z.boolean().optional(),
  fibres: z.boolean().optional().describe('Each single link between two sites'),
  nodes: z.boolean().optional(),
  groups: z
    .array(z.strictObject({ id, links: ids.optional(), nodes: ids.optional() }))
    .max(LIMITS.links)
    .optional(),
});

// A plan's numbers are any numbers here: a wrong one breaks a rule, which is the verifier's to say.
const groomingPath = z.strictObject({ id, layer: id, ends, containers: z.number(), hops: ids, channels });
const route = z.strictObject({
  demand: id,
  amount: z.number(),
  hops: ids,
  backup: ids.optional(),
  channels,
  backupChannels: channels,
});
const routes = z.array(route).max(LIMITS.paths).optional();
const routing = { groomingPaths: z.array(groomingPath).max(LIMITS.paths).optional(), routes };
const reroute = z.strictObject({
  link: id.optional(),
  node: id.optional(),
  group: id.optional(),
  routes: routes.describe('All routes of each demand that moves'),
  dropped: z.array(id).max(LIMITS.demands).optional().describe('Demands that have no route'),
});
const restoration = z
  .array(reroute)
  .max(LIMITS.paths)
  .optional()
  .describe('What moves when one link, node or group fails');

export const instanceSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal('plynet-instance/1'),
  name: z.string().optional(),
  description: z.string().optional(),
  currency: label.optional().describe('What costs are in, such as "EUR" or "k$"'),
  trafficUnit: label.optional().describe('What the base unit is, such as "Gbit/s"'),
  flow: z.enum(['integer', 'fractional', 'single-path']).optional(),
  direction: z.enum(['undirected', 'bidirected', 'directed']).optional(),
  grooming: z.enum(['nested', 'flat']).optional(),
  layers: z.array(layer).min(1).max(LIMITS.layers),
  cards: z.array(card).max(LIMITS.catalogue).optional(),
  nodeDesigns: z.array(nodeDesign).max(LIMITS.catalogue).optional(),
  linkDesigns: z.array(linkDesign).max(LIMITS.catalogue).optional(),
  nodes: z.array(node).max(LIMITS.nodes),
  links: z.array(link).max(LIMITS.links),
  demands: z.array(demand).max(LIMITS.demands),
  failures: failures.optional(),
  scenarios: z.array(scenario).max(LIMITS.scenarios).optional().describe('More traffic matrices'),
  osnr: osnrSchema.optional().describe('The options of the plugin osnr, which then checks every plan'),
  siteLimits: z
    .array(z.strictObject({ site: id, watts: quantity.optional(), rackUnits: quantity.optional() }))
    .max(LIMITS.nodes)
    .optional()
    .describe('The most that the hardware of a site may take, which the plugin site-limits then checks in every plan'),
  existing: z.strictObject(routing).optional(),
});

const planCounts = z.record(id, z.number()).optional();
const sample = z.object({
  seconds: z.number(),
  cost: z.number().optional(),
  lowerBound: z.number().optional(),
  stage: z.string().optional(),
});

export const planSchema = z.object({
  format: z.literal('plynet-plan/1'),
  instance: z.string().optional(),
  status: z.enum(['optimal', 'feasible', 'infeasible', 'unknown']).optional(),
  cost: z.number().optional(),
  lowerBound: z.number().optional(),
  gap: z.number().optional(),
  nodes: z
    .array(z.strictObject({ id, designs: planCounts, cards: planCounts }))
    .max(LIMITS.nodes)
    .optional(),
  links: z
    .array(z.strictObject({ id, designs: planCounts }))
    .max(LIMITS.links)
    .optional(),
  ...routing,
  restoration,
  scenarios: z.array(z.strictObject({ id, routes, restoration })).max(LIMITS.scenarios).optional(),
  reasons: z.array(z.string()).optional().describe('Why there is no plan'),
  foundBy: z
    .object({ plan: z.string().optional(), lowerBound: z.string().optional() })
    .optional()
    .describe('The stages of the run that found the plan and the bound'),
  history: z.array(sample).optional().describe('Best cost and bound over the time of the run'),
  findings: z.record(id, z.number()).optional().describe('Figures that the method reports about its run'),
  annotations: z.record(id, z.unknown()).optional().describe('What plugins add to the plan, by plugin name'),
});

export type Instance = z.input<typeof instanceSchema>;
export type Plan = z.input<typeof planSchema>;
export type GroomingPath = z.input<typeof groomingPath>;
export type Route = z.input<typeof route>;
export type Reroute = z.input<typeof reroute>;
export type Sample = z.input<typeof sample>;
