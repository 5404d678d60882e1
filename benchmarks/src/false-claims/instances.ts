import { generateInstance } from '@plynet/bench';
import { loadStack } from '@plynet/formats';
import type { Instance } from '@plynet/model';
import { type Methods, pluginsFor } from '@plynet/tools/methods';
import { Dice, randomInstance, randomOptical, runMethod, withRandomStates } from '@plynet/tools/testing';
import { withPlanInstalled, withSiteLimits } from './installed.ts';

const STACKS = ['ip-optical', 'ip-optical', 'ip-wdm', 'otn', 'sdh'];

/** Each kind of instance, as often as it is to be drawn. A new rule of the model gets its draw in one of them. */
const KINDS = [mixed, mixed, mixed, manyUnits, optical, optical, optical, fromStack];
/** These get some of restoration, limits on utilisation, and scenarios. */
const SHARE_WITH_STATES = 0.35;
/** What is drawn onto an instance from a plan of it, each as often as it is to be drawn. */
const FROM_A_PLAN = [withPlanInstalled, withPlanInstalled, withSiteLimits];
const SHARE_FROM_A_PLAN = 0.35;

/** The instance of a seed, at times with what only a plan of it can give, such as an installed network. */
export async function drawInstance(seed: number, methods: Methods): Promise<Instance> {
  const instance = instanceOf(seed);
  const dice = new Dice(seed + 0x1257);
  if (!dice.chance(SHARE_FROM_A_PLAN)) return instance;
  const options = { seed, iterations: 0, seconds: 5, plugins: await pluginsFor(instance) };
  const { plan } = await runMethod(methods['local-search'], instance, options);
  return plan ? dice.pick(FROM_A_PLAN)(instance, plan, dice) : instance;
}

/** An instance of 5 to 12 sites. Small ones come more often: a claim is best checked where the optimum is found. */
export function instanceOf(seed: number): Instance {
  const dice = new Dice(-seed);
  const sites = Math.min(dice.between(5, 12), dice.between(5, 12));
  const instance = dice.pick(KINDS)(seed, sites, dice);
  return dice.chance(SHARE_WITH_STATES) ? withRandomStates(instance, seed) : instance;
}

function mixed(seed: number, sites: number, dice: Dice): Instance {
  const instance = randomInstance(seed, {}, sites);
  if (dice.chance(0.2)) instance.failures = { ...instance.failures, links: false, fibres: true };
  const canHaveChannels = instance.layers.length > 1 && !instance.existing && !instance.linkDesigns?.[0].continuous;
  if (canHaveChannels && dice.chance(0.2)) instance.layers[instance.layers.length - 1].channels = dice.between(1, 3);
  return instance;
}

/** So much traffic that counts of designs pass any cap that a solver may have on whole columns. */
function manyUnits(seed: number, sites: number, dice: Dice): Instance {
  const { nodes, links, demands, ...rest } = randomInstance(
    seed,
    { flow: dice.pick(['integer', 'fractional']) },
    sites,
  );
  const factor = dice.pick([30, 1000, 50_000]);
  return {
    ...rest,
    nodes: nodes.map((node) => ({ ...node, maxDesigns: undefined })),
    links: links.map((link) => ({ ...link, maxDesigns: undefined })),
    demands: demands.map((demand) => ({ ...demand, amount: factor * demand.amount + dice.below(factor) })),
  };
}

/** In some, the plugin for noise forbids the longer paths of one mode. */
function optical(seed: number, sites: number, dice: Dice): Instance {
  const instance = randomOptical(seed, sites);
  const mode = instance.layers[instance.layers.length - 1].id;
  return { ...instance, ...dice.sometimes(0.15, { osnr: { thresholds: { [mode]: dice.between(24, 30) } } }) };
}

function fromStack(seed: number, sites: number, dice: Dice): Instance {
  const options = { seed, sites, demands: dice.between(2, 2 * sites), traffic: dice.pick([5, 40, 200]) };
  return generateInstance(options, loadStack(dice.pick(STACKS)), dice.pick(['none', 'none', 'diversified', '1+1']));
}
