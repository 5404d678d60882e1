// Import time and memory against the size of the input: ten times the rows or points should cost ten times as much.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { utils, write } from '@e965/xlsx';
import { importNetwork } from '@plynet/formats';

// No data folder is needed, as the inputs are made here; `data` is taken so that all benchmarks run alike.
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    data: { type: 'string' },
    rows: { type: 'string', default: '10000' },
    only: { type: 'string', default: '' },
  },
});

const WARM_UP_ROWS = 500;
const POINTS_A_LINE = 100;

type Files = { network: string | Buffer; demands?: string };

const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');
const siteCount = (rows: number): number => Math.ceil(rows / 10);

/** Each fibre joins a site to one of the next ten. */
function edges(rows: number, line: (from: number, to: number, i: number) => string): string {
  const sites = siteCount(rows);
  return lines(rows, (i) => line(i % sites, (i + 1 + Math.floor(i / sites)) % sites, i));
}

/** A chain of sites along the 50th parallel, joined by wavy lines that have this many points in all. */
function chain(points: number): { sites: number[][]; courses: number[][][] } {
  const at = (step: number): number[] => [step / 1000, 50 + Math.sin((step * Math.PI) / 10) / 500];
  const sites = Array.from({ length: points / POINTS_A_LINE + 1 }, (_, v) => at(v * POINTS_A_LINE));
  const courseFrom = (v: number): number[][] =>
    Array.from({ length: POINTS_A_LINE + 1 }, (_, step) => at(v * POINTS_A_LINE + step));
  return { sites, courses: sites.slice(1).map((_, v) => courseFrom(v)) };
}

const FORMATS: Record<string, (rows: number) => Files> = {
  'CSV, fibres and demands': (rows) => ({
    network: `A title\nfrom;to;km\n${edges(rows, (u, v, i) => `Site ${u};Site ${v};${i % 500},5`)}`,
    demands: `from,to,Gbps\n${edges(rows, (u, v) => `site ${u},site ${v},12.5`)}`,
  }),
  'xlsx, fibres': (rows) => {
    const text = `from,to,km\n${edges(rows, (u, v) => `Site ${u},Site ${v},80`)}`;
    const sheet = utils.aoa_to_sheet(text.split('\n').map((line) => line.split(',')));
    return { network: write(utils.book_new(sheet), { type: 'buffer', compression: true }) };
  },
  'GeoJSON, line points': (points) => {
    const { sites, courses } = chain(points);
    const features = [
      ...sites.map((coordinates, name) => ({ properties: { name }, geometry: { type: 'Point', coordinates } })),
      ...courses.map((coordinates) => ({ geometry: { type: 'LineString', coordinates } })),
    ];
    return { network: JSON.stringify({ type: 'FeatureCollection', features }) };
  },
  'KML, line points': (points) => {
    const { sites, courses } = chain(points);
    const placemark = (shape: string, positions: number[][]): string =>
      `<Placemark><${shape}><coordinates>${positions.join(' ')}</coordinates></${shape}></Placemark>`;
    const marks = [
      ...sites.map((site) => placemark('Point', [site])),
      ...courses.map((c) => placemark('LineString', c)),
    ];
    return { network: `<kml><Document>${marks.join('\n')}</Document></kml>` };
  },
  GML: (rows) => ({
    network: `graph [\n${lines(siteCount(rows), (v) => `node [ id ${v} label "Site" ]`)}
      ${edges(rows, (u, v) => `edge [ source ${u} target ${v} dist 80 ]`)} ]`,
  }),
  GraphML: (rows) => ({
    network: `<graphml><graph>${lines(siteCount(rows), (v) => `<node id="${v}"/>`)}
      ${edges(rows, (u, v) => `<edge source="${u}" target="${v}"/>`)}</graph></graphml>`,
  }),
  'SNDlib native': (rows) => ({
    network: `NODES (\n${lines(siteCount(rows), (v) => `N${v}`)}\n)
      LINKS (\n${edges(rows, (u, v, i) => `L${i} ( N${u} N${v} ) 0 0 0 0 ( 10 1 )`)}\n)
      DEMANDS (\n${edges(rows, (u, v, i) => `D${i} ( N${u} N${v} ) 1 5 UNLIMITED`)}\n)`,
  }),
};

interface Usage {
  seconds: number;
  megabytes: number;
}

/** What one import adds to a process that has made a small one. */
async function usageOf(folder: string, warmUp: string): Promise<Usage> {
  const run = (where: string): Promise<unknown> => {
    const demands = join(where, 'demands');
    return importNetwork(join(where, 'network'), { demands: existsSync(demands) ? demands : undefined });
  };
  await run(warmUp);
  const [start, before] = [process.cpuUsage(), process.memoryUsage.rss()];
  await run(folder);
  const { user, system } = process.cpuUsage(start);
  return { seconds: (user + system) / 1e6, megabytes: (1024 * process.resourceUsage().maxRSS - before) / 2 ** 20 };
}

function saved(files: Files): string {
  const folder = mkdtempSync(join(tmpdir(), 'plynet-import-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Each import has a process of its own, as the peak of memory cannot be reset. */
function measured(make: (rows: number) => Files, rows: number): Usage {
  const folders = [saved(make(rows)), saved(make(WARM_UP_ROWS))];
  try {
    const args = [...process.execArgv, process.argv[1], ...folders];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  } finally {
    for (const folder of folders) rmSync(folder, { recursive: true });
  }
}

if (positionals.length > 0) console.log(JSON.stringify(await usageOf(positionals[0], positionals[1])));
else {
  const sizes = [Number(values.rows), 10 * Number(values.rows)];
  console.log(`| Format | CPU s, ${sizes[0]} | CPU s, ${sizes[1]} | Ratio | MB, ${sizes[0]} | MB, ${sizes[1]} |`);
  console.log('| --- | ---: | ---: | ---: | ---: | ---: |');
  for (const [format, make] of Object.entries(FORMATS).filter(([name]) => name.includes(values.only))) {
    const [small, large] = sizes.map((rows) => measured(make, rows));
    const times = [small.seconds.toFixed(2), large.seconds.toFixed(2), (large.seconds / small.seconds).toFixed(1)];
    console.log(`| ${[format, ...times, small.megabytes.toFixed(0), large.megabytes.toFixed(0)].join(' | ')} |`);
  }
}
