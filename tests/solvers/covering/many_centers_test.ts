import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Problem } from "../../../mod.ts";
import { cases, forAll } from "../../fixtures/cases.ts";
import { FAMILIES, rotate, uniformPoints } from "../../fixtures/shapes.ts";
import { bySetCover } from "./checks.ts";

const comb = FAMILIES.comb(40, 3);
const towns = uniformPoints(comb, 400, 3);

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

  it("proves the same radius with few rows active, and on another mesh, as with all of them", () => {
    const shore = FAMILIES.comb(400, 5);
    const points = uniformPoints(shore, 320, 5);
    const problem = new Problem(shore, points);
    const { radius, optimal, centers, assignment, witness } = problem.kCenter(14, {
      existing: [points[0]],
    });
    const trips = points.map((point, i) => problem.region.distance(point, centers[assignment[i]]));
    assert(optimal);
    assertAlmostEquals(Math.max(...trips), radius, 1e-9 * radius);
    // The witness is too short a list for any row to be left inactive.
    const alone = new Problem(shore, witness.map((point) => points[point]));
    assert(witness.length < 280);
    assertAlmostEquals(alone.kCenter(14, { existing: [points[0]] }).radius, radius, 1e-9 * radius);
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
