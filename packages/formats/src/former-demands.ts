import type { Instance } from '@plynet/model';
import type { Demand } from './demands.ts';
import { nameKey, pairKey, UniqueNames } from './names.ts';
import type { Notes } from './notes.ts';
import type { SiteDemand } from './site-network.ts';

/** Finds, for the rows of a new traffic table, the demands of an instance that they stand for. */
export class FormerDemands {
  private readonly byId: Map<string, Demand>;
  /** Names as people retype them, where only one demand answers to that. */
  private readonly byName = new Map<string, Demand | undefined>();

  constructor(
    private readonly instance: Instance,
    private readonly notes: Notes,
  ) {
    this.byId = new Map(instance.demands.map((demand) => [demand.id, demand]));
    for (const demand of instance.demands) {
      const key = nameKey(demand.id);
      this.byName.set(key, this.byName.has(key) ? undefined : demand);
    }
  }

  named({ id }: Pick<SiteDemand, 'id'>): Demand | undefined {
    return id ? (this.byId.get(id) ?? this.byName.get(nameKey(id))) : undefined;
  }

  /** `fresh` are the rows as demands of their own. Each takes over from its former demand what its row leaves open. */
  merge(rows: SiteDemand[], fresh: Demand[]): Demand[] {
    const formers = this.match(rows, fresh);
    const matched = new Set(formers);
    const ids = new UniqueNames();
    for (const { id } of this.instance.demands) ids.take(id);
    for (const demand of this.instance.demands) {
      if (!matched.has(demand)) this.notes.add('left out', 'services that the new traffic does not have', demand.id);
    }
    return fresh.map((demand, k) => {
      const former = formers[k];
      if (former) return this.continued(former, demand, rows[k]);
      this.notes.add('assumed', 'services are new, and have only the protection and limits of their rows', demand.id);
      return { ...demand, id: ids.take(demand.id) };
    });
  }

  private match(rows: SiteDemand[], fresh: Demand[]): (Demand | undefined)[] {
    const taken = new Set<Demand | undefined>();
    const formers = rows.map((row) => {
      const former = this.named(row);
      if (taken.has(former)) return undefined;
      taken.add(former);
      return former;
    });
    const open = new Map<string, { rows: number[]; demands: Demand[] }>();
    for (const k of rows.keys()) {
      if (formers[k]) continue;
      const key = this.endsKey(fresh[k]);
      if (!open.get(key)?.rows.push(k)) open.set(key, { rows: [k], demands: [] });
    }
    for (const demand of this.instance.demands)
      if (!taken.has(demand)) open.get(this.endsKey(demand))?.demands.push(demand);
    for (const group of open.values()) {
      for (const [k, former] of this.matchByEnds(rows, group.rows, group.demands)) {
        formers[k] = former;
        if (rows[k].id)
          this.notes.add('assumed', 'services are renamed ones, as their ends match', `${rows[k].id} is ${former.id}`);
      }
    }
    return formers;
  }

  /** Rows and demands that share their ends and layer, and that no name has matched. */
  private matchByEnds(rows: SiteDemand[], own: number[], demands: Demand[]): [row: number, former: Demand][] {
    if (demands.length === 0) return [];
    if (own.length === 1 && demands.length === 1) return [[own[0], demands[0]]];
    const terms = ({ protection = 'none', restore, maxKm, maxHops }: Demand): string =>
      String([protection, restore, maxKm, maxHops]);
    const pairs: [number, Demand][] = [];
    const left = new Set(demands);
    for (const k of own.filter((row) => !rows[row].id)) {
      const stated = rows[k].protection;
      const fitting = demands.filter(({ protection = 'none' }) => stated === undefined || stated === protection);
      const former = fitting.find((demand) => left.has(demand));
      // Among services on the same terms, no choice is wrong.
      if (former && new Set(fitting.map(terms)).size === 1) {
        pairs.push([k, former]);
        left.delete(former);
      } else if (former) {
        const text =
          'rows without a name fit several services, so they count as new; name them to keep their protection';
        this.notes.add(
          'warning',
          text,
          `${rows[k].place ?? rows[k].ends.join('-')}: ${fitting.map(({ id }) => id).join(' or ')}`,
        );
      }
    }
    return pairs;
  }

  private continued(former: Demand, fresh: Demand, row: SiteDemand): Demand {
    const { maxKm, maxHops, restore, ...kept } = former;
    const protection = row.protection ?? former.protection;
    const hasMoved = this.endsKey({ ...fresh, layer: former.layer }) !== this.endsKey(former);
    if (hasMoved)
      this.notes.add('assumed', 'services have moved, and keep their protection but not their limits', former.id);
    return {
      ...kept,
      ...(!hasMoved && maxKm !== undefined && { maxKm }),
      ...(!hasMoved && maxHops !== undefined && { maxHops }),
      ...(protection === former.protection && restore !== undefined && { restore }),
      ...fresh,
      id: former.id,
      ends: hasMoved ? fresh.ends : former.ends,
      ...(protection && { protection }),
    };
  }

  private endsKey({ layer, ends }: Demand): string {
    const isUndirected = (this.instance.direction ?? 'undirected') === 'undirected';
    return pairKey([layer, pairKey(isUndirected ? ends.toSorted() : ends)]);
  }
}
