import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readJob } from "../../lib/output/job.ts";
import { Problem } from "../../mod.ts";
import { createHandler } from "../../server/mod.ts";
import { circlePoints } from "../fixtures/shapes.ts";
import { ask, dataOf, errorOf, over, RING, ROOM } from "./client.ts";

const handler = createHandler();

// Four towns on a line, of 1,000 people in all. Two sites are near them, and one is between.
const STRIP = { ring: [[0, 0], [1000, 0], [1000, 20], [0, 20]] };
const TOWNS = { csv: "name,x,y,people\nA,0,10,500\nB,100,10,300\nC,400,10,150\nD,1000,10,50\n" };
const SITES = String.raw`sites: { csv: "x,y,beds\n0,10,600\n400,10,900\n1000,10,100" }`;
const p = { polygon: STRIP, points: TOWNS, weights: "people" };

describe("each question", () => {
  const answers = {
    "kCenter(k: 1": ["LONGEST", 500],
    "kCenter(k: 1, share: 0.95": ["LONGEST", 200],
    "fewestCenters(radius: 50, share: 0.9": ["COUNT", 2],
    [`fewestCenters(radius: 600, backup: 600, ${SITES}`]: ["COUNT", 3],
    "maxCover(k: 1, reach: 50": ["COVERED", 800],
    [`maxCover(k: 1, reach: 100, capacity: 700, ${SITES}`]: ["COVERED", 700],
    [`kMedian(k: 1, ${SITES}`]: ["AVERAGE", 140],
  };
  for (const [call, [kind, value]] of Object.entries(answers)) {
    it(`${call.replace(SITES, "sites")}) has its objective`, async () => {
      const fields = "objective { kind value bound } optimal stopReason";
      const { plan } = await dataOf(handler, over(`plan: ${call}, problem: $p) { ${fields} }`), {
        p,
      });
      assertEquals([plan.objective.kind, plan.optimal, plan.stopReason], [kind, true, null]);
      assertAlmostEquals(plan.objective.value, value, 1e-6 * value);
      assertAlmostEquals(plan.objective.bound, value, 1e-5 * value);
    });
  }

  it("takes weights as a list too, in the query or in a variable", async () => {
    const query = (weights) =>
      `query ($g: PolygonInput!, $t: PointsInput!${weights === "$w" ? ", $w: Weights" : ""}) {
        maxCover(problem: { polygon: $g, points: $t, weights: ${weights} }, k: 1, reach: 1) {
          centers problem { weights } } }`;
    for (const weights of ["$w", "[1, 2, 9, 4]"]) {
      const { maxCover } = await dataOf(handler, query(weights), {
        g: STRIP,
        t: TOWNS,
        w: [1, 2, 9, 4],
      });
      assertEquals(maxCover.problem.weights, [1, 2, 9, 4]);
      assertAlmostEquals(maxCover.centers[0][0], 400, 1.001);
    }
  });

  it("gives the flows under a capacity, and the score by every measure", async () => {
    const query = over(`kMedian(problem: $p, k: 2, capacity: "beds", ${SITES}) {
      question { kind k capacity reach } capacities flows { point center weight } siteIndices
      score(within: [100]) { total mean loads within { weight share } outage { longest } } }`);
    const { question, capacities, flows, siteIndices, score } =
      (await dataOf(handler, query, { p })).kMedian;
    assertEquals(question, { kind: "AVERAGE", k: 2, capacity: "beds", reach: null });
    const [west, mid] = [siteIndices.indexOf(0), siteIndices.indexOf(1)];
    assertEquals([capacities[west], capacities[mid], score.loads[west], score.loads[mid]], [
      600,
      900,
      600,
      400,
    ]);
    const ofB = flows.filter(({ point }) => point === 1).sort((a, b) => a.weight - b.weight);
    assertEquals(ofB, [{ point: 1, center: west, weight: 100 }, {
      point: 1,
      center: mid,
      weight: 200,
    }]);
    assertEquals([score.total, score.mean, score.within], [1000, 100, [{
      weight: 750,
      share: 0.75,
    }]]);
    assertEquals(score.outage, { longest: 1000 });
  });

  it("scores a whole area", async () => {
    const query =
      `query ($g: PolygonInput!) { areaKCenter(polygon: $g, k: 0, existing: [[500, 10]]) {
      objective { kind } score(within: [5]) { total within { weight } outage { center } } } }`;
    const { objective, score } = (await dataOf(handler, query, { g: STRIP })).areaKCenter;
    assertEquals([objective.kind, score.outage], ["LONGEST", null]);
    assertAlmostEquals(score.total, 20_000, 1e-6);
    assertAlmostEquals(score.within[0].weight, 25 * Math.PI, 0.5);
  });

  it("says that a restricted two-center is for its pair, and why a search ended", async () => {
    const query = over(`restrictedTwoCenter(problem: $p, i: 0, j: 2) { question { pair { i j } } }
      kCenter(problem: $p, k: 3, maxWork: 0) { stopReason }`);
    const points = { list: circlePoints(200, 0.9).map(([x, y]) => [x + 1, y + 1]) };
    assertEquals(await dataOf(handler, query, { p: { ...ROOM, points } }), {
      restrictedTwoCenter: { question: { pair: { i: 0, j: 2 } } },
      kCenter: { stopReason: "WORK" },
    });
  });

  it("offers the points as sites to a capacity that has none", async () => {
    const query = (more) => over(`kCenter(problem: $p, k: 2, capacity: 600${more}) { radius }`);
    const { remedies } = await errorOf(handler, query(""), { p });
    assertEquals(remedies, [{ option: "sitesAtPoints", value: true }]);
    assertEquals(
      (await dataOf(handler, query(", sitesAtPoints: true"), { p })).kCenter.radius,
      600,
    );
  });

  it("comes as a report, and as GeoJSON that holds its job", async () => {
    const query = over(`kMedian(problem: $p, k: 1, ${SITES}) { geojson(job: true, within: [5])
      text: report(format: TEXT) csv: report(format: CSV, excel: true) html: report(format: HTML) }`);
    const { geojson, text, csv, html } = (await dataOf(handler, query, { p })).kMedian;
    assertEquals([/140/.test(text), csv.slice(0, 6), html.slice(0, 9)], [
      true,
      "\ufeffindex",
      "<!doctype",
    ]);
    const { polygon, points, question, options } = readJob(geojson);
    assertEquals(
      new Problem(polygon, points, options).solve(question, options).objective.value,
      140,
    );
    assertEquals(options.within, [5]);
  });

  it("has a page that compares other plans, and charts other numbers of centers", async () => {
    const query = over(`kMedian(problem: $p, k: 1, ${SITES}) { disks(atReach: true)
      report(format: HTML, sweep: [1, 2, 3], compare: { name: "<Old", centers: { list: [[900, 10]] } }) }`);
    const { disks, report } = (await dataOf(handler, query, { p })).kMedian;
    assertEquals(disks, null);
    // The average is 770 from the old place, and 30 with a center at each site.
    for (const cell of ["&#60;Old", "770", "30"]) {
      assertMatch(report, new RegExp(`>${cell}</t[dh]>`));
    }
  });

  it("saves its limit of work in its job", async () => {
    const query = over("kMedian(problem: $p, k: 1, maxWork: 5000) { geojson(job: true) }");
    const { geojson } = (await dataOf(handler, query, { p })).kMedian;
    assertEquals(readJob(geojson).options.maxWork, 5000);
  });

  it("says why the fewest centers have no sweep", async () => {
    const query = over("fewestCenters(problem: $p, radius: 50) { report(format: HTML, sweep: 2) }");
    assertMatch((await errorOf(handler, query, { p })).message, /finds that number itself/);
  });

  it("is not charted with terms that the chart would ignore", async () => {
    for (const terms of ["kind: COUNT", "reach: 5", "share: 7", "kind: COVERED, reach: -1"]) {
      const query = `{ sweepSvg(${terms}, rows: [{ k: 1, radius: 9, value: 1 }]) }`;
      assertEquals((await errorOf(handler, query)).code, "INVALID_OPTION", terms);
    }
  });

  it("is charted by its objective", async () => {
    const query = (terms) => `{ sweepSvg(${terms}, rows: [{ k: 1, radius: 9, value: 777 }]) }`;
    assertMatch((await dataOf(handler, query("kind: COVERED, reach: 5"))).sweepSvg, />777</);
    assertEquals((await errorOf(handler, query("kind: COVERED"))).code, "INVALID_OPTION");
  });

  it("pays for second centers when they are asked for", async () => {
    let steps;
    const logging = createHandler({ accessLog: (line) => ({ steps } = JSON.parse(line)) });
    const crowd = {
      ...ROOM,
      points: { list: circlePoints(2000, 0.9).map(([x, y]) => [x + 1, y + 1]) },
    };
    const stepsOf = async (field) => {
      await dataOf(logging, over(`twoCenter(problem: $p) { score { ${field} } }`), { p: crowd });
      return steps;
    };
    assert(await stepsOf("outage { center }") > await stepsOf("mean") + 100_000);
  });

  it("refuses a share that is given in percent", async () => {
    const { message } = await errorOf(
      handler,
      over("kCenter(problem: $p, k: 1, share: 90) { radius }"),
      { p },
    );
    assert(message.includes("0.9"), message);
  });
});

