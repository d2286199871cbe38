import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { priceOf } from "../../server/costs.ts";
import { optionsFromEnvironment } from "../../server/environment.ts";
import { createHandler, DEFAULT_LIMITS } from "../../server/mod.ts";
import { circlePoints, square } from "../fixtures/shapes.ts";
import {
  ask,
  dataOf,
  errorOf,
  over,
  POINTS,
  post,
  problemOf,
  RADIUS,
  RING,
  ROOM,
  SULAWESI,
} from "./client.ts";

const limited = (limits) => createHandler({ limits });
const repeat = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join(" ");

describe("a request at a limit is answered, and one past it is refused by name", () => {
  const geojson = {
    type: "GeometryCollection",
    geometries: [
      { type: "Polygon", coordinates: [[...RING, RING[0]]] },
      { type: "MultiPoint", coordinates: POINTS },
    ],
  };
  const oneFile = { p: { polygon: { geojson }, points: { geojson } } };
  const csv = { p: { ...ROOM, points: { csv: `x,y\n${POINTS.join("\n")}\n\n` } } };
  const twice = "{ ...f } fragment f on Query { a: __typename b: __typename }";
  const cases = [
    ["maxBodyBytes", '{"query":"{ __typename }"}'.length, "{ __typename }"],
    ["maxVertices", 8, RADIUS, { p: ROOM }],
    ["maxVertices", 9, RADIUS, oneFile],
    ["maxVertices", 8, "query ($g: PolygonInput!) { contains(polygon: $g, point: [1, 1]) }", {
      g: ROOM.polygon,
    }],
    ["maxPoints", 5, RADIUS, { p: ROOM }],
    ["maxPoints", 5, RADIUS, oneFile],
    ["maxPoints", 5, RADIUS, csv],
    ["maxPoints", 5, "query ($text: String!) { readPoints(text: $text) }", {
      text: JSON.stringify(POINTS),
    }],
    ["maxCenters", 3, over("kCenter(problem: $p, k: 2, existing: [[1, 1]]) { radius }"), {
      p: ROOM,
    }],
    ["maxCenters", 5, over("fewestCenters(problem: $p, radius: 0.1) { radius }"), { p: ROOM }],
    ["maxTokens", 5, "# one\n# two\n{ __typename }"],
    ["maxDepth", 3, over("twoCenter(problem: $p) { warnings { code } }"), { p: ROOM }],
    ["maxAliases", 2, twice],
    ["maxFields", 3, twice],
  ];
  for (const [index, [limit, needed, query, variables]] of cases.entries()) {
    it(`for ${limit} (case ${index})`, async () => {
      await dataOf(limited({ [limit]: needed }), query, variables);
      const error = await errorOf(limited({ [limit]: needed - 1 }), query, variables);
      assertEquals([error.code, error.limit, error.maximum], ["LIMIT_EXCEEDED", limit, needed - 1]);
      assertStringIncludes(error.message, limit);
    });
  }

  it("for maxAnswerBytes, which no answer passes", async () => {
    const long = "x".repeat(90);
    const query = over(`candidatePairs(problem: $p) { i ${long}: __typename }
      twoCenter(problem: $p) { svg assignment } problem(problem: $p) { outline }`);
    const size = JSON.stringify(await dataOf(limited({}), query, { p: ROOM })).length;
    await dataOf(limited({ maxAnswerBytes: Math.ceil(size * 1.1) }), query, { p: ROOM });
    const error = await errorOf(limited({ maxAnswerBytes: size - 1 }), query, { p: ROOM });
    assertEquals(error.limit, "maxAnswerBytes");
  });

  it("for a body that does not state its length, which is not read to its end", async () => {
    let chunks = 0;
    const body = new ReadableStream({
      pull: (controller) =>
        chunks++ < 1000 ? controller.enqueue(new Uint8Array(100)) : controller.close(),
    });
    assertEquals((await post(limited({ maxBodyBytes: 1000 }), body)).status, 413);
    assert(chunks < 20, `Read ${chunks} chunks`);
  });
});

