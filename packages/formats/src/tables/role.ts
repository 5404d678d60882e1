import type { Dimension } from '../units.ts';

/** How the headers of one meaning read. Patterns are for a header's `wordKey`, without its unit. */
export interface Role {
  /** The best first. */
  names: RegExp[];
  dimension?: Dimension;
  /** Names that count only beside a known unit, as in `Fibre km`. */
  withUnit?: RegExp;
  /** A unit that gives the role away in a header that is otherwise unknown. */
  clue?: RegExp;
  /** Headers that give way to an equal one. */
  lastResort?: RegExp;
  /** What the cells must hold, where the header has other meanings too. */
  holds?: 'numbers' | 'words';
}

export const whole = (pattern: string): RegExp => new RegExp(`^(${pattern})$`);
export const either = (...patterns: string[]): RegExp[] => patterns.map(whole);
