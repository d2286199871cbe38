// No trip leads from one part of a region to another, so all that the parts share is their centers.
import { WorkBudget } from "../../base/budget.ts";
import { InputError } from "../../base/errors.ts";
import { sum } from "../../base/lists.ts";
import { Work } from "../../base/work.ts";
import { checkedBound } from "../bounds.ts";
import { DEFAULT_WORK, type RadiusResult, type SearchTerms } from "../solver.ts";
import { enoughFor } from "./allotment.ts";
import { type CountingSolver, leastOf, type PartSolver, type Sharing } from "./part_solver.ts";
import { ShareSearch } from "./share_search.ts";

/** Guesses that come before the search proper. Each starts from the radii that the last one found. */
const GUESSES = 3;
/** The share of the work that goes into counting, before the rest goes into the radius. */
const COUNTING_SHARE = 0.8;

/** The best `k` new centers in all the parts together. They must be enough for one in each. */
export function shareAmongParts<Result extends RadiusResult>(
  solvers: readonly PartSolver<Result>[],
  k: number,
  terms: SearchTerms,
): Sharing<Result> {
  if (solvers.length === 1) return alone(solvers[0].solve(k, terms), k);
  const floors = solvers.map(leastOf);
  const budget = terms.budget ?? new WorkBudget(k > 2 ? DEFAULT_WORK : Infinity);
  const work = new Work();
  return work.charging(budget, () => {
    const search = new ShareSearch(solvers, work, terms);
    // The first guess uses only first covers, so that it is the same whatever the budget.
    for (const part of search.parts) {
      part.firstRadius = withinShare(search, 0, (terms) =>
        part.solver.solve(part.least, terms)).radius;
    }
    search.k = k;
    for (let round = 0; round < GUESSES && (round === 0 || search.left > 0); round++) {
      search.guess(search.parts, floors, k);
    }
    while (search.step());
    return search.finish();
  });
}

/** The fewest new centers that keep every trip within `reach`, placed as well as that many can be. */
export function fewestAmongParts<Result extends RadiusResult>(
  solvers: readonly CountingSolver<Result>[],
  reach: number,
  terms: SearchTerms,
): Sharing<Result> {
  if (solvers.length === 1) {
    const { result, count, countLowerBound } = solvers[0].fewest(reach, terms);
    return { ...alone(result, count), countLowerBound };
  }
  const work = new Work();
  return work.charging(terms.budget ?? new WorkBudget(DEFAULT_WORK), () => {
    const search = new ShareSearch(solvers, work, terms);
    search.known = { lowerBound: 0, upperBound: reach };
    const countLowerBound = countInEach(search, reach);
    // A radius may pass the reach by rounding.
    const limit = search.parts.reduce(
      (most, { all }) => Math.max(most, all[0].result.radius),
      reach,
    );
    // Asking each part to do with one center fewer gives the witness, and now and then succeeds.
    do search.k = Math.max(countLowerBound, sum(enoughFor(search.parts, limit))); while (
      !terms.countOnly && search.step()
    );
    const sharing = search.finish();
    // Fewer centers than the bound may pass the reach by rounding, but cannot be clearly within it.
    checkedBound(countLowerBound, sum(enoughFor(search.parts, reach - search.tolerance)));
    if (countLowerBound === sharing.k) return { ...sharing, countLowerBound };
    // Each part's count had a share of the work, and may have run out of that.
    const ranOut = search.parts.some(({ all }) => all[0].result.stopReason === "work");
    const stopReason = search.interruption ?? (ranOut ? "work" : "tie");
    return { ...sharing, optimal: false, stopReason, countLowerBound };
  });
}

/** Counts in each part, and adds up the lower bounds. Small parts go first, and leave work to large ones. */
function countInEach<Result extends RadiusResult>(
  search: ShareSearch<Result>,
  reach: number,
): number {
  const parts = search.parts.slice().sort((a, b) => a.solver.size - b.solver.size);
  return sum(parts.map((part, done) => {
    const steps = COUNTING_SHARE * search.left / (parts.length - done);
    const solver = part.solver as CountingSolver<Result>;
    const found = withinShare(search, steps, (terms) => solver.fewest(reach, terms));
    part.all.push({ k: found.count, effort: 0, result: found.result });
    return Math.max(part.least, found.countLowerBound);
  }));
}

/** Searches a part on `steps`. If those do not suffice for any result, it gets all that are left. */
function withinShare<Answer>(
  search: ShareSearch<RadiusResult>,
  steps: number,
  solve: (terms: SearchTerms) => Answer,
): Answer {
  try {
    return search.spending(steps, solve);
  } catch (error) {
    if (!(error instanceof InputError && error.code === "WORK_LIMIT")) throw error;
    return search.spending(Infinity, solve);
  }
}

/** The sharing of centers among one part. */
export function alone<Result extends RadiusResult>(result: Result, k: number): Sharing<Result> {
  const { radius, lowerBound, optimal, stopReason } = result;
  return { k, radius, lowerBound, optimal, stopReason, placements: [result], proofs: [result] };
}