describe("input that would cost far more than its size", () => {
  const handler = createHandler();
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  const doubling = repeat(40, (at) => `fragment f${at} on Query { ...f${at + 1} ...f${at + 1} }`);
  const cases = {
    "fragments that double": [
      `{ ...f0 } ${doubling} fragment f40 on Query { __typename }`,
      "maxFields",
    ],
    "unused fragments that double": [`{ __typename } ${doubling}`, "maxFields"],
    "fragments that double behind a name given twice": [
      `{ ...f0 } ${doubling} fragment f0 on Query { __typename }`,
      "maxFields",
    ],
    "fragments in a cycle": ["{ ...f } fragment f on Query { ...f }", '"f" within itself'],
    "unused fragments": [
      `{ __typename } fragment f on Query { ${"a ".repeat(2000)} }`,
      "maxFields",
    ],
    "a query of millions of lines": [`${"\n".repeat(3_900_000)}{ ${"x ".repeat(100)} }`, "maxWork"],
    "deep brackets": [`{ contains(point: ${nested(4000)}) }`, "nested more than 64"],
    "a long name": [`{ ${"a".repeat(101)}: __typename }`, "more than 100 characters"],
    "variables inside GeoJSON": [
      "query ($g: GeoJSON) { contains(point: [0, 0], polygon: { geojson: { features: [$g, $g] } }) }",
      "not for a part",
    ],
    "long headings, which every row would repeat": [
      "query ($text: String!) { readPoints(text: $text) }",
      "maxWork",
      { text: `x,y${`,${"h".repeat(150)}`.repeat(30)}\n${`1,1${",a".repeat(30)}\n`.repeat(5000)}` },
    ],
    "a name that every point would repeat": [over("problem(problem: $p) { names }"), "maxWork", {
      p: {
        ...ROOM,
        points: {
          geojson: {
            type: "Feature",
            properties: { name: "n".repeat(500_000) },
            geometry: { type: "MultiPoint", coordinates: Array(5000).fill([1, 1]) },
          },
        },
      },
    }],
    "an object of many members": [RADIUS, "more than 1000 members", {
      p: { ...Array(1001).fill(0) },
    }],
    "a CSV of one endless row": [RADIUS, "maxWork", {
      p: { ...ROOM, points: { csv: ",".repeat(3_000_000) } },
    }],
    "deep JSON": [RADIUS, "nested more than 64", { p: JSON.parse(nested(100)) }],
    "a swarm of empty objects": [RADIUS, "arrays and objects", { p: Array(600_000).fill({}) }],
    "a CSV of many short rows": [RADIUS, "maxPoints", {
      p: { ...ROOM, points: { csv: "1,1\r".repeat(300_000) } },
    }],
  };
  for (const [name, [query, words, variables]] of Object.entries(cases)) {
    it(`is refused: ${name}`, async () => {
      assertStringIncludes((await errorOf(handler, query, variables)).message, words);
    });
  }

  it("is refused in a URL too", async () => {
    const search = new URLSearchParams({ query: RADIUS, variables: `{"p":${nested(100)}}` });
    const response = await handler(new Request(`http://localhost/graphql?${search}`));
    assertStringIncludes(await response.text(), "nested more than 64");
  });

  it("is not seen in brackets and quotes within strings", async () => {
    const name = `\\"${"[".repeat(100)}\\`;
    const p = { ...ROOM, points: { csv: `x,y,name\n1,1,"${name.replace('"', '""')}"` } };
    const { problem } = await dataOf(handler, over("problem(problem: $p) { names }"), { p });
    assertEquals(problem.names, [name]);
  });
});

