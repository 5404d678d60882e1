import type { Instance, Roadmap } from '@plynet/model';
import { planRoadmap, type RoadmapOptions } from '@plynet/roadmap';
import { DEFAULT_TIME_LIMIT } from '../names.ts';
import { now } from '../run/protocol.ts';
import { type EngineOptions, RunEngine } from './run-engine.ts';

/** Plans checked instances of one network as a roadmap. The time limit counts from `start`. */
export async function solveRoadmap(
  instances: Instance[],
  { discount, from, onProgress, ...options }: EngineOptions & RoadmapOptions,
  start = now(),
): Promise<Roadmap> {
  const engine = new RunEngine(options, start + 1000 * (options.timeLimit ?? DEFAULT_TIME_LIMIT));
  try {
    return await planRoadmap(instances, engine, { discount, from, onProgress, gap: options.gap });
  } finally {
    await engine.close();
  }
}
