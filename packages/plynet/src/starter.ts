import { applyStack, loadStack, type SiteNetwork } from '@plynet/formats';
import type { Instance } from '@plynet/model';
import { Document, isCollection, isMap, isScalar, isSeq } from 'yaml';

// The files that `plynet init` writes.

const CITIES: SiteNetwork = {
  name: 'Four Austrian cities',
  sites: [
    { name: 'Wien', lon: 16.37, lat: 48.21 },
    { name: 'Linz', lon: 14.29, lat: 48.31 },
    { name: 'Salzburg', lon: 13.04, lat: 47.81 },
    { name: 'Graz', lon: 15.44, lat: 47.07 },
  ],
  fibres: [
    { ends: ['Wien', 'Linz'], km: 190 },
    { ends: ['Linz', 'Salzburg'], km: 135 },
    { ends: ['Wien', 'Graz'], km: 200 },
    { ends: ['Graz', 'Salzburg'], km: 280 },
  ],
  demands: [
    { ends: ['Wien', 'Graz'], amount: 280, protection: '1+1' },
    { ends: ['Wien', 'Linz'], amount: 640 },
    { ends: ['Wien', 'Salzburg'], amount: 140 },
    { ends: ['Linz', 'Salzburg'], amount: 80 },
  ],
};

/** What stands above each field. */
const COMMENTS: Partial<Record<keyof Instance, string[]>> = {
  format: [
    'A small network with the equipment of the stack ip-optical. Prices and traffic are illustrative.',
    'With many sites, "plynet import --stack ip-optical" writes such a file from a spreadsheet.',
  ],
  layers: [
    'A unit is the size of one container, here in Gbit/s. IP traffic rides in waves. Each mode of a pluggable or',
    'transponder is a layer, with its reach in km and its width in slots of the grid.',
  ],
  cards: ['Node designs give slots. Cards take slots and give ports. Link designs take ports and give capacity.'],
  nodes: [
    "A node is one network element. In place of a design's id, { id: router-2-slot, min: 1 } says that one is installed.",
  ],
  links: [
    'Links that may be built: one for each mode inside a site, and fibres between sites. A fibre sets its own price,',
    'which includes the parts that it lists. Its capacity and footprints count slots.',
  ],
  demands: [
    "An amount counts containers of the demand's layer. Protection is none, diversified or 1+1. maxKm limits detours.",
  ],
  failures: ['What protected demands must survive. "groups" lists links and nodes that fail together.'],
};

/** A commented instance in YAML, with one item on each line. */
export function starterNetwork(): string {
  const document = new Document(applyStack(CITIES, loadStack('ip-optical')), { aliasDuplicateObjects: false });
  const fields = isMap(document.contents) ? document.contents.items : [];
  for (const [i, { key, value }] of fields.entries()) {
    for (const item of isSeq(value) ? value.items : [value]) if (isCollection(item)) item.flow = true;
    if (!isScalar(key)) continue;
    const comment = COMMENTS[key.value as keyof Instance];
    key.commentBefore = comment?.map((line) => ` ${line}`).join('\n');
    key.spaceBefore = comment !== undefined && i > 0;
  }
  return document.toString({ lineWidth: 0 });
}

export const STARTER_CONFIG = `# Read by plynet commands that are run in this folder. Flags win over it.
format: plynet-config/1

# auto, exact, benders, local-search, sequential, rounding or diving
method: auto

# Seconds for the whole command.
timeLimit: 60

# Stop once the plan is proven to be within this fraction of the optimum.
# gap: 0.01

# highs, glpk, simplex, or a module of your own. Also apart: { lp: highs, mip: glpk }
backend: highs

# Technology rules: built-in ones by name, and your own by path.
# plugins:
#   - { module: osnr, options: { thresholds: { zr-400: 24 } } }
#   - ./my-rule.mjs
`;