describe("the request's budget of work", () => {
  const size = { vertices: SULAWESI.polygon.ring.length, points: SULAWESI.points.list.length };
  const preparation = priceOf("prepare", size);
  const circle = problemOf(square(2), circlePoints(2000, 1));

  it("pays once for a problem that fields share, and again for another", async () => {
    const handler = limited({ maxWork: Math.floor(1.5 * preparation) });
    const query = `query ($p: ProblemInput!, $q: ProblemInput!) {
      ${
      repeat(10, (at) => `a${at}: problem(problem: $p) { size }`)
    } problem(problem: $q) { size } }`;
    await dataOf(handler, query, { p: SULAWESI, q: ROOM });
    const error = await errorOf(handler, query, { p: SULAWESI, q: SULAWESI });
    assertEquals([error.code, error.limit], ["WORK_LIMIT", "maxWork"]);
  });

  it("pays once for a polygon and points that fields share as separate variables", async () => {
    const problem =
      "problem(problem: { polygon: { ring: $ring }, points: { list: $list } }) { size }";
    const query = `query ($ring: [Point!]!, $list: [Point!]!) { a: ${problem} b: ${problem} }`;
    const handler = limited({ maxWork: Math.floor(1.5 * preparation) });
    await dataOf(handler, query, { ...SULAWESI.polygon, ...SULAWESI.points });
  });

  it("ends a search with a drawn cover and true bounds, the same every time", async () => {
    const handler = limited({ maxWork: 6_000_000 });
    const query = over("kCenter(problem: $p, k: 19) { radius lowerBound optimal assignment svg }");
    const { kCenter } = await dataOf(handler, query, { p: circle });
    // Some center serves 106 points in a row.
    const optimum = Math.sin(105 * Math.PI / 2000);
    assertEquals([kCenter.optimal, kCenter.assignment.length], [false, 2000]);
    assert(kCenter.lowerBound <= optimum + 1e-9 && optimum <= kCenter.radius + 1e-9);
    assertEquals(await dataOf(handler, query, { p: circle }), { kCenter });
  });

  it("cannot be raised by the caller", async () => {
    const query = over("kCenter(problem: $p, k: 19, maxWork: 1e18) { optimal }");
    const { kCenter } = await dataOf(limited({ maxWork: 6_000_000 }), query, { p: circle });
    assertEquals(kCenter.optimal, false);
  });

  it("is named by a step of the paper that cannot finish", async () => {
    const maxWork = priceOf("prepare", { vertices: 4, points: 2000 }) + 1000;
    const query = over("candidatePairs(problem: $p) { i }");
    assertEquals((await errorOf(limited({ maxWork }), query, { p: circle })).limit, "maxWork");
  });

  const calls = {
    searches: (at) => `a${at}: kCenter(problem: $p, k: 5) { radius }`,
    pictures: (at) => `twoCenter(problem: $p) { a${at}: svg }`,
    disks: (at) => `twoCenter(problem: $p) { a${at}: disks }`,
  };
  for (const [name, call] of Object.entries(calls)) {
    it(`is not multiplied by aliases of ${name}`, async () => {
      const handler = createHandler({ limits: { maxWork: 4 * preparation, maxAliases: 100 } });
      await dataOf(handler, over(call(0)), { p: SULAWESI });
      const { errors } = await ask(handler, over(repeat(100, call)), { p: SULAWESI });
      assert(errors.length > 50, `${errors.length} of 100 were refused`);
      assert(errors.every(({ extensions }) => extensions.code === "WORK_LIMIT"));
    });
  }
});

describe("setting a limit", () => {
  const fromEnvironment = (variables) =>
    optionsFromEnvironment((name) => variables[name], DEFAULT_LIMITS);

  it("works by environment variable", () => {
    const variables = { MAX_BODY_BYTES: "1e6", MAX_WORK: "Infinity", MAX_POINTS: 9, MAX_DEPTH: "" };
    const limits = { ...DEFAULT_LIMITS, maxBodyBytes: 1e6, maxWork: Infinity, maxPoints: 9 };
    assertEquals(fromEnvironment(variables), { limits });
  });

  it("lifts it with Infinity", async () => {
    const limits = Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, Infinity]));
    assert((await dataOf(limited(limits), RADIUS, { p: ROOM })).twoCenter.radius > 0);
  });

  it("fails loudly for a bad name or value", () => {
    assertThrows(() => fromEnvironment({ MAX_POINTS: "10k" }), RangeError, 'MAX_POINTS is "10k"');
    assertThrows(() => limited({ maxPoint: 1 }), RangeError, "no limit named maxPoint");
    for (const maxWork of [NaN, 0, -1, 1.5, "9", null]) {
      assertThrows(() => limited({ maxWork }), RangeError, "maxWork is");
    }
  });
});
