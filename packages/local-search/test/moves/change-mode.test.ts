import { compile, Random, routingOf } from '@plynet/model';
import { expect, it } from 'vitest';
import { Annealer } from '../../src/annealer.ts';
import { changeMode, lightShortcut, replaceContainer } from '../../src/moves/change-mode.ts';
import { Move } from '../../src/moves/move.ts';
import { optical } from '../networks.ts';

/** The containers that one operator alone leads to, from containers of one mode from A to C over `fibres`. */
function descend(operator, instance, mode, fibres) {
  const network = compile(instance);
  const annealer = new Annealer(network, new Random(1));
  const groomingPaths = [
    { id: 'p', layer: mode, ends: ['A', 'C'], containers: 1, hops: [`A/${mode}`, ...fibres, `C/${mode}`] },
  ];
  const routes = [{ demand: 'AC', amount: instance.demands[0].amount, hops: ['p'] }];
  annealer.start(routingOf(network, { groomingPaths, routes }), () => false);
  annealer.cool(1);
  const { layout } = annealer;
  const move = new Move(layout, new Random(2));
  for (let tries = 0; tries < 200; tries++) {
    const before = layout.energy.value;
    move.begin();
    operator(move);
    if (move.recreate(before) && layout.energy.value < before) layout.commit();
    else layout.undo();
  }
  const used = layout.carriers.paths.filter((path) => path?.count > 0);
  return used.map(({ layer, count }) => `${count} ${network.layers[layer].id}`);
}

it('merges two containers into one of a higher rate', () => {
  expect(descend(changeMode, optical(['long', 'fast'], { AC: 300 }, { AC: 80 }), 'long', ['AC'])).toEqual(['1 fast']);
});

it('splits a container into two of a cheaper transceiver', () => {
  const instance = optical(['plug', 'fast'], { AC: 200 }, { AC: 80 });
  instance.cards[1].cost = 60;
  expect(descend(changeMode, instance, 'fast', ['AC'])).toEqual(['2 plug']);
});

it('keeps a mode where no better one reaches', () => {
  expect(descend(changeMode, optical(['long', 'fast'], { AC: 400 }, { AC: 80 }), 'long', ['AC'])).toEqual(['2 long']);
});

it('replaces a long container by two short ones through a router', () => {
  const instance = optical(['plug', 'long'], { AB: 200, BC: 200 }, { AC: 40 });
  instance.cards[1].cost = 90;
  expect(descend(replaceContainer, instance, 'long', ['AB', 'BC'])).toEqual(['1 plug', '1 plug']);
});

it('lights a fibre that brings a better mode within reach', () => {
  const instance = optical(['long', 'fast'], { AB: 300, BC: 300, AC: 340 }, { AC: 80 });
  expect(descend(lightShortcut, instance, 'long', ['AB', 'BC'])).toEqual(['1 fast']);
});
