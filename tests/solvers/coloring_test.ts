// Points in a ring around an island, where a proof takes most of them.
import { assert, assertAlmostEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Work } from "../../lib/base/work.ts";
import { demandAt } from "../../lib/paths/demand_points.ts";
import { byColoring } from "../../lib/solvers/coloring.ts";
import { PointModel } from "../../lib/solvers/covering/point_model.ts";
import { RadiusSearch } from "../../lib/solvers/covering/radius_search.ts";
import { startSearch } from "../../lib/solvers/search.ts";
import { Problem } from "../../mod.ts";
import { forAll } from "../fixtures/cases.ts";
import { circlePoints, polar, seededRandom, square } from "../fixtures/shapes.ts";
import { domainFrom } from "../paths/domains.ts";
import { polygonOf } from "./covering/checks.ts";
import fc from "fast-check";

describe("Points in a ring", () => {
  it("are proven on little work, with the radius of the chord of a third of them", () => {
    const problem = new Problem(polygonOf([square(100), square(25)]), circlePoints(600, 80));
    const { radius, optimal } = problem.kCenter(3, { maxWork: 8e6 });
    assert(optimal);
    assertAlmostEquals(radius, 80 * Math.sin(Math.PI * 199 / 600), 1e-9);
    assert(problem.kCenter(2, { maxWork: 8e6 }).optimal);
  });

  it("get the set cover's radius from a coloring, and a witness that forces it", () => {
    const domain = domainFrom([square(100), square(25).reverse()], new Work());
    const searched = (places, k, method) => {
      const demand = demandAt(domain, places);
      const search = startSearch({ demand, k, existing: [], work: domain.work });
      method(search);
      return search;
    };
    const bySetCover = (search) =>
      new RadiusSearch(new PointModel(search.task.demand, []), search, search.task.k).run();
    let proofs = 0;
    forAll(fc.integer({ min: 1, max: 1e6 }), 12, (seed) => {
      const [random, k] = [seededRandom(seed), 2 + seed % 3];
      const places = Array.from(
        { length: 40 },
        () => domain.settle(...polar(80 - (seed % 40) * random(), 2 * Math.PI * random())),
      );
      const { ceiling: optimum } = searched(places, k, bySetCover);
      const { ceiling, lowerBound, settled, witness, task } = searched(places, k, byColoring);
      assert(lowerBound <= optimum + 1e-8 && optimum <= ceiling + 1e-8);
      if (!settled) return;
      proofs++;
      const alone = searched(witness.map((point) => task.demand.at(point)), k, bySetCover);
      assertAlmostEquals(alone.ceiling, optimum, 1e-8);
    });
    assert(proofs > 0);
  });
});
