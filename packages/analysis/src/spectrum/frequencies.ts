/** A grid as a reader sees it. Frequencies are known where its layers state them. */
export interface GridView {
  id: string;
  channels: number;
  layers: number[];
  slotGHz?: number;
  startTHz?: number;
}

/** Adjacent slots of a grid, counted from 1. */
export interface Slots {
  channel: number;
  width: number;
}

const GHZ_IN_A_THZ = 1000;
/** Half a slot of 12.5 GHz needs five decimals. */
const terahertz = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 5 });

/** The frequency that lies `slots` above the lower edge of a grid. */
export function frequencyAt({ slotGHz, startTHz }: GridView, slots: number): number | undefined {
  return slotGHz === undefined || startTHz === undefined ? undefined : startTHz + (slots * slotGHz) / GHZ_IN_A_THZ;
}

export function centreOf(grid: GridView, { channel, width }: Slots): number | undefined {
  return frequencyAt(grid, channel - 1 + width / 2);
}

export function formatTHz(frequency: number): string {
  return terahertz.format(frequency);
}

export function rangeText({ channel, width }: Slots): string {
  return width === 1 ? String(channel) : `${channel}–${channel + width - 1}`;
}

/** Such as "7–12 (191.4125 THz)". */
export function slotsText(grid: GridView, slots: Slots): string {
  const centre = centreOf(grid, slots);
  return centre === undefined ? rangeText(slots) : `${rangeText(slots)} (${formatTHz(centre)} THz)`;
}
