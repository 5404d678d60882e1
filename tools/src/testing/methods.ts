import { type Method, type MethodContext, within } from '@plynet/method';
import type { Instance, Plugin } from '@plynet/model';
import { builtInOracles } from '@plynet/oracles';
import { AUTO, runHalf } from '../../../packages/plynet/src/run/auto.ts';
import { STAGES, type StageName } from '../../../packages/plynet/src/run/stages.ts';

export type Methods = Record<string, Method>;

const SEARCH_SHARE = 1 / 6;

/** Every stage, and `auto` as it runs on one thread. All are loaded first, so that no time limit is spent on that. */
export async function loadMethods(): Promise<Methods> {
  const methods: Methods = {};
  for (const [name, stage] of Object.entries(STAGES)) methods[name] = await stage.load();
  methods.auto = {
    name: 'auto',
    async run(context) {
      const runStage = (stage: StageName, share: MethodContext): Promise<void> => methods[stage].run(share);
      await methods.screening.run(context);
      await runHalf(AUTO.search, within(context, SEARCH_SHARE * context.remaining()), runStage);
      await runHalf(AUTO.proof, context, runStage);
    },
  };
  return methods;
}

/** As in a run, channels are assigned by a plugin. */
export async function pluginsFor({ layers }: Instance): Promise<Plugin[]> {
  return layers.some((layer) => layer.channels !== undefined) ? [await builtInOracles.wavelengths({})] : [];
}
