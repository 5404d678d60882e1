// The report's page runs this module too, so it imports only types of the model.
import type { Instance } from '@plynet/model';
import { counted, formatNumber } from './numbers.ts';

export type Vocabulary = Pick<Instance, 'currency' | 'trafficUnit'> & {
  layers: readonly Pick<Instance['layers'][number], 'id' | 'into' | 'containerName'>[];
};

/** Figures in the words that an instance gives for them. */
export interface Words {
  money(amount: number): string;
  /** An amount in the base unit. */
  traffic(amount: number): string;
  containers(count: number, layer: string): string;
  /** What one container of a layer is called. */
  container(layer: string): string;
  /** What a container and a grooming path of any layer are called: the layers' own word, where they all agree. */
  anyContainer: string;
  anyPath: string;
  /** A heading with the unit of its column, such as "Cost (EUR)". */
  moneyHeading(heading: string): string;
  trafficHeading(heading: string): string;
}

export function wordsOf({ currency, trafficUnit, layers }: Vocabulary): Words {
  const figure = (unit?: string) => (amount: number) =>
    unit ? `${formatNumber(amount)} ${unit}` : formatNumber(amount);
  const heading = (unit?: string) => (text: string) => (unit ? `${text} (${unit})` : text);
  const container = (layer: string): string => layers.find(({ id }) => id === layer)?.containerName ?? 'container';
  const names = new Set(layers.flatMap(({ into = [] }) => into).map(container));
  const [agreed] = names.size === 1 && !names.has('container') ? names : [];
  return {
    money: figure(currency),
    traffic: figure(trafficUnit),
    containers: (count, layer) => counted(count, container(layer)),
    container,
    anyContainer: agreed ?? 'container',
    anyPath: agreed ?? 'grooming path',
    moneyHeading: heading(currency),
    trafficHeading: heading(trafficUnit),
  };
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
