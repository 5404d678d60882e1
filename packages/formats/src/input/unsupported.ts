import { InputError } from '@plynet/model';

const READABLE =
  'tables (CSV, TSV, xlsx, xls), SNDlib, Net2Plan, GNPy, pyNTM, GML, GraphML, node-link JSON, GeoJSON, KML, KMZ and OFDS';
const AS_TABLE = 'save it as xlsx or CSV';
const AS_MAP = 'a GIS can save it as GeoJSON or KML';
const AS_GRAPH = 'save it as GraphML or GML';
const SHAPEFILE = 'an ESRI shapefile';
const RFC_8345 = 'an IETF network topology (RFC 8345)';

type Kinds = [sign: RegExp, kind: string, remedy?: string][];

/** By a file's first bytes, as Latin-1 characters. */
const BINARY: Kinds = [
  [/^\0\0'\n/, SHAPEFILE, AS_MAP],
  [/^SQLite format 3\0/, 'a GeoPackage or another SQLite database', AS_MAP],
  [/^%PDF-/, 'a PDF document'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture'],
  [/^PAR1\W/, 'a Parquet table', AS_TABLE],
  [/^AC10\d\d\0/, 'an AutoCAD drawing', AS_MAP],
  [/^(.\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!|\(\xb5\/\xfd)/s, 'a compressed file', 'unpack it first'],
];

/** By the name of an entry. */
const ZIPPED: Kinds = [
  [/\.shp$/im, `${SHAPEFILE}, zipped`, AS_MAP],
  [/\.gdbtable$/im, 'an ESRI geodatabase, zipped', AS_MAP],
  [/^content\.xml$/m, 'an OpenDocument file', AS_TABLE],
  [/^xl\/workbook\.bin$/m, 'a binary Excel workbook (xlsb)', AS_TABLE],
  [/^Index\/Document\.iwa$/m, 'an Apple Numbers document', AS_TABLE],
  [/^(word|ppt|visio)\//m, 'a Word, PowerPoint or Visio document'],
  [/^/, 'a zip archive', 'unpack it first'],
];

/** By the start of the text. */
const TEXT: Kinds = [
  [/^\{\s*("[\w-]+:data"\s*:\s*\{\s*)?"ietf-network:networks?"/, RFC_8345],
  [/^<[\s\S]{0,2000}<networks\s[^>]{0,500}urn:ietf:params:xml:ns:yang:ietf-network/, RFC_8345],
  [/^<networks\s[^>]{0,500}urn:ietf:params:xml:ns:yang:ietf-network/, RFC_8345],
  [/^\{\s*"type"\s*:\s*"Topology"/, 'TopoJSON', AS_MAP],
  [/^\{[\s\S]{0,2000}"geometryType"\s*:\s*"esriGeometry/, 'Esri JSON', AS_MAP],
  [/^\{[\s\S]{0,2000}"elements"\s*:\s*\{\s*"(nodes|edges)"/, 'a Cytoscape graph', AS_GRAPH],
  [/^(<[?!][^>]{0,500}>\s*){0,5}<(html|table)[\s>]/i, 'a web page (HTML)', AS_TABLE],
  [/^(<\?[^>]{0,500}>\s*){0,5}<(\w+:)?Workbook\s/, 'an Excel 2003 XML spreadsheet', AS_TABLE],
  [/^(<\?[^>]{0,500}>\s*)?<gexf[\s>]/, 'a GEXF graph', AS_GRAPH],
  [/^(<\?[^>]{0,500}>\s*)?<(osm|gpx|\w+:FeatureCollection)[\s>]/, 'OpenStreetMap, GPX or Geography Markup XML', AS_MAP],
  [/^(<\?[^>]{0,500}>\s*)?<(mxfile|mxGraphModel|svg)[\s>]/, 'a drawing'],
  [/^(strict\s+)?(di)?graph\b[^\n[,;]{0,200}\s?\{/i, 'a Graphviz (DOT) graph', AS_GRAPH],
  [/^(\*network.*\n)?\*vertices\s+\d/i, 'a Pajek graph', AS_GRAPH],
  [/^0\nSECTION\n/, 'an AutoCAD drawing', AS_MAP],
];

export function unreadable(file: string, kind: string, remedy?: string): InputError {
  return new InputError(
    `${file}: this is ${kind}, which is not read${remedy ? `; ${remedy}` : ''}. The import reads ${READABLE}`,
  );
}

function refuse(file: string, text: string, kinds: Kinds): void {
  const found = kinds.find(([sign]) => sign.test(text));
  if (found) throw unreadable(file, found[1], found[2]);
}

/** Refuses by name the binary kinds of file that planners have and that the import does not read. */
export function refuseOtherBinary(bytes: Buffer, file: string): void {
  refuse(file, bytes.subarray(0, 16).toString('latin1'), BINARY);
  const isDbase = bytes[0] === 3 && bytes[2] <= 12 && bytes[3] <= 31 && bytes[12] === 0;
  if (isDbase) throw unreadable(file, `a dBASE table, as ${SHAPEFILE} has one`, AS_MAP);
}

/** Refuses a zip file that is no workbook, by the names of its entries. */
export function refuseOtherZip(names: string[], file: string): void {
  refuse(file, names.join('\n'), ZIPPED);
}

/** As `refuseOtherBinary`, by the start of a text. */
export function refuseOtherText(start: string, file: string): void {
  refuse(file, start, TEXT);
  if (isYaml(start)) throw unreadable(file, start.includes('ietf-network:') ? `${RFC_8345} in YAML` : 'YAML');
}

const YAML_LINE = /^\s*(- |-$|["']?[\w.:/ -]{1,80}["']?:( |$))/;
const YAML_LINES = 50;

/** Nearly every line is a key or an item, and some nest. A table has no more than titles of that shape. */
function isYaml(start: string): boolean {
  if (/^[{[]/.test(start)) return false;
  const lines = start.split('\n', YAML_LINES).filter((line) => !/^\s*(#|%YAML|---|$)/.test(line));
  const fitting = lines.filter((line) => YAML_LINE.test(line));
  return fitting.length > 0.8 * lines.length && fitting.some((line) => /^\s|^-|: [[{]/.test(line));
}
