/** What an instance, plan, configuration or suite may hold. Input past a limit is refused. */
export const LIMITS = {
  fileBytes: 256 * 2 ** 20,
  yamlBytes: 32 * 2 ** 20,
  nesting: 32,
  yamlAliases: 100_000,
  /** Values in a YAML file, with its aliases expanded. */
  yamlValues: 10_000_000,
  layers: 64,
  channels: 100_000,
  catalogue: 100_000,
  nodes: 100_000,
  links: 500_000,
  /** In the course of one link. */
  coursePoints: 1000,
  /** Characters in the name of a currency, a unit or a category. */
  label: 40,
  periods: 100,
  demands: 1_000_000,
  scenarios: 1000,
  /** Traffic matrices × states of each × demands: how many routings of a demand a plan may need. */
  demandStates: 50_000_000,
  paths: 5_000_000,
  /** Beyond this, whole counts and sums of costs are no longer exact in floating point. */
  magnitude: 1e15,
} as const;
