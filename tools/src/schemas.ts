import { suiteSchema } from '@plynet/bench';
import { stackSchema } from '@plynet/formats';
import { instanceSchema, planSchema, roadmapSchema } from '@plynet/model';
import { z } from 'zod';
import { configSchema } from '../../packages/plynet/src/options.ts';

/** By file: the JSON Schemas, made from the definitions that the types come from. */
export function schemaFiles(): Map<string, string> {
  const schemas = {
    instance: instanceSchema,
    plan: planSchema,
    roadmap: roadmapSchema,
    config: configSchema,
    stack: stackSchema,
    suite: suiteSchema,
  };
  return new Map(
    Object.entries(schemas).map(([name, schema]) => [
      `schemas/${name}.schema.json`,
      `${JSON.stringify({ title: `plynet ${name}`, ...z.toJSONSchema(schema, { io: 'input' }) }, null, 2)}\n`,
    ]),
  );
}
