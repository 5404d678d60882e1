import { strToU8, zipSync } from 'fflate';
import { workbook } from '../helpers.ts';

// One network, as each format holds it. A writer gets lengths and rates in the units that it is to state.

export interface Written {
  sites: { name: string; lon: number; lat: number }[];
  fibres: { from: string; to: string; length: number; ducts: string[] }[];
  demands: { from: string; to: string; rate: number }[];
  lengthUnit: string;
  rateUnit: string;
}

interface Writer {
  write(network: Written): string | Uint8Array;
  /** What the format has no place for. */
  lacks?: ('lengths' | 'ducts' | 'demands')[];
  /** Where the format allows only some. */
  lengthUnits?: string[];
  rateUnits?: string[];
}

const lines = <T>(items: T[], line: (item: T, i: number) => string) => items.map(line).join('\n');
const bothWays = <T extends { from: string; to: string }>(items: T[]) =>
  items.flatMap((item) => [item, { ...item, from: item.to, to: item.from }]);

function positionOf({ sites }: Written, name: string) {
  return sites.flatMap((site) => (site.name === name ? [site.lon, site.lat] : []));
}

function tables({ sites, fibres, demands, lengthUnit, rateUnit }: Written) {
  return {
    Sites: [['Site', 'Lon', 'Lat'], ...sites.map(({ name, lon, lat }) => [name, lon, lat])],
    Fibres: [
      ['From', 'To', `Length (${lengthUnit})`, 'SRLG'],
      ...fibres.map(({ from, to, length, ducts }) => [from, to, length, ducts.join(' ')]),
    ],
    Traffic: [['From', 'To', 'Traffic', 'Unit'], ...demands.map(({ from, to, rate }) => [from, to, rate, rateUnit])],
  };
}

function kml(network: Written) {
  const { sites, fibres, lengthUnit } = network;
  const data = (name: string, value: unknown) => `<Data name="${name}"><value>${value}</value></Data>`;
  return `<kml><Document>
    ${lines(sites, ({ name, lon, lat }) => `<Placemark><name>${name}</name><Point><coordinates>${lon},${lat}</coordinates></Point></Placemark>`)}
    ${lines(
      fibres,
      ({ from, to, length, ducts }) =>
        `<Placemark><ExtendedData>${data('length', `${length} ${lengthUnit}`)}${data('duct', ducts.join(';'))}</ExtendedData>
        <LineString><coordinates>${positionOf(network, from)} ${positionOf(network, to)}</coordinates></LineString></Placemark>`,
    )}</Document></kml>`;
}

function gnpy({ sites, fibres, demands, lengthUnit }: Written) {
  const spans = bothWays(fibres);
  return JSON.stringify({
    elements: [
      ...sites.map(({ name, lon, lat }) => ({
        uid: name,
        type: 'Roadm',
        metadata: { location: { longitude: lon, latitude: lat } },
      })),
      ...spans.map(({ length }, uid) => ({ uid, type: 'Fiber', params: { length, length_units: lengthUnit } })),
    ],
    connections: spans.flatMap(({ from, to }, uid) => [
      { from_node: from, to_node: uid },
      { from_node: uid, to_node: to },
    ]),
    'path-request': demands.map(({ from, to, rate }) => ({
      source: from,
      destination: to,
      bidirectional: true,
      'path-constraints': { 'te-bandwidth': { path_bandwidth: rate } },
    })),
  });
}

function gnpyWorkbook({ sites, fibres, demands, lengthUnit, rateUnit }: Written) {
  return workbook({
    Nodes: [['City', 'Longitude', 'Latitude', 'Type'], ...sites.map(({ name, lon, lat }) => [name, lon, lat, 'ROADM'])],
    Links: [
      ['', '', 'east'],
      ['Node A', 'Node Z', `Distance (${lengthUnit})`, 'SRLG'],
      ...fibres.map(({ from, to, length, ducts }) => [from, to, length, ducts.join('|')]),
    ],
    Service: [
      ['route id', 'Source', 'Destination', 'TRX type', `path bandwidth (${rateUnit})`],
      ...bothWays(demands).map(({ from, to, rate }, id) => [id, from, to, 'T', rate]),
    ],
  });
}

function net2plan({ sites, fibres, demands, rateUnit }: Written) {
  const links = bothWays(fibres);
  const members = (duct: string) => links.flatMap(({ ducts }, id) => (ducts.includes(duct) ? id : [])).join(' ');
  const ducts = [...new Set(fibres.flatMap((fibre) => fibre.ducts))];
  return `<network version="6">
    ${lines(sites, ({ name, lon, lat }) => `<node id="${name}" name="${name}" xCoord="${lon}" yCoord="${lat}"/>`)}
    <layer id="0" demandTrafficUnitsName="${rateUnit}">
    ${lines(links, ({ from, to, length }, id) => `<link id="${id}" originNodeId="${from}" destinationNodeId="${to}" lengthInKm="${length}"/>`)}
    ${lines(bothWays(demands), ({ from, to, rate }, id) => `<demand id="d${id}" ingressNodeId="${from}" egressNodeId="${to}" offeredTraffic="${rate}"/>`)}
    </layer>${lines(ducts, (duct) => `<srg id="${duct}" links="${members(duct)}"/>`)}</network>`;
}

const SNDLIB_UNITS = ['MBITPERSEC', 'GBITPERSEC'];

