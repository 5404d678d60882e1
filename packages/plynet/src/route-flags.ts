import type { FailureKind } from '@plynet/formats';
import { InvalidArgumentError } from 'commander';
import { numberFlag } from './flags.ts';

const FAILURE_WORDS: [RegExp, FailureKind][] = [
  [/^fib(re|er)s?$/i, 'fibres'],
  [/^links?$/i, 'links'],
  [/^nodes?$/i, 'nodes'],
];

export function failuresFlag(text: string): FailureKind[] {
  return text.split(',').map((word) => {
    const [, kind] = FAILURE_WORDS.find(([pattern]) => pattern.test(word.trim())) ?? [];
    if (kind) return kind;
    throw new InvalidArgumentError('It must be fibres, links or nodes, or several with commas. Ducts always fail.');
  });
}

const factorFlag = numberFlag('none, or a factor from 1 to 1000, such as 1.5', (value) => value >= 1 && value <= 1000);

export function detourFlag(text: string): number | 'none' {
  return text.trim().toLowerCase() === 'none' ? 'none' : factorFlag(text);
}

export const allowanceFlag = numberFlag('a number of km from 0 to 100000', (value) => value >= 0 && value <= 100_000);
