import type { Failure } from '@plynet/model';

export type FailureName = Pick<Failure, 'id' | 'kind'>;

/** Neither is set for the base traffic with nothing down. */
export interface StateName {
  scenario?: string;
  failure?: FailureName;
}

export function failureText({ kind, id }: FailureName): string {
  return `${kind === 'group' ? 'shared risk' : kind} ${id}`;
}

export function stateText({ scenario, failure }: StateName): string {
  const down = failure ? `${failureText(failure)} down` : 'nothing down';
  return scenario === undefined ? down : `${scenario}, ${down}`;
}
