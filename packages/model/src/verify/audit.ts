import { byId } from '../counts.ts';
import type { GroomingPath, Instance, Plan } from '../schema.ts';

export type Rule =
  | 'ids'
  | 'designs'
  | 'ports'
  | 'slots'
  | 'path'
  | 'limits'
  | 'demand'
  | 'capacity'
  | 'survivability'
  | 'restoration'
  | 'switching'
  | 'channels'
  | 'existing'
  | 'cost'
  | 'bound';

export interface Fault {
  rule: Rule;
  /** Such as `link "AB"`. */
  place: string;
  /** The place, and what is broken there. */
  message: string;
}

export const exceeds = (value: number, limit: number): boolean =>
  !(value - limit <= 1e-6 * Math.max(1, Math.abs(limit)));
export const differs = (a: number, b: number): boolean => exceeds(a, b) || exceeds(b, a);
export const named = (kind: string, id: string): string => `${kind} ${JSON.stringify(id)}`;
export const figure = (value: number): number => Number(value.toPrecision(10));

/** Sums by key. */
export class Tally<Key = string> extends Map<Key, number> {
  add(key: Key, value: number): void {
    this.set(key, this.of(key) + value);
  }

  of(key: Key): number {
    return this.get(key) ?? 0;
  }
}

/** One plan under check. The verifier works on the documents as they are, apart from the solvers' indexed network. */
export class Audit {
  readonly faults: Fault[] = [];
  readonly instance: Instance;
  readonly layers: Map<string, Instance['layers'][number]>;
  readonly nodes: Map<string, Instance['nodes'][number]>;
  readonly links: Map<string, Instance['links'][number]>;
  readonly demands: Map<string, Instance['demands'][number]>;
  readonly groomingPaths: Map<string, GroomingPath>;
  private readonly state: string[] = [];
  private readonly inBaseState = new Set<string>();

  constructor(instance: Instance, plan: Pick<Plan, 'groomingPaths'>) {
    this.instance = instance;
    this.layers = byId(instance.layers);
    this.nodes = byId(instance.nodes);
    this.links = byId(instance.links);
    this.demands = byId(instance.demands);
    this.groomingPaths = this.unique('grooming path', plan.groomingPaths);
  }

  fail(rule: Rule, place: string, cause: string): undefined {
    const message = `${place}: ${cause}`;
    if (this.state.length === 0) this.inBaseState.add(message);
    else if (this.inBaseState.has(message)) return;
    this.faults.push({
      rule,
      place,
      message: this.state.length > 0 ? `${this.state.join(', ')}: ${message}` : message,
    });
  }

  /** Runs checks whose faults name the state, such as `link "AB" down`. A fault of the base state is not repeated. */
  inState(name: string, check: () => void): void {
    this.state.push(name);
    check();
    this.state.pop();
  }

  /** The items by id, with a fault for each that is repeated or, where `known` is given, not in the instance. */
  unique<T extends { id: string }>(kind: string, items: T[] = [], known?: Map<string, unknown>): Map<string, T> {
    const found = new Map<string, T>();
    for (const item of items) {
      if (found.has(item.id)) this.fail('ids', named(kind, item.id), 'is listed twice');
      else if (known && !known.has(item.id)) this.fail('ids', named(kind, item.id), 'is not in the instance');
      else found.set(item.id, item);
    }
    return found;
  }
}
