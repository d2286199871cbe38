import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { demandAt } from "../../../lib/paths/demand_points.ts";
import { coverOnEvenMesh } from "../../../lib/solvers/even_search.ts";
import { startSearch } from "../../../lib/solvers/search.ts";
import { Problem } from "../../../mod.ts";
import { cases, forAll } from "../../fixtures/cases.ts";
import { FAMILIES, rotate, square, uniformPoints } from "../../fixtures/shapes.ts";
import { domainFrom } from "../../paths/domains.ts";
import { bySetCover } from "./checks.ts";

const comb = FAMILIES.comb(40, 3);
const towns = uniformPoints(comb, 400, 3);

/** Some points need over `count` centers for less than `radius`. A count is sought with every row active. */
function assertForces(polygon, points, radius, count, options) {
  const fewest = new Problem(polygon, points).fewestCenters((1 - 1e-7) * radius, options);
  assert(fewest.countLowerBound > count, `${fewest.countLowerBound} centers may do`);
}

describe("The set cover", () => {
  it("agrees with branching on partitions, on inputs full of ties", () => {
    forAll(cases({ points: [5, 40] }), 150, ({ polygon, points }) => {
      const problem = new Problem(polygon, points);
      for (const k of [1, 2, 4]) {
        const search = bySetCover([polygon], points, k);
        assert(search.proven, `k = ${k} is not proven`);
        const slack = 1e-10 * search.task.demand.domain.diagonal;
        assertAlmostEquals(search.lowerBound, problem.kCenter(k).radius, slack);
      }
    });
  });

  it("finds a center on a straight wall that rounding has bent", () => {
    // The way from tooth to tooth runs along the spine, whose vertices a turn takes just out of line.
    const teeth = [1, 3, 5, 7].flatMap((x) => [[x, 6], [x, 1], [x + 1, 1], [x + 1, 6]]);
    const polygon = [[0, 0], [0, 6], ...teeth, [9, 6], [9, 0]];
    for (let angle = 0.1; angle < 6; angle += 0.1) {
      for (const [from, to] of [[2.5, 4.5], [2.5, 6.5], [0.5, 6.5]]) {
        const problem = new Problem(rotate(polygon, angle), rotate([[from, 5], [to, 5.5]], angle));
        const { radius } = problem.oneCenter();
        for (const spare of [1e-9, 3e-8, 1e-7, 1e-5]) {
          const { length } = problem.fewestCenters(radius + spare).centers;
          assertEquals(length, 1, `Turned by ${angle}, from ${from} to ${to}`);
        }
      }
    }
  });

  it("proves 36 centers for a grid of 144, each amid four points", () => {
    const grid = Array.from({ length: 144 }, (_, i) => [i % 12, Math.floor(i / 12)]);
    const cover = new Problem([[0, 0], [11, 0], [11, 11], [0, 11]], grid).kCenter(36);
    assert(cover.optimal);
    assertAlmostEquals(cover.radius, Math.SQRT1_2, 1e-12);
  });

  it("proves the least radius with few rows active, on another mesh than the region's own", () => {
    const shore = FAMILIES.koch(768);
    const points = uniformPoints(shore, 300, 2);
    const problem = new Problem(shore, points);
    const existing = [points[0]];
    const { radius, optimal, centers, assignment, witness } = problem.kCenter(14, { existing });
    const trips = points.map((point, i) => problem.region.distance(point, centers[assignment[i]]));
    assert(optimal);
    assertAlmostEquals(Math.max(...trips), radius, 1e-9 * radius);
    assertForces(shore, witness.map((point) => points[point]), radius, 15, { existing });
  });

  it("hands back its centers in the triangles of the region's own mesh", () => {
    const shore = FAMILIES.koch(192);
    const domain = domainFrom([shore]);
    const places = uniformPoints(shore, 40, 1).map(([x, y]) => domain.settle(x, y));
    const demand = demandAt(domain, places);
    const search = startSearch({ demand, k: 4, existing: [places[0]], work: domain.work });
    coverOnEvenMesh(search);
    const { centers, trips } = search.incumbent;
    assert(search.proven);
    assertEquals(centers, centers.map(({ x, y }) => domain.settle(x, y)));
    trips.lengths.forEach((length, point) => {
      const center = centers[trips.centers[point]];
      assertAlmostEquals(length, domain.distance(demand.at(point), center), 1e-9);
    });
  });

  it("closes the gap from both sides once a question has stayed open", () => {
    const points = uniformPoints(square(), 400, 2);
    const { radius, optimal, witness } = new Problem(square(), points).kCenter(30);
    assert(optimal);
    assertForces(square(), witness.map((point) => points[point]), radius, 30);
  });

  it("never gives a worse answer or a weaker bound for more work", () => {
    const problem = new Problem(comb, towns);
    const covers = [0, 3e5, 1e6, 3e6, 4e6, 6e6, 1e7].map((maxWork) =>
      problem.kCenter(30, { maxWork })
    );
    covers.slice(1).forEach(({ radius, lowerBound }, i) => {
      assert(radius <= covers[i].radius && lowerBound >= covers[i].lowerBound, `Limit ${i + 1}`);
    });
    assert(covers.at(-1).radius < 0.8 * covers[0].radius);
  });

  it("needs no more centers for a reach than kCenter shows to be enough", () => {
    const problem = new Problem(comb, towns);
    const { radius, optimal } = problem.kCenter(30);
    const fewest = problem.fewestCenters(radius);
    assertEquals([optimal, fewest.optimal, fewest.centers.length], [true, true, 30]);
  });
});
