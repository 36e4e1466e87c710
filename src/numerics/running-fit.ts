/**
 * Linear least squares that takes one observation at a time, by Givens rotations without square
 * roots (Gentleman 1973). Each unknown has a Gaussian prior about 0.
 */
export class RunningFit {
  /** The normal matrix is U' D U. Each row of `upper` ends with its right-hand side. */
  private readonly diagonal: number[];
  private readonly upper: number[];
  private squares = 0;
  private volume: number;

  /** `precisions` are the inverse variances of the priors. */
  constructor(precisions: readonly number[]) {
    this.diagonal = precisions.slice();
    this.upper = new Array<number>(precisions.length * (precisions.length + 1)).fill(0);
    this.volume = precisions.reduce((all, precision) => all / precision, 1);
  }

  /** `row` holds the coefficients of the unknowns and then the value. It is overwritten. */
  add(row: number[], variance: number): void {
    const { diagonal, upper } = this;
    let weight = 1 / variance;
    for (let i = 0; i < diagonal.length; i++) {
      const grown = diagonal[i] + weight * row[i] * row[i];
      const kept = diagonal[i] / grown;
      const taken = (weight * row[i]) / grown;
      for (let j = i + 1; j < row.length; j++) {
        const old = upper[i * row.length + j];
        upper[i * row.length + j] = kept * old + taken * row[j];
        row[j] -= row[i] * old;
      }
      diagonal[i] = grown;
      weight *= kept;
    }
    this.squares += weight * row[diagonal.length] ** 2;
    this.volume *= variance;
  }

  /** -2 log of the likelihood of the values, with the unknowns integrated out, less a constant. */
  get surprise(): number {
    return this.squares + Math.log(this.diagonal.reduce((all, entry) => all * entry, this.volume));
  }

  /** The last unknown, and its standard deviation. */
  get last(): { value: number; deviation: number } {
    const { upper, diagonal } = this;
    return {
      value: upper[upper.length - 1],
      deviation: 1 / Math.sqrt(diagonal[diagonal.length - 1]),
    };
  }
}
