import { expect, it } from 'vitest';
import { readInstanceDemands } from '../src/index.ts';
import { imported, saved } from './helpers.ts';

const demands = saved('now.csv', 'Service,From,To,Gbps,Protection\nbank,A,B,10,1+1\nweb,A,B,900,none\nlab,A,C,5,1+1\n');
const { instance } = await imported(saved('net.csv', 'A,B,100\nA,C,60\nC,B,60'), { demands, stack: 'ip-wdm' });

async function next(table) {
  const { demands, notes } = await readInstanceDemands(saved('next.csv', table), instance);
  const services = demands.map(({ id, amount, protection = 'none' }) => `${id} ${amount} ${protection}`);
  return { demands, services, notes: notes.map(({ kind, text }) => `${kind}: ${text}`).join('\n') };
}

it('matches services by name, in any order and case', async () => {
  const { services, notes } = await next('Service,From,To,Gbps\nweb,B,A,1200\nBank,A,B,13\nfresh,A,B,1\n');
  expect(services).toEqual(['web 1200 none', 'bank 13 1+1', 'fresh 1 none']);
  expect(notes).toContain('left out: services that the new traffic does not have (1: lab)');
});

it('matches by ends only where that is unambiguous', async () => {
  const { services, notes } = await next('From,To,Gbps\nA,B,1200\nA,B,13\nC,A,7\n');
  expect(services).toEqual(['A-B 1200 none', 'A-B #2 13 none', 'lab 7 1+1']);
  expect(notes).toMatch(/warning: rows without a name fit several services.*bank or web/);
  const told = await next('From,To,Gbps,Protection\nA,B,1200,none\nA,B,13,1+1\n');
  expect(told.services).toEqual(['web 1200 none', 'bank 13 1+1']);
});

it('lets a service that moves keep its protection, and not its limit on length', async () => {
  const [bank] = (await next('Service,From,To,Gbps\nbank,B,C,10\n')).demands;
  expect(bank).toEqual({ id: 'bank', ends: ['B/router', 'C/router'], layer: 'ip', amount: 10, protection: '1+1' });
});
