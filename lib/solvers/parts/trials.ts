import type { RadiusResult } from "../solver.ts";
import { leastOf, type PartSolver } from "./part_solver.ts";

/** The radius falls as this power of the number of centers: 1/2 on a plain, and 1 in a corridor. */
const RADIUS_EXPONENT = 0.6;

/** One search of a part. */
export interface Trial<Result extends RadiusResult> {
  readonly k: number;
  /** The steps that it was allowed. It is infinite if more would not have helped. */
  readonly effort: number;
  readonly result: Result;
}

/**
 * What is known of one part's radius for each number of centers. That radius never rises with the
 * number, so a placement bounds it for all larger numbers, and a proof for all smaller ones.
 */
export class Trials<Result extends RadiusResult> {
  readonly solver: PartSolver<Result>;
  readonly least: number;
  readonly all: Trial<Result>[] = [];
  /** The bounds of a search that is still running, which only progress reports see. */
  running: Trial<RadiusResult> | undefined;
  /** The radius of a rough placement of the least centers, to guess from until there is a trial. */
  firstRadius = 0;

  constructor(solver: PartSolver<Result>) {
    this.solver = solver;
    this.least = leastOf(solver);
  }

  /** The fewest centers of any trial that passes `test`, or infinity. */
  fewestWith(test: (outcome: RadiusResult) => boolean): number {
    let fewest = this.running && test(this.running.result) ? this.running.k : Infinity;
    for (const { k, result } of this.all) if (k < fewest && test(result)) fewest = k;
    return fewest;
  }

  /** The fewest centers not ruled out, where a trial that `fails` rules out its count and all smaller. */
  beyond(fails: (trial: Trial<RadiusResult>) => boolean): number {
    let most = this.running && fails(this.running) ? this.running.k : this.least - 1;
    for (const trial of this.all) if (trial.k > most && fails(trial)) most = trial.k;
    return most >= this.solver.most ? Infinity : most + 1;
  }

  /**
   * The best placement with at most `k` centers. All radii within `enough` count as equal, and of equals
   * the one with the most centers is best.
   */
  best(k: number, enough: number = 0): Trial<Result> {
    const excess = ({ result }: Trial<Result>) => Math.max(enough, result.radius);
    return this.all.filter((trial) => trial.k <= k).reduce((best, trial) =>
      (excess(trial) - excess(best) || best.k - trial.k ||
          trial.result.radius - best.result.radius) < 0
        ? trial
        : best
    );
  }

  /** The result that rules out the most centers for any radius under `radius`. */
  proof(radius: number): Result | undefined {
    const proofs = this.all.filter(({ result }) => result.lowerBound >= radius);
    return proofs.sort((a, b) => b.k - a.k)[0]?.result;
  }

  /** The radius that was found last. */
  get latest(): number {
    return this.all.at(-1)?.result.radius ?? this.firstRadius;
  }

  /** A guess at the centers that it takes to reach `radius`, from the latest trial. It is a fraction. */
  guess(radius: number): number {
    const k = this.all.at(-1)?.k ?? this.least;
    const { existing } = this.solver;
    return (k + existing) * (this.latest / radius) ** (1 / RADIUS_EXPONENT) - existing;
  }
}
