import { DEFAULT_WORK } from "../../lib/solvers/solver.ts";
import { Problem, WorkBudget } from "../../mod.ts";
import { once, timed } from "./measure.ts";
import { type BenchCase, realCase } from "./outlines.ts";
import { duration, excess, figure, judged, table } from "./table.ts";

const COUNTRIES = ["great-britain", "italy", "mexico", "norway"];

/** Exact and bounded searches for more than two centers. */
export function kCenters(): void {
  const all = COUNTRIES.map(realCase);
  const solve = ({ polygon, points }: BenchCase, k: number, maxWork?: WorkBudget) =>
    new Problem(polygon, points).kCenter(k, { maxWork });
  const six = table("Six centers, proven", ["Case", "Radius", "Time", "Target", ""]);
  for (const input of all) {
    const { ms, result } = timed(() => solve(input, 6));
    six(
      input.name,
      result.radius.toFixed(3),
      ...judged(result.optimal ? ms : Infinity, 500, duration),
    );
  }
  const columns = ["Case", "k", "Radius", "Lower bound", "Gap", "Million steps", "Time"];
  const many = table("Many centers, with the default work limit", columns);
  for (const input of all) {
    for (const k of [20, 50]) {
      const budget = new WorkBudget(DEFAULT_WORK);
      const { ms, result: { radius, lowerBound, optimal } } = once(() => solve(input, k, budget));
      const gap = optimal ? "proven" : excess(radius, lowerBound);
      many(
        input.name,
        k,
        radius.toFixed(1),
        lowerBound.toFixed(1),
        gap,
        figure(budget.spent / 1e6),
        duration(ms),
      );
    }
  }
}
