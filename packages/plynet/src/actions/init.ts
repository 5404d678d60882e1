import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf, writeWhole } from '@plynet/model';
import { CONFIG_FILES } from '../config.ts';
import { STARTER_CONFIG, starterNetwork } from '../starter.ts';

export function initAction(folder: string): void {
  const [network, config] = ['network.yaml', 'plynet.config.yaml'].map((name) => join(folder, name));
  const present = [network, ...CONFIG_FILES.map((name) => join(folder, name))].filter((file) => existsSync(file));
  if (present.length > 0)
    throw new InputError(
      present.map((file) => `${file}: exists already, so nothing was written; choose another folder`),
    );
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`${folder}: cannot be made: ${messageOf(error)}`);
  }
  writeWhole(network, starterNetwork());
  writeWhole(config, STARTER_CONFIG);
  console.log(
    `Wrote ${network} and ${config}. In that folder, run:\n  plynet solve network.yaml --out plan.json --report plan.html`,
  );
}
