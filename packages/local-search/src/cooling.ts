import { COOLING, type Range } from './parameters.ts';

/** The settings of the search at one point of an anneal. */
export interface Cooling {
  /** As a share of the price of the container that a move puts at largestWorth. */
  temperature: number;
  roomWeight: number;
  portWeight: number;
  overbookWeight: number;
  tolerance: number;
}

/** An anneal runs from 0 to 1; below 0 it is hotter than usual. */
export function coolingAt(progress: number): Cooling {
  const { strictPoint, toleranceSteps } = COOLING;
  const fade = Math.min(1, COOLING.fadedTo + (1 - progress) / COOLING.fadeShare);
  const point = Math.max(0, progress);
  const roomWeight = fade * linear(COOLING.roomWeight, point);
  const overbookWeight = geometric(COOLING.overbookWeight, (point / strictPoint) ** COOLING.overbookPower);
  // At this overload, overbooking costs as much as one more container, less the credit for its spare room.
  const breakEven = (1 - roomWeight) / (overbookWeight - roomWeight);
  return {
    temperature: fade * geometric(COOLING.temperature, progress),
    roomWeight,
    portWeight: fade * linear(COOLING.portWeight, point),
    overbookWeight,
    tolerance: progress < strictPoint ? Math.round(breakEven * toleranceSteps) / toleranceSteps : 0,
  };
}

export function linear([first, last]: Range, point: number): number {
  return first + (last - first) * point;
}

export function geometric([first, last]: Range, point: number): number {
  return first * (last / first) ** point;
}
