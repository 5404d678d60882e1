import { instanceSchema, itemFacts, osnrSchema } from '@plynet/model';
import { z } from 'zod';
import { FAILURE_KINDS } from '../failures.ts';

const { layers, cards, nodeDesigns, linkDesigns, nodes, links } = instanceSchema.shape;
const id = z.string().min(1);
const quantity = z.number().min(0);
const positive = z.number().positive();
const slots = layers.element.shape.channels.unwrap();
const ports = linkDesigns.unwrap().element.shape.ports;
const installable = { layers: true, designs: true, minDesigns: true, maxDesigns: true } as const;

const element = nodes.element.pick({ id: true, ...installable, cards: true, switchingMeasure: true });
const siteLink = links.element.pick({ ends: true, ...installable, footprint: true });

const fibreDesign = z.strictObject({
  id,
  costPerKm: quantity.optional(),
  maxKm: quantity.optional(),
  amplifiers: z
    .strictObject({
      id,
      ...itemFacts,
      cost: quantity,
      everyKm: z.number().min(1),
      everyDb: z.number().min(1).optional(),
    })
    .optional()
    .describe('One between each two spans of at most everyKm, and of at most everyDb where the loss is known'),
});

const lease = z.strictObject({
  perKm: quantity.optional().describe("For a fibre with no lease of its own, in the stack's prices"),
  scale: positive.optional().describe("Turns a fibre's own lease into the stack's prices; 1 unless given"),
  years: positive.optional().describe('How many times the lease is paid; 1 unless given'),
});

const fibre = links.element.pick({ ...installable, footprint: true, setupCost: true }).extend({
  element: id.describe('The element at which fibres end'),
  designs: z
    .array(fibreDesign)
    .min(1)
    .describe("Link designs, each at its catalogue cost plus costPerKm × the fibre's length, on fibres up to maxKm"),
  lease: lease.optional().describe('Paid for each installed design, as each lights a fibre pair'),
});

const mode = z.strictObject({
  id: id.optional().describe('Of its layer and its link design; TRANSCEIVER-RATE unless given'),
  ...itemFacts,
  rate: positive.describe('In Gbit/s'),
  width: slots.optional().describe('Slots taken on a fibre; 1 unless given'),
  maxKm: positive.optional().describe('Its reach'),
  osnr: osnrSchema.shape.thresholds.valueType.optional().describe('The least OSNR in dB, which the oracle checks'),
  cost: quantity.optional().describe("Replaces the transceiver's"),
  ports: ports.describe("Replaces the transceiver's"),
});

const signal = z.strictObject({
  layer: id,
  rate: positive.describe('In Gbit/s'),
  regenerator: z
    .strictObject({ ...itemFacts, cost: quantity.describe('For each of the two waves that it joins') })
    .optional()
    .describe("Joins waves of the signal's rate, in a network that is wider than their reach"),
});

const transceiver = z.strictObject({
  id,
  ...itemFacts,
  element: id.describe('The element that it joins to the one at which fibres end'),
  carries: z.array(id).min(1).describe('The layers that are multiplexed into its modes'),
  cost: quantity.optional().describe('At each end of a wave'),
  ports,
  modes: z.array(mode).min(1).max(64),
  signal: signal.optional().describe('A client signal that it carries whole, as a layer for wavelength services'),
});

const grid = z.strictObject({
  id,
  slots,
  slotGHz: layers.element.shape.slotGHz,
  startTHz: layers.element.shape.startTHz,
});

const defaults = z.strictObject({
  failures: z.array(z.enum(FAILURE_KINDS)).min(1).optional(),
  maxDetour: z.number().min(1).optional(),
  detourAllowance: quantity.optional().describe('In km'),
});

export const stackSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal('plynet-stack/1'),
  name: id,
  description: z.string().optional(),
  currency: instanceSchema.shape.currency,
  trafficUnit: instanceSchema.shape.trafficUnit,
  gbpsPerUnit: z.number().positive().optional().describe('Gbit/s in one base unit; 1 unless given'),
  grooming: instanceSchema.shape.grooming,
  layers,
  cards,
  nodeDesigns,
  linkDesigns,
  elements: z.array(element).min(1).max(64).describe('The network elements of each site'),
  siteLinks: z.array(siteLink).max(256).optional().describe('The links between the elements of a site'),
  transceivers: z.array(transceiver).max(64).optional().describe('Each mode becomes a layer, and a link in each site'),
  grid: grid.optional().describe('The spectrum that all modes share'),
  osnr: osnrSchema.omit({ thresholds: true }).optional().describe('The line, for modes that state an OSNR'),
  fibre,
  traffic: z
    .array(z.strictObject({ layer: id, element: id }))
    .min(1)
    .describe('The layers that demands can have, and the element at which they end. The first is the default'),
  defaults: defaults.optional().describe('For the flags of the same names'),
});

export type Stack = z.input<typeof stackSchema>;
export type Transceiver = z.input<typeof transceiver>;
