import type { Random } from '../numeric/random.js';

/** The share of the choices that stays with the prior, so that no option is ever written off. */
const EXPLORATION = 0.35;
/** Each option starts as if it had earned this much at the common rate, which keeps early luck from ruling. */
const PRIOR_REWARD = 3;
/** Older results fade by half over this much reward. */
const MEMORY = 200;

/** Chooses among options, moving effort to those that have earned the most for their cost. */
export class Portfolio {
  private readonly rewards: Float64Array;
  private readonly costs: Float64Array;
  private readonly thresholds: Float64Array;

  constructor(private readonly priors: readonly number[]) {
    this.rewards = new Float64Array(priors.length);
    this.costs = new Float64Array(priors.length);
    this.thresholds = new Float64Array(priors.length);
    this.rebalance();
  }

  choose(random: Random): number {
    const drawn = random() * this.thresholds[this.thresholds.length - 1];
    let option = 0;
    while (this.thresholds[option] <= drawn) option++;
    return option;
  }

  /** For each option, the share of choices that go to it or an earlier one. */
  get shares(): Float64Array {
    return this.thresholds.map((threshold) => threshold / this.thresholds[this.thresholds.length - 1]);
  }

  record(option: number, cost: number, reward: number): void {
    this.costs[option] += cost;
    this.rewards[option] += reward;
  }

  /** Lets what has been recorded take effect. */
  rebalance(): void {
    const { rewards, costs, priors } = this;
    const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
    const commonRate = sum(rewards) / (sum(costs) || 1);
    const fade = sum(rewards) > 2 * MEMORY ? 0.5 : 1;
    let total = 0;
    priors.forEach((prior, option) => {
      const advantage = (rewards[option] + PRIOR_REWARD) / (costs[option] * commonRate + PRIOR_REWARD);
      total += prior * (EXPLORATION + (1 - EXPLORATION) * advantage ** 2);
      this.thresholds[option] = total;
      rewards[option] *= fade;
      costs[option] *= fade;
    });
  }
}
