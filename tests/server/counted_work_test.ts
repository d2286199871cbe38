// Work that a request must not get for nothing, told by the steps in the access log.
import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Region, WorkBudget } from "../../mod.ts";
import { createHandler, WORKER_LIMITS } from "../../server/mod.ts";
import { pillars } from "../fixtures/holed.ts";
import { circlePoints, star } from "../fixtures/shapes.ts";
import { ask, over } from "./client.ts";

const box = (x, y, size) => [[x, y], [x + size, y], [x + size, y + size], [x, y + size]];
const planar = (coordinates) => ({ geojson: { type: "MultiPolygon", crs: null, coordinates } });
const onRegion = (fields) => `query ($g: PolygonInput!) { ${fields} }`;
const aliases = (count, field) =>
  Array.from({ length: count }, (_, at) => `a${at}: ${field}`).join(" ");

async function logged(query, variables, limits) {
  let steps;
  const handler = createHandler({ limits, accessLog: (line) => ({ steps } = JSON.parse(line)) });
  return { ...await ask(handler, query, variables), steps };
}

describe("around holes", () => {
  const hall = pillars(400);

  it("first covers that run out of work pay for it, up to a fifth past the limit", async () => {
    const pins = hall.map((ring, at) => at === 0 ? ring : box(...ring[0], 0.01));
    const halls = [0, 1000].map((dx) => pins.map((ring) => ring.map(([x, y]) => [x + dx, y])));
    const list = [[0.5, 0.5], [60.5, 60.5], [1000.5, 0.5], [1060.5, 60.5]];
    const p = { polygon: planar(halls), points: { list }, parts: 2 };
    const query = over(aliases(30, "twoCenter(problem: $p, maxWork: 0) { radius }"));
    const maxWork = 1_000_000;
    const { errors, steps } = await logged(query, { p }, { maxWork });
    assertEquals(errors.map(({ extensions }) => extensions.limit), Array(30).fill("maxWork"));
    assert(1.2 * maxWork <= steps && steps < 1.25 * maxWork, `${steps} steps`);
  });

  it("a disk costs the module's own steps", async () => {
    const g = planar([hall]);
    const maxWork = new WorkBudget(Infinity);
    new Region(g.geojson).disk([1, 1], 60, { maxWork });
    const disk = (radius) => onRegion(`disk(polygon: $g, center: [1, 1], radius: ${radius})`);
    const [small, large] = [await logged(disk(0.1), { g }), await logged(disk(60), { g })];
    const share = (large.steps - small.steps) / maxWork.spent;
    assert(0.9 < share && share < 1.3, `${share} times the module's steps`);
  });
});

describe("a search", () => {
  const points = { list: circlePoints(500, 0.4).map(([x, y]) => [x + 0.5, y + 0.5]) };
  const room = { polygon: planar([[box(0, 0, 1)]]), points };
  const hall = { polygon: planar([[box(0, 0, 1), box(0.4, 0.4, 0.2)]]), points };
  const searches = [
    ["for many centers", room, "kCenter(k: 19", 1],
    ["around a hole", hall, "kCenter(k: 19", 1],
    ["for the average", room, "kMedian(k: 19", 1],
    ["for many centers on a Worker", room, "kCenter(k: 19", 1, WORKER_LIMITS],
    ["around a hole on a Worker", hall, "kCenter(k: 19", 2.5, WORKER_LIMITS],
    ["for the average on a Worker", room, "kMedian(k: 19", 2.5, WORKER_LIMITS],
  ];
  for (const [name, p, call, price, limits] of searches) {
    it(`${name} costs ${price} a step`, async () => {
      const query = (steps) => over(`${call}, problem: $p, maxWork: ${steps}) { optimal }`);
      const stepsAt = async (steps) => (await logged(query(steps), { p }, limits)).steps;
      assertAlmostEquals((await stepsAt(2e6) - await stepsAt(1e6)) / 1e6, price, 0.15);
    });
  }

  it("takes half of the work, and many take two thirds", async () => {
    const maxWork = 3e6;
    for (const [count, share] of [[1, 1 / 2], [4, 2 / 3]]) {
      const query = over(aliases(count, "kCenter(problem: $p, k: 19) { optimal }"));
      const { steps } = await logged(query, { p: room }, { maxWork });
      assertAlmostEquals(steps / maxWork, share, 0.08);
    }
  });
});

describe("a region's warnings", () => {
  const islets = circlePoints(1000, 0.9).map(([x, y]) => [box(x, y, 1e-9)]);
  const g = planar([[star(4000)], ...islets]);
  const warned = (count) =>
    onRegion(`region(polygon: $g) { ${aliases(count, "warnings { code }")} }`);

  it("are refused if the parts take more work to cut than there is", async () => {
    const lakes = Array.from({ length: 500 }, (_, x) => [box(x, 0, 0.9), box(x + 0.2, 0.2, 0.2)]);
    const { errors } = await logged(warned(1), { g: planar(lakes) }, { maxWork: 2_000_000 });
    assertEquals([errors[0].extensions.limit, errors[0].path], ["maxWork", ["region", "a0"]]);
  });

  it("pay for the search for parts within parts, and only once", async () => {
    const rings = await logged(onRegion("region(polygon: $g) { polygons }"), { g });
    const [once, often] = [await logged(warned(1), { g }), await logged(warned(30), { g })];
    assert(once.steps > rings.steps + 3_000_000, `${once.steps} steps, against ${rings.steps}`);
    assert(often.steps < once.steps + 10_000, `${often.steps} steps, against ${once.steps}`);
  });
});

describe("a picture", () => {
  it("costs more for many rings than for one with as many vertices", async () => {
    const stepsOfAnother = async (others) => {
      const p = { polygon: planar([[box(-900, 0, 9)], ...others]), points: { list: [[-899, 1]] } };
      const drawn = (count) => over(`oneCenter(problem: $p) { ${aliases(count, "svg")} }`);
      return (await logged(drawn(2), { p })).steps - (await logged(drawn(1), { p })).steps;
    };
    const many = await stepsOfAnother(Array.from({ length: 1000 }, (_, x) => [box(x, 0, 0.5)]));
    const one = await stepsOfAnother([[circlePoints(4000, 1)]]);
    assert(many > one + 70_000, `${many} steps, against ${one}`);
  });
});

describe("in lon/lat", () => {
  const multi = (coordinates) => ({ geojson: { type: "MultiPolygon", coordinates } });

  it("a longitude of any size takes few steps", async () => {
    const g = multi([[box(0, 0, 1)], [box(2, 0, 1)]]);
    const query = onRegion(`contains(polygon: $g, point: [3.6e19, 5])
      distance(polygon: $g, a: [-3.6e19, 5], b: [3.6e19, 5])`);
    const { data, errors, steps } = await logged(query, { g });
    assertEquals([data.contains, errors[0].extensions.code], [false, "POINTS_OUTSIDE"]);
    assert(steps < 100_000, `${steps} steps`);
  });

  it("a part with 100,000 edges across the globe is drawn beside the one in use", async () => {
    const zigzag = Array.from({ length: 99_990 }, (_, at) => [at % 2 ? 170 : 1.01, at / 2000]);
    const polygon = multi([[box(0, 0, 1)], [[...zigzag, [175, 80], [175, -1]]]]);
    const p = { polygon, points: { list: [[0.5, 0.5]] } };
    const { data } = await logged(over("oneCenter(problem: $p) { svg }"), { p });
    assert(data.oneCenter.svg.startsWith("<svg"));
  });
});
