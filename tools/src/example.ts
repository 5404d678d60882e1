import { join } from 'node:path';
import { importNetwork } from '@plynet/formats';
import { formatJson } from '@plynet/model';
import { ROOT } from './layout.ts';

export const EXAMPLE_FILE = 'examples/national.json';

/** The instance that `npm start` plans, as `plynet import` makes it from its tables. */
export async function exampleText(): Promise<string> {
  const table = (name: string): string => join(ROOT, 'examples/national', `${name}.csv`);
  const { instance } = await importNetwork(table('fibres'), {
    nodes: table('sites'),
    demands: table('traffic'),
    stack: 'ip-optical',
    name: 'Italy, with illustrative fibres, prices and traffic',
  });
  return formatJson(instance);
}
