// The weighted questions with centers anywhere, where most searches end at the work limit.
import { Problem, type Question, WorkBudget } from "../../mod.ts";
import { DEFAULT_WORK } from "../../lib/solvers/solver.ts";
import { PLANAR, realSea } from "./holes_cases.ts";
import { once } from "./measure.ts";
import { realCase } from "./outlines.ts";
import { duration, figure, table } from "./table.ts";
import { aroundTowns } from "./weighted_large.ts";

/** The gap that the default limit leaves, and the steps and the time that it took. */
export async function weightedAnywhere(): Promise<void> {
  const columns = ["Case", "Question", "Gap", "Million steps", "Time"];
  const row = table("Weighted centers anywhere", columns);
  const ask = (name: string, problem: Problem, words: string, question: Question): void => {
    const maxWork = new WorkBudget(DEFAULT_WORK);
    const { ms, result } = once(() => problem.solve(question, { maxWork }));
    const { value, bound } = result.objective;
    const gap = result.optimal ? "proven" : `${figure(100 * Math.abs(value - bound) / value)}%`;
    row(name, words, gap, figure(maxWork.spent / 1e6), duration(ms));
  };
  const [croatia, norway] = ["croatia", "norway"].map(realCase)
    .map(({ polygon, points, weights }) => new Problem(polygon, points, { weights }));
  ask("Croatia", croatia, "Most within 25 km, k = 20", { kind: "covered", k: 20, reach: 25 });
  ask("Croatia", croatia, "90% of the people, k = 5", { kind: "longest", k: 5, share: 0.9 });
  ask("Croatia", croatia, "Average, k = 5", { kind: "average", k: 5 });
  ask("Norway", norway, "Average, k = 5", { kind: "average", k: 5 });

  const sea = await realSea("Baltic");
  const ports = new Problem(sea.polygon, sea.points, PLANAR);
  ask("The Baltic", ports, "Average, k = 5", { kind: "average", k: 5 });

  const britain = realCase("great-britain");
  const { points, weights } = aroundTowns(britain, 100_000, 0);
  const crowd = new Problem(britain.polygon, points, { weights });
  const name = "Great Britain, 100,000 points";
  ask(name, crowd, "Average, k = 20", { kind: "average", k: 20 });
  ask(name, crowd, "Most within 40 km, k = 20", { kind: "covered", k: 20, reach: 40 });
}
