export const METHODS = [
  'auto',
  'exact',
  'benders',
  'sequential',
  'rounding',
  'diving',
  'local-search',
  'plain-mip',
] as const;
export const BACKENDS = ['highs', 'glpk', 'simplex'] as const;
export const PLUGINS = ['wavelengths', 'one-plus-one', 'sncp', 'osnr', 'site-limits', 'igp'] as const;

export type MethodName = (typeof METHODS)[number];

export const DEFAULT_TIME_LIMIT = 60;
