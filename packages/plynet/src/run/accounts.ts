/** What one stage has cost and gained in a run, over all its threads. */
export interface Account {
  stage: string;
  seconds: number;
  /** Plans that became the run's best. */
  plans: number;
  /** By how much they lowered the cost. The run's first plan lowers nothing. */
  costGain: number;
  /** By how much the stage raised the run's bound, which starts at 0. */
  boundGain: number;
}

/** The accounts of a run's stages, in the order in which these first ran. */
export class Accounts {
  private readonly accounts = new Map<string, Account>();

  of(stage: string): Account {
    const account = this.accounts.get(stage) ?? { stage, seconds: 0, plans: 0, costGain: 0, boundGain: 0 };
    this.accounts.set(stage, account);
    return account;
  }

  list(): Account[] {
    return [...this.accounts.values()];
  }
}
