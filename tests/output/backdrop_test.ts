import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Problem, toSvg } from "../../mod.ts";
import { elementsOf, withTag } from "./elements.ts";
import { areaOf } from "./rings.ts";

const box = (x, y, size) => [[x, y], [x + size, y], [x + size, y + size], [x, y + size]];
const SHORE = [[0, 0], [20, 0], [20, 2], [2, 2], [2, 20], [0, 20]];

/** The areas of the rings of the parts that are not in use, as shares of the first's. */
function backdropOf(island, options) {
  const polygon = { type: "MultiPolygon", crs: null, coordinates: [[SHORE], island] };
  const problem = new Problem(polygon, [[1, 1]], options);
  const [{ d }] = withTag(elementsOf(toSvg(problem, problem.oneCenter())), "path");
  const areas = d.split("M").slice(1).map((data) => {
    const ring = [[0, 0]];
    for (const [, axis, length] of data.matchAll(/([hv])(-?\d+)/g)) {
      const [x, y] = ring.at(-1);
      ring.push(axis === "h" ? [x + +length, y] : [x, y + +length]);
    }
    return areaOf(ring);
  });
  return areas.map((area) => Number((area / areas[0]).toFixed(2)));
}

describe("a part that is not in use is drawn", () => {
  const [island, lake] = [box(5, 5, 10), box(6, 6, 5)];

  it("with its holes empty, however its rings are wound", () => {
    assertEquals(backdropOf([island, lake]), [1, -0.25]);
    assertEquals(backdropOf([island.toReversed(), lake]), [1, -0.25]);
    assertEquals(backdropOf([island, lake.toReversed(), []]), [1, -0.25]);
  });

  it("with its holes painted if they are filled", () => {
    assertEquals(backdropOf([island, lake.toReversed()], { holes: "fill" }), [1, 0.25]);
  });

  it("less the obstacles", () => {
    const obstacles = { type: "Polygon", crs: null, coordinates: [lake] };
    assertEquals(backdropOf([island], { obstacles }), [1, -0.25]);
  });
});