export const WRITERS: Record<string, Writer> = {
  CSV: {
    write: (network) =>
      lines(Object.entries(tables(network)), ([title, rows]) => `${title}\n${lines(rows, (row) => row.join(','))}\n`),
  },
  xlsx: { write: (network) => workbook(tables(network)) },
  GML: {
    lacks: ['demands'],
    write: ({ sites, fibres, lengthUnit }) => `graph [
      ${lines(sites, ({ name, lon, lat }) => `node [ id "${name}" Longitude ${lon} Latitude ${lat} ]`)}
      ${lines(fibres, ({ from, to, length, ducts }) => `edge [ source "${from}" target "${to}" length_${lengthUnit} ${length} ${lines(ducts, (duct) => `srlg "${duct}"`)} ]`)} ]`,
  },
  GraphML: {
    lacks: ['demands'],
    write: ({ sites, fibres, lengthUnit }) => `<graphml><graph><data key="length_unit">${lengthUnit}</data>
      ${lines(sites, ({ name, lon, lat }) => `<node id="${name}"><data key="lon">${lon}</data><data key="lat">${lat}</data></node>`)}
      ${lines(fibres, ({ from, to, length, ducts }) => `<edge source="${from}" target="${to}"><data key="distance">${length}</data><data key="ducts">${ducts}</data></edge>`)}
      </graph></graphml>`,
  },
  'node-link JSON': {
    write: ({ sites, fibres, demands, lengthUnit, rateUnit }) =>
      JSON.stringify({
        graph: {
          demand_unit: rateUnit,
          demands: Object.fromEntries(
            sites.map(({ name }) => [
              name,
              Object.fromEntries(demands.filter(({ from }) => from === name).map(({ to, rate }) => [to, rate])),
            ]),
          ),
        },
        nodes: sites.map(({ name, lon, lat }) => ({ id: name, lon, lat })),
        links: fibres.map(({ from, to, length, ducts }) => ({
          source: from,
          target: to,
          length,
          unit: lengthUnit,
          ducts,
        })),
      }),
  },
  GeoJSON: {
    lacks: ['demands'],
    write: (network) =>
      JSON.stringify({
        type: 'FeatureCollection',
        features: [
          ...network.sites.map(({ name, lon, lat }) => ({
            properties: { name },
            geometry: { type: 'Point', coordinates: [lon, lat] },
          })),
          ...network.fibres.map(({ from, to, length, ducts }) => ({
            properties: { [`LENGTH_${network.lengthUnit.toUpperCase()}`]: length, SRLG: ducts },
            geometry: { type: 'LineString', coordinates: [from, to].map((end) => positionOf(network, end)) },
          })),
        ],
      }),
  },
  KML: { lacks: ['demands'], write: kml },
  KMZ: { lacks: ['demands'], write: (network) => zipSync({ 'doc.kml': strToU8(kml(network)) }) },
  OFDS: {
    lacks: ['demands'],
    lengthUnits: ['km'],
    write: ({ sites, fibres }) =>
      JSON.stringify({
        nodes: sites.map(({ name, lon, lat }) => ({ id: name, location: { type: 'Point', coordinates: [lon, lat] } })),
        spans: fibres.map(({ from, to, length, ducts }) => ({ start: from, end: to, fibreLength: length, ducts })),
      }),
  },
  GNPy: { lacks: ['ducts'], lengthUnits: ['km', 'm'], rateUnits: ['bit/s'], write: gnpy },
  'GNPy workbook': { write: gnpyWorkbook },
  Net2Plan: { lengthUnits: ['km'], write: net2plan },
  'SNDlib native': {
    lacks: ['lengths', 'ducts'],
    rateUnits: SNDLIB_UNITS,
    write: ({ sites, fibres, demands, rateUnit }) => `META (\n unit = ${rateUnit}\n)
      NODES (\n${lines(sites, ({ name, lon, lat }) => `${name} ( ${lon} ${lat} )`)}\n)
      LINKS (\n${lines(fibres, ({ from, to }, id) => `L${id} ( ${from} ${to} ) 0 0 0 0 ( 10 1 )`)}\n)
      DEMANDS (\n${lines(demands, ({ from, to, rate }, id) => `D${id} ( ${from} ${to} ) 1 ${rate} UNLIMITED`)}\n)`,
  },
  'SNDlib XML': {
    lacks: ['lengths', 'ducts'],
    rateUnits: SNDLIB_UNITS,
    write: ({ sites, fibres, demands, rateUnit }) => `<network><meta><unit>${rateUnit}</unit></meta><networkStructure>
      ${lines(sites, ({ name, lon, lat }) => `<node id="${name}"><coordinates><x>${lon}</x><y>${lat}</y></coordinates></node>`)}
      ${lines(fibres, ({ from, to }, id) => `<link id="L${id}"><source>${from}</source><target>${to}</target></link>`)}
      </networkStructure>
      ${lines(demands, ({ from, to, rate }, id) => `<demand id="D${id}"><source>${from}</source><target>${to}</target><demandValue>${rate}</demandValue></demand>`)}
      </network>`,
  },
  pyNTM: {
    lacks: ['lengths', 'ducts'],
    rateUnits: ['Gbps'],
    write: ({ sites, fibres, demands }) =>
      [
        `INTERFACES_TABLE\nnode_object_name\tremote_node_object_name\n${lines(bothWays(fibres), ({ from, to }) => `${from}\t${to}`)}`,
        `NODES_TABLE\nname\tlon\tlat\n${lines(sites, ({ name, lon, lat }) => `${name}\t${lon}\t${lat}`)}`,
        `DEMANDS_TABLE\nsource\tdest\ttraffic\n${lines(bothWays(demands), ({ from, to, rate }) => `${from}\t${to}\t${rate}`)}`,
      ].join('\n\n'),
  },
};
