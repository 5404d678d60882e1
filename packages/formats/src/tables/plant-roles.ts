import { LOSS, POWER, RACK } from '../units.ts';
import { either, type Role, whole } from './role.ts';

const MOST = '(max|maximum|limit|budget|available|capacity)';
const BE_USED = '(be)?used?';

/** The columns that tell of what is installed, and of what may be. */
export const PLANT_ROLES = {
  use: { names: either('use|usage|usable|allowed|available|maybeused|mayuse|canbeused', 'status'), holds: 'words' },
  required: { names: either(`must${BE_USED}|mandatory|required|forced?`) },
  forbidden: { names: either(`(maynot|mustnot|donot|dont|cannot)${BE_USED}|forbid(den)?|excluded?|blocked|banned`) },
  owned: { names: either('owned|own|ownership') },
  systems: {
    names: either('(installed|existing|lit)(line|dwdm|wdm)?systems?|(line|dwdm|wdm)?systems(installed)?|installed|lit'),
  },
  loss: {
    names: either('(total|fibre|fiber|span|link)?(loss|attenuation|dampfung|perte)((per)?km)?'),
    dimension: LOSS,
    holds: 'numbers',
  },
  power: {
    names: either(`(${MOST}|typical)?(power|leistung|puissance)(${MOST}|draw|consumption)?`),
    dimension: POWER,
    withUnit: whole(`${MOST}?`),
  },
  rack: {
    names: either(`${MOST}?(rackunits?|rackspace|rack(?=${MOST})|height)${MOST}?`),
    dimension: RACK,
    withUnit: whole(`${MOST}?(rack)?`),
  },
  item: {
    names: either(
      'item(id|name|code)?|artikel|article',
      '(equipment|hardware|product|model|design|card|part)(type)?',
      'type',
    ),
  },
  'part-number': { names: either('(part|article|order|material)(number|no|nr|code)|pn|sku|mpn|artikelnummer') },
  description: { names: either('(item)?(description|beschreibung|designation)') },
  fibre: { names: either('(fibre|fiber|link|span)(id|name)?') },
  element: { names: either('(network)?element(id)?') },
  via: { names: either('via(sites|nodes|fibres|fibers|links)?|route|path|hops|over') },
  mode: { names: either('mode|layer', 'transceiver|optics?|type|(line)?rate|speed|gbps|gbits') },
  channel: {
    names: either(
      '(first)?(channel|slot|kanal|canal)s?(no|number|id)?|ch|(centre|center)?(frequency|freq)([tg]hz)?|thz|(wavelength|lambda)?nm',
    ),
  },
} satisfies Record<string, Role>;
