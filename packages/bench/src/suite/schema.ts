import { LIMITS } from '@plynet/model';
import { z } from 'zod';
import { generatorSchema } from '../generate/options.ts';

export const MAX_RUNS = 100_000;
/** Time limit and grace together stay within the longest wait that a timer can hold. */
const MAX_SECONDS = 1_000_000;

const text = z.string().min(1);
const list = <T extends z.ZodType>(item: T): z.ZodArray<T> => z.array(item).min(1).max(MAX_RUNS);
const name = z.string().regex(/^\w[\w-]*$/, 'expected a name of letters, digits and hyphens');
const seed = z.int().min(0).max(LIMITS.magnitude);
const protection = z.enum(['none', 'diversified', '1+1', 'restoration']);
const factor = z.number().min(0).max(1e6);

const limits = {
  timeLimit: z.number().positive().max(MAX_SECONDS).optional().describe('Seconds for each run; 60 unless given'),
  gap: z.number().min(0).max(1).optional(),
  threads: z.int().min(1).max(256).optional(),
  iterations: z.int().min(1).optional(),
  grace: z.number().min(0).max(MAX_SECONDS).optional().describe('Seconds past the limit until a run is ended'),
};
const skipCuts = z.array(text).optional().describe('Cut families to leave out');
const plugins = list(name).optional().describe('Built-in plugins, besides those of the configuration');

/** What a worker accepts from the queue. */
export const settingsSchema = z.strictObject({
  ...limits,
  method: name,
  backend: name.optional(),
  seed,
  timeLimit: limits.timeLimit.unwrap(),
  skipCuts,
  plugins,
});

const instanceEntry = z
  .strictObject({
    files: text.optional().describe('An instance file, or a glob'),
    import: text.optional().describe('A network file, or a glob, as for `plynet import`'),
    generate: generatorSchema.optional(),
    exclude: z.array(text).optional().describe('Globs of files to leave out'),
    name: text.optional(),
    stack: text.optional(),
    protection: protection.optional(),
    plugins,
    demands: text.optional(),
    nodes: text.optional(),
    model: text.optional(),
    limits: z.strictObject(limits).optional(),
  })
  .superRefine((entry, context) => {
    const kinds = (['files', 'import', 'generate'] as const).filter((kind) => entry[kind] !== undefined);
    if (kinds.length !== 1) {
      context.addIssue({ code: 'custom', message: 'needs exactly one of "files", "import" and "generate"' });
      return;
    }
    const unused = {
      files: ['stack', 'demands', 'nodes', 'model'],
      import: [],
      generate: ['exclude', 'demands', 'nodes', 'model'],
    } as const;
    for (const key of unused[kinds[0]]) {
      if (entry[key] === undefined) continue;
      context.addIssue({ code: 'custom', path: [key], message: `has no meaning beside "${kinds[0]}"` });
    }
  });

const methodEntry = z.strictObject({
  method: name,
  label: text.optional().describe('Its name in the results'),
  backends: list(name).optional(),
  seeds: list(seed).optional(),
  limits: z.strictObject(limits).optional(),
  skipCuts,
});

const sweep = z.discriminatedUnion('parameter', [
  z.strictObject({ parameter: z.literal('traffic'), values: list(factor) }),
  z.strictObject({
    parameter: z.literal('prices'),
    of: list(text).optional().describe('Ids of cards and designs; every price unless given'),
    values: list(factor),
  }),
  z.strictObject({ parameter: z.literal('protection'), values: list(protection) }),
  z.strictObject({ parameter: z.literal('utilisation'), layer: text, values: list(z.number().positive().max(1)) }),
  z.strictObject({
    parameter: z.literal('scenarios'),
    spread: z.number().min(0).max(1).optional().describe('The most by which an amount differs; 0.3 unless given'),
    values: list(z.int().min(0).max(1000)),
  }),
  z.strictObject({ parameter: z.literal('stack'), values: list(text) }),
  z.strictObject({
    parameter: z.literal('channels'),
    layer: text,
    values: list(z.union([z.int().min(1).max(100_000), z.literal('none')])),
  }),
]);

export const suiteSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal('plynet-suite/1').optional(),
  name: text.optional(),
  description: z.string().optional(),
  instances: list(z.union([text, instanceEntry])),
  methods: list(z.union([name, methodEntry])).optional(),
  backends: list(name).optional(),
  seeds: list(seed).optional(),
  limits: z.strictObject(limits).optional(),
  sweeps: z.array(sweep).max(16).optional().describe('Every combination of their values is run'),
  bestKnown: text.optional().describe('The file of best known costs, relative to the suite'),
});

export type SuiteFile = z.output<typeof suiteSchema>;
export type InstanceEntry = z.output<typeof instanceEntry>;
export type MethodEntry = z.output<typeof methodEntry>;
export type Sweep = z.output<typeof sweep>;
export type Limits = NonNullable<SuiteFile['limits']>;
