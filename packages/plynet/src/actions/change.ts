import { changePrice, forbid, force, type PriceChange, printable, withTraffic } from '@plynet/analysis';
import { formatJson, InputError, type Instance, parseInstance, readInstance, writeWhole } from '@plynet/model';
import { assertFormat, assertOutputs } from '../outputs.ts';
import { demandsOf, type TrafficFlags, trafficChangeText } from '../traffic-table.ts';

export interface ChangeFlags extends TrafficFlags {
  out: string;
  name?: string;
  price?: string[];
  force?: string[];
  forbid?: string[];
}

export async function changeAction(file: string, flags: ChangeFlags): Promise<void> {
  const { out, name, scale, price = [], force: forced = [], forbid: forbidden = [] } = flags;
  const changesTraffic = flags.demands !== undefined || scale !== undefined;
  if (!changesTraffic && price.length + forced.length + forbidden.length === 0) {
    throw new InputError('nothing to change: give --price, --scale, --demands, --force or --forbid');
  }
  const both = forced.find((place) => forbidden.includes(place));
  if (both !== undefined) throw new InputError(`--force ${both}: it is forbidden too`);
  const instance = readInstance(file);
  assertFormat(out, 'json');
  assertOutputs([out], [file, flags.demands]);
  const notes: string[] = [];
  // Through JSON, so that no two places share one list, as they may in YAML.
  const changed = withTraffic(instance, { demands: await demandsOf(instance, flags), scale }, notes);
  const next: Instance = {
    ...JSON.parse(JSON.stringify(changed)),
    name: name ?? `${instance.name ?? 'network'}, changed`,
  };
  const done = [
    ...(changesTraffic ? [trafficChangeText(instance, next)] : []),
    ...price.map((text) => changePrice(next, priceChangeOf(text, next), `${file}: --price ${text}`)),
    ...forced.map((place) => force(next, place, `${file}: --force ${place}`)),
    ...forbidden.map((place) => forbid(next, place, `${file}: --forbid ${place}`)),
  ];
  for (const note of notes) console.error(note);
  writeWhole(out, formatJson(parseInstance(next, `${out} (not written)`)));
  console.log([...done, `Instance written to ${out}`].map(printable).join('\n'));
}

/** Reads `ITEM=PRICE` or `ITEM@PLACE=PRICE`, where the price may be a change such as `-20%`. */
function priceChangeOf(text: string, { cards = [], nodeDesigns = [], linkDesigns = [] }: Instance): PriceChange {
  const [, target, amount, percentage] = /^(.+)=\s*(?:(\d*\.?\d+(?:e\d+)?)|([+-]\d*\.?\d+)\s*%)\s*$/s.exec(text) ?? [];
  if (target === undefined || Number(percentage) < -100) {
    throw new InputError(
      `--price ${text}: must be ITEM=PRICE, such as card=120, or a change, such as card=-20% or card=+5%`,
    );
  }
  const price = (old: number): number => (amount === undefined ? old * (1 + Number(percentage) / 100) : Number(amount));
  const isItem = [...cards, ...nodeDesigns, ...linkDesigns].some(({ id }) => id === target);
  const split = isItem ? -1 : target.lastIndexOf('@');
  return split > 0 ? { item: target.slice(0, split), at: target.slice(split + 1), price } : { item: target, price };
}
