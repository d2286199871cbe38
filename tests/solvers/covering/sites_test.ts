import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Problem } from "../../../mod.ts";
import { cases, forAll } from "../../fixtures/cases.ts";
import { assertBest, assertFewest, poseHoled, roomyCases } from "./checks.ts";

const grid = (count, step) =>
  Array.from(
    { length: count ** 2 },
    (_, i) => [i % count * step, Math.floor(i / count) * step],
  );

/** Five of a case's points are the sites, and one more is an existing facility. */
function assertChoosesBest(rings, all) {
  if (all.length < 8) return;
  const posed = poseHoled(rings, all.slice(6));
  const sites = all.slice(0, 5);
  for (const options of [{ sites }, { sites, existing: [all[5]] }]) {
    for (const k of [1, 2, 3]) {
      const cover = posed.problem.kCenter(k, options);
      assertBest(posed, cover, k, options);
      const chosen = cover.siteIndices.slice(cover.existing);
      assertEquals(new Set(chosen).size, k);
      assertEquals(cover.centers.slice(cover.existing), chosen.map((site) => sites[site]));
    }
    assertFewest(posed, options);
  }
}

describe("Centers among listed sites", () => {
  it("are the best of all choices in simple polygons", () => {
    forAll(cases({ points: [8, 13] }), 40, ({ polygon, points }) => {
      assertChoosesBest([polygon], points);
    });
  });

  it("are the best of all choices around holes", () => {
    forAll(roomyCases({ points: [8, 13] }), 30, ({ rings, points }) => {
      assertChoosesBest(rings, points);
    });
  });

  it("are chosen with some sense even with no work allowed", () => {
    const problem = new Problem([[0, 0], [30, 0], [30, 2], [0, 2]], [[0, 1], [15, 1], [30, 1]]);
    const sites = [1, 2, 3, 4, 14, 29].map((x) => [x, 1]);
    const cover = problem.kCenter(3, { sites, maxWork: 0 });
    assertEquals([cover.radius, cover.siteIndices.toSorted()], [1, [0, 4, 5]]);
  });

  it("have lower bounds that rise to trips that exist", () => {
    const problem = new Problem([[0, 0], [11, 0], [11, 11], [0, 11]], grid(12, 1));
    for (const k of [5, 7, 10]) {
      const bounds = new Set();
      const onProgress = ({ lowerBound }) => bounds.add(lowerBound);
      const { optimal, radius } = problem.kCenter(k, { sites: grid(12, 1), onProgress });
      assert(optimal);
      // The first bound is half a trip. The square of a whole trip on this lattice is an integer.
      for (const bound of bounds) {
        assert(bound <= radius + 1e-12);
        assertAlmostEquals(4 * bound ** 2, Math.round(4 * bound ** 2), 1e-8);
      }
      assert(bounds.size > 1);
    }
  });

  it("are found among thousands, for more points than are scored at once", () => {
    const room = [[0, 0], [160, 0], [160, 160], [0, 160]];
    const cover = new Problem(room, grid(161, 1)).kCenter(4, { sites: grid(41, 4) });
    assert(cover.optimal);
    assertAlmostEquals(cover.radius, 40 * Math.SQRT2, 1e-9);
  });
});
