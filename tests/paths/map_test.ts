import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { pointOn } from "../../lib/paths/arc.ts";
import { DemandPoints } from "../../lib/paths/demand_points.ts";
import { conesIn, trianglesOf } from "../../lib/paths/map_details.ts";
import { cases, forAll } from "../fixtures/cases.ts";
import { pillars } from "../fixtures/holed.ts";
import { holedCases } from "../fixtures/holed_cases.ts";
import {
  between,
  circlePoints,
  counterClockwise,
  flatten,
  rotate,
  square,
  turn,
} from "../fixtures/shapes.ts";
import { VisibilityGraph } from "../oracle/mod.ts";
import { straight } from "../oracle/polygon.ts";
import { domainFrom, located } from "./domains.ts";

const KINDS = {
  "with holes": holedCases({ holes: [1, 6], points: [8, 8] }),
  "without holes": cases({ points: [8, 8] })
    .map(({ polygon, points }) => ({ rings: [counterClockwise(polygon)], points })),
};

/** Checks maps from the first point, with limits that end exactly at other points. */
function forMaps(kind, runs, check) {
  forAll(kind, runs, ({ rings, points: given }) => {
    const domain = domainFrom(rings);
    const graph = new VisibilityGraph(rings[0], rings.slice(1));
    const points = given.map((p) => graph.admit(p)).concat(rings.flat());
    const truth = (p) => graph.distance(points[0], p);
    for (const limit of [Infinity, truth(points[1]), truth(points.at(-1))]) {
      const map = domain.map(located(domain, points[0]), limit);
      check({ domain, graph, map, points, truth, margin: domain.tolerance(0) / 4 });
    }
  });
}

/** A point in each of the triangles that hold it. */
function everyLocation(domain, [x, y]) {
  const holds = (triangle) => {
    const corners = domain.corners(triangle).map((corner) => [corner.x, corner.y]);
    return corners.every((b, i) => turn(corners.at(i - 1), b, [x, y]) >= 0);
  };
  return Array.from({ length: domain.triangleCount }, (_, triangle) => ({ x, y, triangle }))
    .filter(({ triangle }) => holds(triangle));
}

function distanceToArc(arc, p) {
  const angle = Math.atan2(p[1] - arc.y, p[0] - arc.x);
  const angles = arc.from <= angle && angle <= arc.to ? [angle] : [arc.from, arc.to];
  return Math.min(...angles.map((at) => pointOn(arc, at)).map(({ x, y }) => straight([x, y], p)));
}

/** The place on a path that is so far along it. */
function placeAlong(path, length) {
  for (let leg = 1; leg < path.length; leg++) {
    const step = straight(path[leg - 1], path[leg]);
    if (length <= step) return between(path[leg - 1], path[leg], length / step);
    length -= step;
  }
}

for (const [name, kind] of Object.entries(KINDS)) {
  describe(`A shortest-path map ${name}`, () => {
    it("is the same from its floor on, with fewer funnels, and gives at most the floor under it", () => {
      let dropped = 0;
      forMaps(kind, 25, ({ domain, map, points, truth }) => {
        const floor = 0.9 * Math.min(map.limit, Math.max(...points.map(truth)));
        const band = domain.map(map.source, map.limit, undefined, () => floor);
        dropped += map.size - band.size;
        for (const place of points.flatMap((p) => everyLocation(domain, p))) {
          const [length, given] = [map.distance(place), band.distance(place)];
          assert(given === length || (given === floor && length < floor));
          if (length >= floor) assertEquals(band.lastBend(place), map.lastBend(place));
        }
        assertEquals(band.arcs(1.01 * floor), map.arcs(1.01 * floor));
      });
      assert(dropped > 0);
    });

    it("is true within its limit in every triangle that holds a place, and never too short", () => {
      forMaps(kind, 80, ({ domain, map, points, truth, margin }) => {
        for (const p of points) {
          const length = truth(p);
          for (const place of everyLocation(domain, p)) {
            if (length > map.limit) assert(map.distance(place) >= length - margin);
            else assertAlmostEquals(map.distance(place), length, margin);
          }
        }
      });
    });

    it("names a last bend that sees the place, and has that cone on file", () => {
      forMaps(kind, 50, ({ domain, graph, map, points, truth, margin }) => {
        for (const p of points.filter((point) => truth(point) <= map.limit)) {
          const place = located(domain, p);
          const { x, y, distance } = map.lastBend(place);
          assert(graph.sees([x, y], p));
          assert(straight([x, y], p) > 0 || distance === 0);
          assertAlmostEquals(distance + straight([x, y], p), truth(p), margin);
          assert(trianglesOf(map).includes(place.triangle));
          assert(
            conesIn(map, place.triangle).some((cone) => {
              const leftOf = (ray) => ray.x * (p[1] - cone.y) - ray.y * (p[0] - cone.x);
              return leftOf(cone.right) >= -margin && leftOf(cone.left) <= margin &&
                Math.abs(cone.distance + straight([cone.x, cone.y], p) - truth(p)) <= margin;
            }),
          );
        }
      });
    });

    it("has arcs only at the radius, and one wherever a path passes it", () => {
      forMaps(kind, 50, ({ domain, graph, map, points, truth, margin }) => {
        const radii = [truth(points[1]), truth(points.at(-1)), 0.61 * truth(points.at(-2))];
        for (const radius of radii.filter((r) => r > margin && r <= map.limit)) {
          const arcs = map.arcs(radius);
          for (const arc of arcs) {
            assert(-Math.PI <= arc.from && arc.from < arc.to && arc.to <= Math.PI);
            for (const share of [0, 0.3, 0.5, 1]) {
              const { x, y } = pointOn(arc, arc.from + share * (arc.to - arc.from));
              assert(domain.nearest(x, y, margin), `${[x, y]} is outside`);
              // Near the tip of a needle, the nearest place may be on its other side.
              assert(
                [[0, 0], ...circlePoints(4, margin / 2)].some(([dx, dy]) => {
                  const inside = domain.settle(x + dx, y + dy);
                  return Math.abs(truth([inside.x, inside.y]) - radius) <= margin;
                }),
                `${[x, y]} is not at ${radius}`,
              );
            }
          }
          for (const p of points.filter((point) => truth(point) > radius + margin)) {
            const passed = placeAlong(graph.path(points[0], p), radius);
            assert(arcs.some((arc) => distanceToArc(arc, passed) <= margin), `No arc at ${passed}`);
          }
        }
      });
    });
  });
}

