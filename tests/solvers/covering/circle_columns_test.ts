import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { demandAt } from "../../../lib/paths/demand_points.ts";
import { CircleColumns } from "../../../lib/solvers/covering/circle_columns.ts";
import { Core } from "../../../lib/solvers/covering/core.ts";
import { pillars } from "../../fixtures/holed.ts";
import { latticePoints, polar, square, withDuplicates } from "../../fixtures/shapes.ts";
import { domainFrom } from "../../paths/domains.ts";

/** The rows of each column, with the dead ends walled off as they are in a search. */
function sweep(domain, places, radius) {
  const core = new Core({ domain, at: (point) => places[point], all: demandAt(domain, places) });
  places.forEach((_, point) => core.add(point, Infinity, radius));
  return new CircleColumns(domain, core.rows, radius).current([]).map(({ rows }) => rows);
}

describe("The sweep of the circles", () => {
  it("lists all that any place reaches, whether the circles meet walls or not", () => {
    for (const rings of [[square(4)], pillars(4)]) {
      const domain = domainFrom(rings);
      const settled = (points) => points.map(([x, y]) => domain.settle(x, y));
      for (const [seed, radius] of [0.5, Math.SQRT1_2, 1, 1.5, 2.5].entries()) {
        const places = settled(withDuplicates(latticePoints(rings[0], 25, seed + 1, 0.5), 3));
        const columns = sweep(domain, places, radius);
        for (const center of settled(latticePoints(rings[0], 300, seed + 1, 0.25))) {
          const reached = [...places.keys()]
            .filter((point) => domain.distance(places[point], center) <= radius);
          assert(
            columns.some((rows) => reached.every((row) => rows.includes(row))),
            `No column at ${radius} has ${reached}`,
          );
        }
      }
    }
  });

  it("finds the one place where two circles touch, in any direction", () => {
    const domain = domainFrom([square(4)]);
    for (let eighth = 0; eighth < 8; eighth++) {
      const places = [domain.settle(0, 0), domain.settle(...polar(2, eighth * Math.PI / 4))];
      assertEquals(sweep(domain, places, 1), [[0, 1]]);
    }
  });

  it("loses no row where a circle just touches the mouth of a dead end", () => {
    const room = [[-20, -20], [12, -9], [10, -2], [13, 0], [10, 2], [12, 9], [-20, 20]];
    const domain = domainFrom([room, [[-18, 0], [-18, 1], [-17, 0]]]);
    const place = domain.settle(5, 0);
    assertEquals(sweep(domain, [place, place], 5), [[0, 1]]);
  });
});
