import { join } from 'node:path';
import { importNetwork } from '@plynet/formats';
import { formatJson } from '@plynet/model';
import { ROOT } from './layout.ts';

/** One network with two kinds of traffic. `npm start` plans the backbone. */
const EXAMPLES = [
  { file: 'examples/national.json', traffic: 'traffic', name: 'Italy' },
  { file: 'examples/backbone.json', traffic: 'backbone', name: 'An Italian IP backbone' },
];

/** The example instances, as `plynet import` makes them from their tables. */
export function exampleFiles(): Promise<[file: string, text: string][]> {
  const table = (name: string): string => join(ROOT, 'examples/national', `${name}.csv`);
  return Promise.all(
    EXAMPLES.map(async ({ file, traffic, name }): Promise<[string, string]> => {
      const { instance } = await importNetwork(table('fibres'), {
        nodes: table('sites'),
        demands: table(traffic),
        stack: 'ip-optical',
        name: `${name}, with illustrative fibres, prices and traffic`,
      });
      return [file, formatJson(instance)];
    }),
  );
}
