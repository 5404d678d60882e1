import { imported, saved } from '../helpers.ts';

export const FIBRES = 'id,from,to,km\nF1,Ash,Birch,100\nF2,Birch,Cedar,400\nF3,Cedar,Ash,700\nF4,Cedar,Dale,90';

/** Imports the texts of tables, by their flags, into ip-optical. `hardware` has a line for each place with some. */
export async function installedFrom({ fibres = FIBRES, ...tables }: Record<string, string>, options = {}) {
  const files = Object.entries(tables).map(([flag, text]) => [flag, saved(`${flag}.csv`, text)]);
  const result = await imported(saved('fibres.csv', fibres), {
    stack: 'ip-optical',
    ...Object.fromEntries(files),
    ...options,
  });
  const { nodes, links, existing } = result.instance;
  const hardware = [...nodes, ...links].flatMap((holder) => {
    const designs = (holder.designs ?? []).flatMap((offer) => (offer.min ? `${offer.min} ${offer.id}` : []));
    const cards = Object.entries(holder.cards ?? {}).map(([id, count]) => `${count} ${id}`);
    return designs.length + cards.length > 0 ? [[holder.id, [...designs, ...cards].join(', ')]] : [];
  });
  return { ...result, hardware: Object.fromEntries(hardware), waves: existing?.groomingPaths ?? [] };
}
