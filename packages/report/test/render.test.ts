import { XMLValidator } from 'fast-xml-parser';
import { expect, it } from 'vitest';
import { ring } from '../../analysis/test/ring.ts';
import { lineChart, renderReport } from '../src/index.ts';
import { rackOf } from '../src/page/widgets/rack.ts';

const { instance, plan } = ring();

it.each([
  [{}, 'proves no lower bound'],
  [{ lowerBound: 320, status: 'optimal' }, 'It is proven optimal: no plan costs less.'],
  [{ lowerBound: 288 }, 'no plan costs less than 288, so at most 32 (10%) could be saved'],
  [{ lowerBound: 319.999 }, '(0.01%) could be saved'],
])('puts the bound %j in words', async (fields, words) => {
  expect(await renderReport(instance, { ...plan, ...fields })).toContain(words);
});

it('leads with the order and the risks, shows the gap on new spending, and ends with the search', async () => {
  const page = await renderReport(instance, { ...plan, lowerBound: 294 });
  expect(page).toMatch(
    /id="gap-new">10%<.*id="gap">8.13%<.*What to buy.*30 \(33.3%\) of the traffic is not protected/s,
  );
  expect([...page.matchAll(/<section id="(\w+)"/g)].at(-1)[1]).toBe('search');
});

it('charts the run only where it was recorded', async () => {
  const history = [
    { seconds: 0.5, cost: 400 },
    { seconds: 2, cost: 320, lowerBound: 300 },
  ];
  expect(await renderReport(instance, { ...plan, history })).toMatch(/id="history".*Best plan.*Lower bound/s);
  expect(await renderReport(instance, plan)).not.toContain('id="history"');
});

it('gives the reasons of a run without a plan', async () => {
  const page = await renderReport(instance, { format: plan.format, status: 'infeasible', reasons: ['<b> is too far'] });
  expect(page).toContain('<li>&lt;b&gt; is too far</li>');
  expect(page).not.toContain('<script');
});

it.each([
  [[]],
  [[[1, 5]]],
  [
    [
      [0, 0],
      [1, Infinity],
      [10, 3],
    ],
  ],
])('draws a well-formed chart of the points %j', (points) => {
  const chart = lineChart({
    title: '<&',
    x: { label: 'x', log: true },
    y: { label: 'y' },
    series: [{ name: '"<', points }],
  });
  expect(XMLValidator.validate(chart)).toBe(true);
  expect(chart).not.toMatch(/NaN|Infinity/);
});

it('seats wide cards across chassis, and plugs ports in order', () => {
  const rack = rackOf({
    chassis: [{ id: 'box', count: 2, installed: 1, slots: [['s', 4]] }],
    cards: [{ id: 'wide', count: 2, installed: 0, slotType: 's', slots: 3, ports: [['p', 2]] }],
    slots: [{ type: 's', used: 6, given: 8 }],
    ports: [{ type: 'p', used: 3, given: 4 }],
  });
  expect(rack).toMatchObject([
    {
      installed: true,
      bays: [
        {
          free: 0,
          seats: [
            { slots: 3, portsUsed: 2 },
            { slots: 1, portsUsed: 1 },
          ],
        },
      ],
    },
    { installed: false, bays: [{ free: 2, seats: [{ slots: 2, ports: 0 }] }] },
  ]);
});
