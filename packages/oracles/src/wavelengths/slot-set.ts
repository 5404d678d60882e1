/** A set of slots, 32 to a word. Bits past the end of the grid are 0. */
export type SlotSet = Int32Array;

export const NONE = -1;

export function noSlots(slots: number): SlotSet {
  return new Int32Array(Math.ceil(slots / 32));
}

export function allSlots(slots: number): SlotSet {
  const set = noSlots(slots).fill(-1);
  if (slots % 32 !== 0) set[set.length - 1] = 2 ** (slots % 32) - 1;
  return set;
}

export function hasSlot(set: SlotSet, slot: number): boolean {
  return (set[slot >> 5] & (1 << (slot & 31))) !== 0;
}

export function addSlot(set: SlotSet, slot: number): void {
  set[slot >> 5] |= 1 << (slot & 31);
}

export function removeSlot(set: SlotSet, slot: number): void {
  set[slot >> 5] &= ~(1 << (slot & 31));
}

/** Takes out of `set` what `other` lacks. */
export function intersect(set: SlotSet, other: SlotSet): SlotSet {
  for (let i = 0; i < set.length; i++) set[i] &= other[i];
  return set;
}

/** The lowest slot of the set from `from` on, or NONE. */
function nextSlot(set: SlotSet, from: number): number {
  let mask = -1 << (from & 31);
  for (let i = from >> 5; i < set.length; i++) {
    const word = set[i] & mask;
    if (word !== 0) return 32 * i + 31 - Math.clz32(word & -word);
    mask = -1;
  }
  return NONE;
}

/** The lowest start of `width` adjacent slots of the set, from `from` on, or NONE. */
export function firstRun(set: SlotSet, width: number, from = 0): number {
  let start = nextSlot(set, from);
  while (start !== NONE) {
    let end = start + 1;
    while (end < start + width && end < 32 * set.length && hasSlot(set, end)) end++;
    if (end === start + width) break;
    start = nextSlot(set, end);
  }
  return start;
}

/** Whether the set has `count` runs of `width` adjacent slots that do not overlap. */
export function hasRuns(set: SlotSet, width: number, count: number): boolean {
  let from = 0;
  for (let found = 0; found < count; found++) {
    const start = firstRun(set, width, from);
    if (start === NONE) return false;
    from = start + width;
  }
  return true;
}