describe("distances", () => {
  const query = `query ($g: PolygonInput!, $from: PointsInput!, $to: PointsInput) {
    distances(polygon: $g, from: $from, to: $to, outside: DROP) }`;

  it("go around corners, and are null for a place that was dropped", async () => {
    const [g, from] = [{ ring: RING }, { list: [[4, 10], [6, 5], [50, 50]] }];
    const square = [[0, 13, null], [13, 0, null], [null, null, null]];
    assertEquals((await dataOf(handler, query, { g, from })).distances, square);
    const to = { csv: "x,y\n4,2" };
    assertEquals((await dataOf(handler, query, { g, from, to })).distances, [[8], [5], [null]]);
  });

  it("come as a file too", async () => {
    const query = `query ($g: PolygonInput!, $from: PointsInput!) {
      matrix(format: SQUARE, polygon: $g, from: $from, outside: DROP) }`;
    const from = { csv: "name,x,y\nTip,4,10\nSide,6,5\nFar,50,50" };
    const { matrix } = await dataOf(handler, query, { g: { ring: RING }, from });
    assertEquals(matrix, ",Tip,Side\nTip,0,13\nSide,13,0\n");
  });

  it("are between the columns that are named, though others would do", async () => {
    const query = `query ($g: PolygonInput!, $from: PointsInput!) {
      distances(polygon: $g, from: $from, xColumn: "east", yColumn: "north")
      areaKCenter(polygon: $g, k: 1, sites: $from, xColumn: "east", yColumn: "north") { sites } }`;
    const from = { csv: "x,y,east,north\n0,0,1,1\n0,9,3,1" };
    assertEquals(await dataOf(handler, query, { g: { ring: RING }, from }), {
      distances: [[0, 2], [2, 0]],
      areaKCenter: { sites: [[1, 1], [3, 1]] },
    });
  });

  it("are refused before any is computed if they are too many", async () => {
    let steps;
    const logging = createHandler({ accessLog: (line) => ({ steps } = JSON.parse(line)) });
    const from = { list: circlePoints(1000, 0.9).map(([x, y]) => [x + 1, y + 1]) };
    const { errors } = await ask(logging, query, { g: { ring: RING }, from });
    assertEquals(errors[0].extensions.limit, "maxDistances");
    assert(steps < 200_000, `${steps} steps`);
  });
});