describe("A shortest-path map for some demand", () => {
  it("leaves out dead ends, and is true at the points and wherever else it reaches", () => {
    let leftOut = 0;
    for (const kind of Object.values(KINDS)) {
      forMaps(kind, 40, ({ domain, graph, map: { source, limit }, points, truth, margin }) => {
        const few = points.slice(0, 3);
        const xy = flatten(few);
        const demand = new DemandPoints(domain, { xy, triangles: domain.locateAll(xy) });
        const map = domain.map(source, limit, demand);
        for (const p of points.filter((point) => truth(point) <= limit)) {
          const length = map.distance(located(domain, p));
          if (length === Infinity && !few.includes(p)) leftOut++;
          else assertAlmostEquals(length, truth(p), margin);
        }
        for (const p of few.filter((point) => margin < truth(point) && truth(point) <= limit)) {
          const passed = placeAlong(graph.path(points[0], p), 0.61 * truth(p));
          assert(map.arcs(0.61 * truth(p)).some((arc) => distanceToArc(arc, passed) <= margin));
        }
      });
    }
    assert(leftOut > 100);
  });
});

describe("A shortest-path map", () => {
  it("draws a circle in open water as one arc, and a half circle at a wall", () => {
    const domain = domainFrom([square(), [[0.8, 0.8], [0.8, 0.9], [0.9, 0.9]]]);
    const arcsAt = (p) => domain.map(located(domain, p), 1).arcs(0.5);
    assertEquals(arcsAt([0, 0]), [{ x: 0, y: 0, radius: 0.5, from: -Math.PI, to: Math.PI }]);
    const [{ from, to }, ...others] = arcsAt([-1, 0]);
    assertEquals(others, []);
    assertAlmostEquals(from, -Math.PI / 2, 1e-13);
    assertAlmostEquals(to, Math.PI / 2, 1e-13);
  });

  it("ends a circle at the wall, though its center is among the needles along another", () => {
    const shore = [6, 5, 4, 3, 2, 1].map((y) => [0, y]);
    const ring = rotate([[0, 0], [2, 0], [4, 0], [6, 0], ...shore], Math.PI / 2);
    const domain = domainFrom([ring]);
    const arcs = domain.map(located(domain, rotate([[0, 4.5]], Math.PI / 2)[0]), 9).arcs(3);
    const turned = arcs.reduce((sum, { from, to }) => sum + to - from, 0);
    assertAlmostEquals(turned, Math.PI / 4 + Math.asin(Math.SQRT2 / 4), 1e-12);
  });

  it("takes the same room and work for a small limit, however large the polygon", () => {
    const [small, large] = [25, 2500].map((holes) => {
      const domain = domainFrom(pillars(holes));
      const source = located(domain, [9, 9]);
      domain.map(source, 0);
      const before = domain.work.steps;
      return { size: domain.map(source, 4).size, steps: domain.work.steps - before };
    });
    assert(large.size < 2 * small.size && large.steps < 2 * small.steps);
  });
});
