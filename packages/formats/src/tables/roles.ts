import type { RoleName } from '../column-flags.ts';
import { LENGTH_UNIT_NAME, LENGTH_WORD, LINE_WORD } from '../measures.ts';
import { RISK_NAME } from '../risks.ts';
import { LENGTH, RATE, TIME } from '../units.ts';
import { PLANT_ROLES } from './plant-roles.ts';
import { either, type Role, whole } from './role.ts';

const SITE =
  '(end|ende|terminal|site|node|city|town|pop|location|loc|point|station|office|clli|standort|knoten|ville|noeud|extremite|nodo)';
const PLACE = `(${SITE}|name|id|code)`;
const PART = `(${PLACE}|side|termination|device|router|host|object)`;

type EndWords = [words: string, letters: string];

const FROM: EndWords = [
  'from|source|src|origin|orig|start|ingress|head|near|local|von|quelle|de|depart|desde|origen|origine|da|od',
  'a|1|u',
];
const TO: EndWords = [
  'to|target|tgt|destination|dest|dst|sink|egress|tail|far|remote|nach|ziel|vers|arrivee|extremite|hasta|destino|do',
  'z|b|2|v|end',
];
const LON = 'longitude|lon|long|lng|langengrad|longitud';
const LAT = 'latitude|lat|breitengrad|breite|latitud';

function end([words, letters]: EndWords): Role {
  const around = (place: string): string =>
    `(${words})${place}{0,3}|${place}{1,2}(${words}|${letters})${place}{0,2}|(${letters})${place}{1,3}`;
  // "Side A site" is a site, while "Side A" and "Side A name" may be a port.
  return { names: either(`${around(PLACE)}|(side|termination)(${letters})${SITE}${PLACE}?`, around(PART), letters) };
}

/** `From lat`, `Site A longitude` or `lon_z`. */
function endAxis([words, letters]: EndWords, axis: string): Role {
  const side = `${PLACE}?(${words}|${letters})${PLACE}?`;
  return { names: either(`${side}(${axis})|(${axis})${side}`) };
}

const LIMIT = '(max|maximum|limit|allowed|budget|bound|sla|target|requirement|required|constraint)';
const WAY = '(oneway|twoway|roundtrip|rt|rtt|e2e|endtoend)';
const DELAY = `${WAY}?(latency|delay|latenz|latence|latencia|laufzeit|rtt|rtd|owd|roundtrip)(time)?${WAY}?`;
const RATE_WORD = '(amount|traffic|bandwidth|bw|volume|bitrate|verkehr|bandbreite|trafic|trafico)';
const COUNTED = '(circuits|services|waves|wavelengths|lambdas|channels|ports|links|lines|connections)';
const LEASE = '(lease|leasing|rent|rental|iru|mrc|miete|loyer)';
const MONEY = '(cost|price|fee|charge|kosten|preis)';
const TERMS = '(k|eur|usd|gbp|chf|per|annual|yearly|monthly|year|yr|annum|pa|month|mo|quarter|km|mi|mile)';

