import type { GridView, SpectrumUse, Wave } from '@plynet/analysis';
import { centreOf, formatTHz, rangeText } from '@plynet/analysis/frequencies';
import type { Child } from '../dom.ts';
import { data, endsText, hops, isLocal } from '../plan.ts';
import { totalOf } from '../total.ts';
import { bandText, modeLegend, slotWord, spectrumStrip } from '../widgets/spectrum.ts';
import { type Column, pickColumn, table } from '../widgets/table.ts';

const { grids, waves, uses } = data.spectrum;

function fibreTable(grid: GridView): Child {
  const wavesIn = (use: SpectrumUse): Wave[] => use.lanes.flat().map((w) => waves[w]);
  const usedIn = (use: SpectrumUse): number => totalOf(wavesIn(use), (wave) => wave.width);
  const highestIn = (use: SpectrumUse): number => wavesIn(use).reduce((most, wave) => Math.max(most, wave.channel), 0);
  const [word, band] = [slotWord(grid), bandText(grid)];
  return table<SpectrumUse>({
    title: `${word} of ${grid.id} on each fibre`,
    rows: uses.filter((use) => grids[use.grid] === grid && !isLocal(hops[use.link])),
    sortBy: 'Used',
    size: 15,
    printAll: true,
    columns: [
      pickColumn('Fibre', (use) => ({ kind: 'hop', index: use.link })),
      { title: 'Ends', value: (use) => endsText(hops[use.link]) },
      { title: 'Systems', value: (use) => use.systems },
      { title: 'Used', value: usedIn },
      { title: 'Free', value: (use) => grid.channels * use.systems - usedIn(use) },
      { title: 'Widest gap', value: (use) => use.widestFree },
      { title: `${word} 1 to ${grid.channels}${band ? `, ${band}` : ''}`, value: highestIn, cell: spectrumStrip },
    ],
  });
}

function frequencyColumns(grid: GridView): Column<Wave>[] {
  const { slotGHz, startTHz } = grid;
  if (slotGHz === undefined) return [];
  const centreTHz = (wave: Wave): number => centreOf(grid, wave) ?? 0;
  const centre: Column<Wave> = { title: 'Centre, THz', value: centreTHz, cell: (wave) => formatTHz(centreTHz(wave)) };
  const width: Column<Wave> = { title: 'Width, GHz', value: (wave) => wave.width * slotGHz };
  return startTHz === undefined ? [width] : [centre, width];
}

function waveTable(grid: GridView): Child {
  const endsOf = ({ owner, isBackup }: Wave): string =>
    endsText(owner.kind === 'hop' ? hops[owner.index] : data.demands[owner.index]) + (isBackup ? ', backup' : '');
  return table<Wave>({
    title: `Waves of ${grid.id}`,
    rows: waves.filter((wave) => grid.layers.includes(wave.layer)),
    columns: [
      pickColumn('Path or demand', (wave) => wave.owner),
      { title: 'Ends', value: endsOf },
      { title: 'Layer', value: (wave) => data.layers[wave.layer].id },
      { title: 'km', value: (wave) => totalOf(wave.hops, (hop) => hops[hop].km) },
      { title: slotWord(grid), value: (wave) => wave.channel, cell: rangeText },
      ...frequencyColumns(grid),
    ],
  });
}

export function spectrumSection(): Child {
  return grids.map((grid) => [modeLegend(grid), fibreTable(grid), waveTable(grid)]);
}
