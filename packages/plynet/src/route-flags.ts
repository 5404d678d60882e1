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

const SHARE = /^(\d+(?:\.\d*)?|\.\d+) ?(%?)$/;

export function utilisationFlag(text: string): [normal: number, inFailure?: number] {
  const shares = text.split(',').map((part) => {
    const [, digits, percent] = SHARE.exec(part.trim()) ?? [];
    return Number(percent ? `${digits}e-2` : digits);
  });
  if (shares.length > 2 || !shares.every((share) => share > 0 && share <= 1)) {
    throw new InvalidArgumentError('It must be above 0 and at most 1, as 0.8 or 80%, or two such as 80%,95%.');
  }
  const [normal, inFailure = normal] = shares;
  if (inFailure < normal)
    throw new InvalidArgumentError('The utilisation in a failure must be no lower than the first.');
  return [normal, inFailure];
}

export const allowanceFlag = numberFlag('a number of km from 0 to 100000', (value) => value >= 0 && value <= 100_000);
