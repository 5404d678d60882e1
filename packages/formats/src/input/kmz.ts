import { posix } from 'node:path';
import type { InputContext } from './context.ts';
import { decode } from './decode.ts';
import { unzip } from './unzip.ts';
import { findAll, parseXml, type XmlElement } from './xml.ts';

/** The KML in a zip file, with the KML files of the archive that it links to. Undefined where it holds none. */
export function parseKmz(bytes: Buffer, file: string, context: InputContext): XmlElement | undefined {
  const { parts } = unzip(bytes, file, /^(?!__MACOSX\/).*\.kml$/i);
  const names = [...parts.keys()];
  const main = names.find((name) => /^doc\.kml$/i.test(name)) ?? names.find((name) => !name.includes('/')) ?? names[0];
  if (main === undefined) return undefined;
  const roots: XmlElement[] = [];
  const linked = new Set([main]);
  for (const name of linked) {
    const place = `${file}: ${name}`;
    const root = parseXml(decode(parts.get(name) as Buffer, place, context).replace(/\r\n?/g, '\n'), place);
    roots.push(root);
    for (const link of findAll(root, 'NetworkLink')) {
      const target = posix.join(posix.dirname(name), findAll(link, 'href')[0]?.text ?? '');
      if (!parts.has(target)) continue;
      linked.add(target);
      link.name = 'Folder';
    }
  }
  for (const name of names) {
    if (!linked.has(name))
      context.notes.add('warning', `files of ${file} that ${main} does not link to are left out`, name);
  }
  return { ...roots[0], children: roots.flatMap((root) => root.children) };
}
