import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as groups from '../src/parameters.ts';

const knobs = Object.entries(groups).flatMap(([group, values]) =>
  Object.entries(values).map(([name, value]) => ({ group, name, value })),
);

it('has odds that are probabilities', () => {
  const odds = knobs.filter(({ name }) => name.endsWith('Odds'));
  expect(odds.length).toBeGreaterThan(0);
  expect(odds.filter(({ value }) => !(value >= 0 && value <= 1))).toEqual([]);
});

it('has no knob that nothing reads', () => {
  const folder = new URL('../src/', import.meta.url);
  const files = readdirSync(folder, { recursive: true }).filter((f) => f.endsWith('.ts') && f !== 'parameters.ts');
  const sources = files.map((file) => readFileSync(new URL(file, folder), 'utf8'));
  const isRead = ({ group, name }) => sources.some((source) => source.includes(group) && source.includes(name));
  expect(knobs.filter((knob) => !isRead(knob))).toEqual([]);
});
