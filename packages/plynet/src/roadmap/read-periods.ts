import { periodsOf } from '@plynet/analysis';
import {
  assertOneNetwork,
  InputError,
  type Instance,
  LIMITS,
  parseInstance,
  type Roadmap,
  readInstance,
  verifyRoadmap,
} from '@plynet/model';

const MOST_FAULTS = 5;

export interface Growing {
  periods: number;
  growth: number;
}

/** The instances of a roadmap: one file for each period, or one file whose traffic grows. */
export function readPeriods(files: string[], growing?: Growing): Instance[] {
  if (files.length > LIMITS.periods)
    throw new InputError(`${files.length} periods are over the limit of ${LIMITS.periods}`);
  const instances = files.map(readInstance);
  assertOneNetwork(instances, files);
  if (!growing) return instances;
  return periodsOf(instances[0], growing.periods, growing.growth).map((instance, t) =>
    parseInstance(instance, `${files[0]}, grown to period ${t + 1}`),
  );
}

/** The instances that a roadmap was made for. One file is enough where the roadmap states its growth. */
export function readPeriodsOf(files: string[], roadmap: Roadmap, roadmapFile: string): Instance[] {
  const { periods, growth, status } = roadmap;
  if (periods.length === 0)
    throw new InputError(`${roadmapFile}: holds no roadmap: its status is "${status ?? 'unknown'}"`);
  if (files.length === periods.length && (files.length > 1 || growth === undefined)) return readPeriods(files);
  if (files.length === 1 && growth !== undefined) return readPeriods(files, { periods: periods.length, growth });
  throw new InputError(
    `${roadmapFile}: has ${periods.length} periods, and needs an instance for each, not ${files.length}`,
  );
}

/** Refuses a roadmap that breaks a rule. */
export function assertRoadmapOf(instances: Instance[], roadmap: Roadmap, file: string): void {
  const faults = verifyRoadmap(instances, roadmap).faults.map((fault) => fault.message);
  if (faults.length === 0) return;
  const rest =
    faults.length > MOST_FAULTS ? [`and ${faults.length - MOST_FAULTS} more faults, which "plynet verify" lists`] : [];
  const lines = ['does not hold for these instances', ...faults.slice(0, MOST_FAULTS), ...rest];
  throw new InputError(lines.map((line) => `${file}: ${line}`));
}

export function assertOnePeriod(files: string[], planFile: string): void {
  if (files.length > 1) throw new InputError(`${planFile}: is a plan, which has one instance; a roadmap has several`);
}
