import { readFileSync } from 'node:fs';
import { InputError, Random } from '@plynet/model';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { importNetwork } from '../src/index.ts';
import { fixture, saved, sheetXml, workbook } from './helpers.ts';

const ROUNDS = 80;
const PIECES = [
  ...'()[]{}<>"\',;=#&-.\t\n\0 ',
  ...['', '0', '-1', '1e999', '1.234', 'NaN', 'null', '[]', '{}', '__proto__', 'constructor', '°', '\u00ff', 'Wien'],
];

/** Replaces, repeats or drops a few tokens or lines, which keeps most of the syntax and so reaches the meaning. */
function mutate(text: string, random: Random) {
  const parts = text.split(random.below(4) === 0 ? /(?<=\n)/ : /([\w.]+)/);
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    parts[random.below(parts.length)] = random.pick([random.pick(PIECES), random.pick(parts), '']);
  }
  const mutated = parts.join('');
  return random.below(20) === 0 ? mutated.slice(0, random.below(mutated.length)) : mutated;
}

const example = (name: string) => fixture(`../../../../examples/tables/${name}`);
const read = (file: string) => readFileSync(file, 'utf8');
const asNetwork = (file: string) => importNetwork(file, { gravity: 10 });
const rows = sheetXml([
  ['from', 'to', 'km'],
  ['a', 'b', 5],
  ['b', 'c', { xml: '><f>1+1</f><v>2</v>' }],
]);

const GNPY_SHEETS = `City,Latitude,Longitude,Type
a,48.2,16.4,ROADM
hut,48.3,16.1,ILA
b,48.2,15.6,ROADM

,,east,west
Node A,Node Z,Distance (km),Distance (km)
a,hut,30
hut,b,38,39

route id,Source,Destination,TRX type,routing: disjoint from,path bandwidth
1,a,b,T,2,100
2,a,b,T,,100`;

function gnpyWorkbookOf(text: string) {
  const cellsOf = (line: string) => line.replace(/[<&]/g, '').split(',');
  const [Nodes, Links = [], Service = []] = text.split('\n\n').map((sheet) => sheet.split('\n').map(cellsOf));
  return saved('fuzzed.xlsx', workbook({ Nodes, Links, Service }));
}

const TARGETS: [name: string, seed: string, run: (file: string) => Promise<unknown>][] = [
  ...[
    'net.txt',
    'net.xml',
    'layers.n2p',
    'gnpy.json',
    'graph.gml',
    'graph.graphml',
    'graph.json',
    'pyntm.tsv',
    'routes.geojson',
    'routes.kml',
    'ofds.json',
  ].map((name): (typeof TARGETS)[number] => [name, read(fixture(name)), asNetwork]),
  ['a model', read(fixture('model.txt')), (model) => importNetwork(fixture('net.txt'), { model })],
  ['requests', read(fixture('requests.json')), (demands) => importNetwork(fixture('gnpy.json'), { demands })],
  ['fibres', read(example('fibres.csv')), asNetwork],
  ['sites', read(example('sites.csv')), (nodes) => importNetwork(example('fibres.csv'), { nodes })],
  ['a matrix', read(example('traffic.csv')), (demands) => importNetwork(example('fibres.csv'), { demands })],
  ['a list', read(example('services.csv')), (demands) => importNetwork(example('fibres.csv'), { demands })],
  ['a forecast', read(example('forecast.csv')), (demands) => importNetwork(example('fibres.csv'), { demands })],
  [
    'a scenario',
    read(example('services.csv')),
    (file) => importNetwork(example('fibres.csv'), { demands: example('services.csv'), scenario: [file] }),
  ],
  ...['equipment', 'waves', 'prices'].map((flag): (typeof TARGETS)[number] => [
    flag,
    read(example(`${flag}.csv`)),
    (file) => importNetwork(example('fibres.csv'), { stack: 'ip-optical', [flag]: file }),
  ]),
  ['a stack', read(fixture('../../../../stacks/otn.json')), (stack) => importNetwork(fixture('net.txt'), { stack })],
  [
    'a KMZ',
    read(fixture('routes.kml')),
    (file) => asNetwork(saved('fuzzed.kmz', zipSync({ 'doc.kml': readFileSync(file) }))),
  ],
  ['a GNPy workbook', GNPY_SHEETS, (file) => asNetwork(gnpyWorkbookOf(read(file)))],
  ['a sheet', rows, (file) => asNetwork(saved('fuzzed.xlsx', workbook({ S: read(file) })))],
];

async function outcomeOf(attempt: Promise<unknown>, input: unknown) {
  try {
    await attempt;
    return 'instance';
  } catch (error) {
    if (!(error instanceof InputError)) throw new Error(`crashed on ${input}`, { cause: error });
    expect(error.message).toMatch(/fuzzed|fibres\.csv|net\.txt/);
    return 'refusal';
  }
}

it.each(TARGETS)(
  'gives an instance or a clear error for mutations of %s',
  { timeout: 120_000 },
  async (_, seed, run) => {
    const random = new Random(1);
    const outcomes = new Set<string>();
    for (let round = 0; round < ROUNDS; round++) {
      const text = mutate(seed, random);
      outcomes.add(await outcomeOf(run(saved('fuzzed', text)), text));
    }
    expect(outcomes.size).toBe(2);
  },
);

it('gives an instance or a clear error for a workbook with damaged bytes', { timeout: 120_000 }, async () => {
  const random = new Random(2);
  const outcomes = new Set<string>();
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = workbook({ S: rows });
    bytes[random.below(bytes.length)] = random.below(256);
    outcomes.add(await outcomeOf(asNetwork(saved('fuzzed.xlsx', bytes)), bytes));
  }
  expect(outcomes.size).toBe(2);
});
