import { Random } from '@plynet/model';
import { expect, it } from 'vitest';
import { imported, saved } from '../helpers.ts';
import { WRITERS } from './writers.ts';

const ROUNDS = 12;
const NAMES = ['Århus', 'Birch', 'Cedar-2', 'Dale', 'Évora', 'Fir', 'Győr'];
const KM_IN = { km: 1, m: 0.001, mi: 1.609344, ft: 0.0003048 };
const GBPS_IN = { Tbps: 1000, Gbps: 1, 'Mbit/s': 1e-3, kbps: 1e-6, 'bit/s': 1e-9, MBITPERSEC: 1e-3, GBITPERSEC: 1 };

/** A ring with parallel fibres and chords, in km and Gbit/s. */
function randomNetwork(random: Random) {
  const sites = NAMES.slice(0, 3 + random.below(5)).map((name, v) => ({
    name,
    lon: v - 2.5,
    lat: 40.5 + random.below(20) / 10,
  }));
  const pairs = sites.flatMap(({ name: from }, u) => sites.slice(u + 1).map(({ name: to }) => ({ from, to })));
  const ring = sites.map(({ name }, v) => ({ from: name, to: sites[(v + 1) % sites.length].name }));
  const fibres = [...ring, random.pick(pairs), random.pick(pairs)].map((ends) => ({
    ...ends,
    km: 100 + random.below(4000) / 8,
    ducts: ['D1', 'D2', '303'].filter(() => random.below(3) === 0),
  }));
  const demands = pairs
    .filter((_, k) => k === 0 || random.below(2) === 0)
    .map((ends) => ({ ...ends, gbps: 1 + random.below(2500) }));
  return { sites, fibres, demands };
}

const pair = (ends: string[]) => ends.toSorted().join('~');

/** What must come back, in an order of its own. */
function essence({ sites, fibres, demands }, lacks: string[] = []) {
  const fibreText = ({ from, to, km }) => `${pair([from, to])} ${lacks.includes('lengths') ? '' : km}`;
  const ducts = [...new Set(fibres.flatMap((fibre) => fibre.ducts))]
    .map((duct) => fibres.filter((fibre) => fibre.ducts.includes(duct)).map(fibreText))
    .filter((members) => members.length > 1);
  return {
    sites: [...new Set(sites.map(({ name, lon, lat }) => `${name} ${lon} ${lat}`))].sort(),
    fibres: fibres.map(fibreText).sort(),
    ducts: lacks.includes('ducts') ? [] : ducts.map((members) => members.sort().join()).sort(),
    demands: lacks.includes('demands') ? [] : demands.map(({ from, to, gbps }) => `${pair([from, to])} ${gbps}`).sort(),
  };
}

function networkOf({ nodes, links, demands, failures }) {
  const endsOf = ({ ends }) => ({ from: ends[0].split('/')[0], to: ends[1].split('/')[0] });
  const ductsOf = ({ id }) => (failures?.groups ?? []).filter((group) => group.links.includes(id)).map(({ id }) => id);
  return {
    sites: nodes.map(({ site, lon, lat }) => ({ name: site, lon, lat })),
    fibres: links.filter(({ km }) => km).map((link) => ({ ...endsOf(link), km: link.km, ducts: ductsOf(link) })),
    demands: demands.map((demand) => ({ ...endsOf(demand), gbps: demand.amount })),
  };
}

it.each(Object.entries(WRITERS))('reads back random networks in random units from %s', async (_, writer) => {
  for (let seed = 1; seed <= ROUNDS; seed++) {
    const random = new Random(seed);
    const network = randomNetwork(random);
    const lengthUnit = random.pick(writer.lengthUnits ?? Object.keys(KM_IN));
    const rateUnit = random.pick(writer.rateUnits ?? Object.keys(GBPS_IN));
    const file = writer.write({
      sites: network.sites,
      fibres: network.fibres.map((fibre) => ({ ...fibre, length: fibre.km / KM_IN[lengthUnit] })),
      demands: network.demands.map((demand) => ({ ...demand, rate: demand.gbps / GBPS_IN[rateUnit] })),
      lengthUnit,
      rateUnit,
    });
    const { instance } = await imported(saved('network', file), { stack: 'ip-wdm' });
    const context = `seed ${seed}, in ${lengthUnit} and ${rateUnit}`;
    expect(instance.direction, context).toBeUndefined();
    expect(essence(networkOf(instance), writer.lacks), context).toEqual(essence(network, writer.lacks));
  }
});
