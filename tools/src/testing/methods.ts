import { type Method, type MethodContext, within } from '@plynet/method';
import type { Instance, Plugin } from '@plynet/model';
import { builtInOracles } from '@plynet/oracles';
import { AUTO, runHalf } from '../../../packages/plynet/src/run/auto.ts';
import { withImpliedPlugins } from '../../../packages/plynet/src/run/implied-plugins.ts';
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

/** The plugins that a run adds for what an instance states. */
export function pluginsFor(instance: Instance): Promise<Plugin[]> {
  return Promise.all(withImpliedPlugins(instance, []).map(({ module, options }) => builtInOracles[module](options)));
}
