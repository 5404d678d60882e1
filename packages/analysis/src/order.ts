import { sum } from '@plynet/model';
import type { BillLine } from './bill.ts';
import { groupBy } from './group.ts';
import { tidy } from './numbers.ts';

/** One item to buy, over all sites. */
export interface OrderItem extends Pick<BillLine, 'category' | 'item' | 'description' | 'partNumber'> {
  count: number;
  cost: number;
}

/** What a bill adds to what is installed, dearest first. */
export function orderOf(bill: readonly BillLine[]): OrderItem[] {
  const fresh = bill.filter(({ added }) => added !== 0);
  return [...groupBy(fresh, ({ kind, item }) => `${kind} ${item}`).values()]
    .map((lines): OrderItem => {
      const [{ category, item, description, partNumber }] = lines;
      const [count, cost] = [
        sum(lines.map(({ added }) => added)),
        sum(lines.map(({ added, unitCost }) => added * unitCost)),
      ];
      return { category, item, description, partNumber, count: tidy(count), cost: tidy(cost) };
    })
    .sort((a, b) => b.cost - a.cost);
}

/** A period's bill, in which all of the bill before counts as installed. Only a load that is paid for can fall. */
export function billAfter(before: readonly BillLine[], bill: readonly BillLine[]): BillLine[] {
  const keyOf = ({ kind, element, item }: BillLine): string => JSON.stringify([kind, element, item]);
  const countOf = (lines: BillLine[] = []): number => sum(lines.map(({ installed, added }) => installed + added));
  const [had, has] = [groupBy(before, keyOf), groupBy(bill, keyOf)];
  return [...new Map([...had, ...has])].map(([key, [line]]) => {
    const installed = countOf(had.get(key));
    return { ...line, installed, added: tidy(countOf(has.get(key)) - installed) };
  });
}