export const ROLES: Record<RoleName, Role> = {
  from: end(FROM),
  to: end(TO),
  'from-lon': endAxis(FROM, LON),
  'from-lat': endAxis(FROM, LAT),
  'to-lon': endAxis(TO, LON),
  'to-lat': endAxis(TO, LAT),
  id: {
    names: either(
      '(site|node|link|fibre|fiber|span|cable|circuit|demand|service|wave)?(id|code)|clli',
      'name|link|fibre|fiber|span|segment|demand|service|wave|lightpath',
      '(link|fibre|fiber|span|cable|circuit|demand|service)name|label|circuit',
    ),
  },
  length: {
    names: either(`${LINE_WORD}{0,2}${LENGTH_WORD}`),
    dimension: LENGTH,
    withUnit: whole(`${LINE_WORD}?`),
    // Carriers multiply route miles by the strands of the cable, and call that fibre miles.
    lastResort: /^(fibre|fiber|strand)[ _]?(miles|feet)$/i,
    clue: /(?<=[([] ?|\bin )(km|mi|miles)\b(?!\/)/i,
  },
  'length-unit': { names: [LENGTH_UNIT_NAME], holds: 'words' },
  duct: { names: [RISK_NAME] },
  lease: {
    names: either(`${TERMS}?(darkfibre|darkfiber|fibre|fiber)?${LEASE}${MONEY}?${TERMS}{0,6}`),
    holds: 'numbers',
  },
  capacity: { names: either('(module|link)?(capacity|bandwidth|kapazitat)'), dimension: RATE, withUnit: whole('') },
  cost: {
    names: either('(module|link|unit|list|net)?(cost|price|kosten|preis|prix)(each)?k?(eur|usd|gbp|chf)?'),
    lastResort: /^list/i,
  },
  amount: {
    names: either(
      `(total|peak|offered|required)?${RATE_WORD}(demand|volume)?\\d*`,
      '(total|demand|data|line|client|service|port|circuit|commit)?(value|rate|size|load|capacity|speed|kapazitat|debit)',
      '(total)?(demands?|bedarf|demande|demanda)\\d*',
    ),
    dimension: RATE,
    withUnit: whole(`(total|numberof|noof|qty)?${COUNTED}?`),
    clue: /[kmgt]b(it\/s|ps|\/s)/i,
  },
  scenario: { names: [] },
  'rate-unit': {
    names: either(`(${RATE_WORD}|rate|demand|capacity|speed)?(units?|uom|einheit|unite)`),
    holds: 'words',
  },
  count: {
    names: either(
      'quantity|qty|count|containers|instances|multiplicity|pcs|pieces|stuck|menge|anzahl|quantite|nombre|cantidad',
      `units|(numberof|noof|of|num|nb)?${COUNTED}|(circuit|service|port|wave|channel)(count|qty|quantity)`,
    ),
    holds: 'numbers',
  },
  protection: {
    names: either(
      '(protection|protected|prot|survivability|resilience|resiliency|recovery|schutz)(type|scheme|class|mode)?',
    ),
  },
  class: { names: either('(service|traffic|sla|qos)?(class|klasse|classe|tier)(ofservice)?|cos') },
  restore: { names: either('(share)?(to)?restor(e|ed|ation)(share|fraction|ratio|percent|percentage|pct)?') },
  layer: { names: either('(service|client|demand)?(layer|schicht)') },
  'max-km': {
    names: either(`(max|maximum)${LINE_WORD}?(${LENGTH_WORD}|reach)|${LINE_WORD}?${LENGTH_WORD}(limit|max)|reach`),
    dimension: LENGTH,
    withUnit: whole(`(max|maximum)${LINE_WORD}?|${LINE_WORD}?(limit|max)`),
  },
  latency: { names: either(`${LIMIT}{0,2}${DELAY}${LIMIT}{0,2}${WAY}?`), dimension: TIME, withUnit: whole(LIMIT) },
  name: {
    names: either(
      '(site|node|pop)(name|s)?|standort|knoten|siteor(fibre|fiber|link)|sitefib(re|er)',
      'name|label',
      '(city|town|location|place|station|stadt|ort|ville)(name)?',
    ),
  },
  lon: { names: either(`(${LON})(deg|degrees|e|east)?`, 'x|xcoord|xcoordinate') },
  lat: { names: either(`(${LAT})(deg|degrees|n|north)?`, 'y|ycoord|ycoordinate') },
  ...PLANT_ROLES,
  weight: { names: either('weight|population|inhabitants|einwohner') },
};

/** What is left of `Site A` or `From node` without the word for the end: the two ends of a table share it. */
export function placeWords(key: string): string {
  return (key.match(new RegExp(PART, 'g')) ?? []).join('');
}
