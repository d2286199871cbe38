// Large requests that 0.1.0 answered at the default limits, and that must not run out of work.
import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createHandler, WORKER_LIMITS } from "../../server/mod.ts";
import { circlePoints, square, star } from "../fixtures/shapes.ts";
import { dataOf, over } from "./client.ts";

const handler = createHandler();
const triangle = (x, y, size) => [[x, y], [x + size, y], [x + size, y + size]];
const MAINLAND = [[-100, 0], [-1, 0], [-1, 100], [-100, 100]];
const TOWNS = [[-90, 50], [-80, 50], [-20, 50], [-10, 50]];
/** The corners of more islets than there is work to build. */
const CORNERS = Array.from({ length: 14_000 }, (_, at) => [at % 140, Math.floor(at / 140)]);

const withIslets = (rings) => ({
  geojson: {
    type: "MultiPolygon",
    crs: null,
    coordinates: [[MAINLAND], ...CORNERS.map(([x, y]) => rings(x, y))],
  },
});
const withLake = (x, y) => [triangle(x, y, 0.9), triangle(x + 0.5, y + 0.1, 0.2)];

describe("a mainland among 14,000 islets", () => {
  it("is drawn with those in view", async () => {
    const p = { polygon: withIslets(withLake), points: { list: TOWNS } };
    const { twoCenter } = await dataOf(handler, over("twoCenter(problem: $p) { radius svg }"), {
      p,
    });
    assertAlmostEquals(twoCenter.radius, 5, 1e-9);
    const [, backdrop] = twoCenter.svg.match(/<path [^>]*?d="([^"]*)"/);
    assert(backdrop.match(/M/g).length > 1000, "The islets in the margin are not drawn");
  });

  it("is chosen when each islet has a lake and a town", async () => {
    const list = TOWNS.concat(CORNERS.map(([x, y]) => [x + 0.8, y + 0.5]));
    const p = { polygon: withIslets(withLake), points: { list }, outside: "DROP" };
    const query = over("twoCenter(problem: $p) { radius outside }");
    const { twoCenter } = await dataOf(handler, query, { p });
    assertAlmostEquals(twoCenter.radius, 5, 1e-9);
    assertEquals(twoCenter.outside.length, CORNERS.length);
  });

  it("is chosen when every point is off its shore", async () => {
    const list = [[-90, -1], [-80, -1]];
    const p = { polygon: withIslets(withLake), points: { list }, outside: "SNAP" };
    const { oneCenter } = await dataOf(handler, over("oneCenter(problem: $p) { centers }"), { p });
    const [[x, y]] = oneCenter.centers;
    assert(Math.hypot(x + 85, y) < 1e-9, `The center is at ${x}, ${y}`);
  });
});

describe("a map of 100 facilities among 20,000 points", () => {
  it("is not held up by measures that the request did not ask for", async () => {
    const list = circlePoints(20_000), existing = JSON.stringify(list.slice(0, 100));
    const p = { polygon: { ring: square(2) }, points: { list } };
    const query = over(`kCenter(problem: $p, k: 0, existing: ${existing}) { svg }`);
    // A fifth of the most points get a fifth of the work.
    const { kCenter } = await dataOf(createHandler({ limits: { maxWork: 12e6 } }), query, { p });
    assert(kCenter.svg.includes("Average trip") && !kCenter.svg.includes("center is out"));
  });
});

describe("under the limits for Workers", () => {
  it("an islet beside the polygon does not make snapping dearer", async () => {
    const query = over("problem(problem: $p) { size }");
    const points = { list: circlePoints(300, 0.9) };
    const steps = [];
    const accessLog = (line) => steps.push(JSON.parse(line).steps);
    for (const islets of [[], [[triangle(5, 5, 1)]]]) {
      const geojson = { type: "MultiPolygon", crs: null, coordinates: [[star(2000)], ...islets] };
      const p = { polygon: { geojson }, points, outside: "SNAP" };
      await dataOf(createHandler({ limits: WORKER_LIMITS, accessLog }), query, { p });
    }
    assert(steps[1] < 1.3 * steps[0], `${steps[1]} steps, against ${steps[0]}`);
  });
});
