import { wordKey } from './names.ts';
import { isRiskName } from './risks.ts';
import { wordsOf } from './unit-names.ts';
import { LENGTH, RATE, TIME } from './units.ts';

const WORDS = [
  'units?|uom|einheit|unite|db|dbm|k?w|k?eur|k?usd|k?gbp',
  'count|qty|quantity|anzahl|pairs|strands|cores|fib(re|er)s|circuits|waves|wavelengths|channels|ports|multiplier|factor',
  'srlgs?|srgs?|risks?|ducts?|conduits?|trench(es)?|bridge|tunnel|shared|shares|fate|divers\\w*|disjoint\\w*',
  'protect\\w*|backup|redundan\\w*|restor\\w*|recovery|resilien\\w*|class|cos|priority|sla|availability',
  'max\\w*|min|minimum|limits?|budget|reach|latency|delay|rtt|hops|via|avoid|exclude',
  'length|distance|capacity|bandwidth|traffic|demand|amount|rate|speed|growth|cost|price|discount|lease|rent|(uni|bi)?direction(al)?',
  'easting|northing|wkt',
];
const MEANINGFUL_WORD = new RegExp(`^(${WORDS.join('|')})\\d*$`);

/** A status, as its `wordKey`, of something that is no longer there. */
export const RETIRED = /^(decommission(ed|ing)|retired|abandoned|outofservice|removed|cancell?ed|ceased|disconnected)$/;

/** Whether a header or a key looks like a unit, count, risk, protection, limit or price, which a plan should heed. */
export function looksMeaningful(name: string): boolean {
  if (isRiskName(name) || /\b(number|no\.?) of\b/i.test(name)) return true;
  return wordsOf(name).some((word, at) => {
    const mayBeUnit = !/^in$/i.test(word) && (word.length > 1 || (at > 0 && /[([]/.test(name)));
    const isUnit = mayBeUnit && [LENGTH, RATE, TIME].some(({ factorOf }) => factorOf(word) !== undefined);
    return isUnit || MEANINGFUL_WORD.test(wordKey(word));
  });
}
