import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { demandAt } from "../../../lib/paths/demand_points.ts";
import { Core } from "../../../lib/solvers/covering/core.ts";
import { CoreProblem } from "../../../lib/solvers/covering/core_problem.ts";
import { DecisionProblem } from "../../../lib/solvers/covering/decision_problem.ts";
import { ListedSites } from "../../../lib/solvers/covering/listed_sites.ts";
import { PointModel } from "../../../lib/solvers/covering/point_model.ts";
import { kCenter } from "../../../lib/solvers/k_center.ts";
import { SetCover } from "../../../lib/solvers/set_cover/set_cover.ts";
import { pillars } from "../../fixtures/holed.ts";
import { domainFrom } from "../../paths/domains.ts";

describe("The core, where maps are large", () => {
  const domain = domainFrom(pillars(2500, 2));
  const source = domain.settle(100.3, 101.1);

  it("keeps a band of each, and widens it for a smaller radius", () => {
    const core = new Core({ domain, at: () => source });
    core.add(0, Infinity, 95);
    const [row] = core.rows;
    const whole = domain.map(source, row.map.limit);
    assert(row.map.floor > 60 && row.map.size < 0.7 * whole.size);
    const sites = new ListedSites([domain.settle(110, 105)], domain);
    const reachedAt = (radius) => sites.columnsAt([row], radius).current([]).map((c) => c.rows);
    assertEquals(reachedAt(95), [[0]]);

    core.prepareFor(20, 95);
    core.add(1, Infinity, 95);
    for (const { map } of core.rows) assertEquals(map.arcs(20), whole.arcs(20));
    assertEquals(reachedAt(20), [[0]], "The old floor is taken for the trip to the site");
  });

  it("finds the middle of a long way", () => {
    const ends = [domain.settle(3, 21), domain.settle(197, 165)];
    const task = { demand: demandAt(domain, ends), k: 1, existing: [], work: domain.work };
    const { proven, lowerBound } = kCenter(task);
    assert(proven);
    assertAlmostEquals(lowerBound, domain.distance(...ends) / 2, 1e-8);
  });
});

describe("A question about a radius", () => {
  it("ends once the goal has beaten that radius, and makes no map that falls short of it", () => {
    const domain = domainFrom(pillars(4));
    const ends = [domain.settle(0, 0), domain.settle(8, 0)];
    const goal = { ceiling: 9, accept: () => goal.ceiling = 4, heartbeat() {} };
    const problem = new CoreProblem(new PointModel(demandAt(domain, ends), []), goal, 1);
    problem.admit([0]);
    const question = new DecisionProblem(problem, new SetCover(domain.work), 7.5, []);
    assertEquals(question.pursue(1, 1e6, "either"), "yes");
    assertEquals(goal.ceiling, 4);
    assert(problem.core.rows.every(({ map }) => map.limit > 7.5));
  });
});
