import { InputError, type Instance } from '@plynet/model';

type Link = Instance['links'][number];

/** The link with this id or else, where no site or node has that name, the one fibre between the sites of "Wien-Graz". */
export function linkNamed({ nodes, links }: Instance, name: string, flag: string): Link | undefined {
  const own = links.find(({ id }) => id === name);
  if (own || nodes.some(({ id, site }) => id === name || site === name)) return own;
  const sites = new Map(nodes.map(({ id, site }) => [id, site || id]));
  const between = links.filter(({ ends }) => {
    const [a, z] = ends.map((id) => sites.get(id));
    return a !== z && (name === `${a}-${z}` || name === `${z}-${a}`);
  });
  if (between.length < 2) return between[0];
  throw new InputError(
    `${flag}: several fibres join these sites; name one of ${between.map(({ id }) => id).join(', ')}`,
  );
}
