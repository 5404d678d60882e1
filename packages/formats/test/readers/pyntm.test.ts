import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fixture, imported, saved } from '../helpers.ts';

const text = readFileSync(fixture('pyntm.tsv'), 'utf8');

it.each(['\t', ',', ' '])('reads a model whose columns are parted by %j', async (separator) => {
  const { sites, fibres, demands, instance, notes } = await imported(
    saved('model.csv', text.replaceAll('\t', separator)),
  );
  expect(sites).toEqual(['Wien', 'Graz', 'Linz']);
  expect(fibres).toEqual(['Wien>Graz 144.6', 'Wien>Graz 144.6', 'Graz>Linz 144.6']);
  expect(demands).toEqual(['Wien>Linz 50', 'Graz>Wien 22']);
  expect(instance.direction).toBe('bidirected');
  expect(notes).toContain('left out: the RSVP_LSP_TABLE');
});

it('gives its traffic to another network', async () => {
  const network = saved('fibres.csv', 'from,to,km\nWien,Graz,200\nWien,Linz,185\n');
  expect((await imported(network, { demands: fixture('pyntm.tsv') })).account.traffic).toBe(72);
});

it('names a missing column', async () => {
  await expect(imported(saved('model.csv', text.replace('traffic', 'load')))).rejects.toThrow(
    /row 16: there is no column "traffic"/,
  );
});
