import { type Command, InvalidArgumentError } from 'commander';
import { BACKENDS, PLUGINS } from './names.ts';

/** A parser for a flag's number, which says what it wants where the text does not fit. */
export function numberFlag(wanted: string, fits: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!Number.isFinite(value) || !fits(value)) throw new InvalidArgumentError(`It must be ${wanted}.`);
    return value;
  };
}

export const secondsFlag = numberFlag(
  'a number of seconds above 0, and at most 2000000',
  (value) => value > 0 && value <= 2e6,
);

export const factorFlag = numberFlag('a factor above 0, such as 1.3', (value) => value > 0);

export function wholeFlag(least: number, most: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  return numberFlag(`a whole number ${range}`, (value) => Number.isInteger(value) && value >= least && value <= most);
}

export function repeatedFlag(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export interface ModuleFlags {
  backend?: string;
  plugin?: string[];
  config?: string;
}

export function withModuleFlags(command: Command): Command {
  return command
    .option('--backend <name>', `the solver: ${BACKENDS.join(', ')}, or a module (default: highs)`)
    .option('--plugin <module>', `a technology rule: ${PLUGINS.join(', ')}, or a module; may be repeated`, repeatedFlag)
    .option('--config <file>', 'the configuration (default: plynet.config.json, .yaml or .mjs in the working folder)');
}

export interface ListFlags {
  json?: boolean;
  top: number;
}

export interface ScenarioFlags {
  double?: boolean;
  threads?: number;
}
