import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Problem, Region, toGeoJson, toSvg, toSweepSvg } from "../../mod.ts";
import { box, multiPolygon, places } from "../api/helpers.ts";
import { square, uniformFlat } from "../fixtures/shapes.ts";
import { elementsOf, withTag, wordsOf } from "./elements.ts";
import { CLINICS, propertiesOf, rowsOf, STRIP, towns, villages, written } from "./samples.ts";

const problem = towns(), sites = CLINICS;
const columnsOf = (csv, ...headings) =>
  rowsOf(csv).map((row) => headings.map((it) => row[it]).join(" "));
const dotsOf = (svg) =>
  withTag(elementsOf(svg), "title").filter(({ parent }) => parent.tag === "circle")
    .map(({ text, parent }) => ({ ...parent, name: text.split(/[ :]/)[0] }));

describe("The outputs of a plan with weights", () => {
  const plan = problem.maxCover(1, 100, { sites });

  it("size the points by weight, and mark who is left out", () => {
    const dots = dotsOf(toSvg(problem, plan));
    assertAlmostEquals((dots[0].r / dots[1].r) ** 2, 2, 0.01);
    const marked = dots.filter((dot) => dot.class?.includes("unserved")).map(({ name }) => name);
    assertEquals(marked, ["Cove", "Dale"]);
    // Bray is exactly as far as the reach.
    assertEquals(propertiesOf(toGeoJson(problem, plan), "point").map((it) => it.unservedWeight), [
      0,
      0,
      60,
      40,
    ]);
    assertEquals(
      columnsOf(
        written("csv", problem, plan),
        "point_weight",
        "unserved_weight",
        "objective_value",
      ),
      [
        "600 0 900",
        "300 0 900",
        "60 60 900",
        "40 40 900",
      ],
    );
  });

  it("show the other measures beside the objective", () => {
    const measures =
      /within 100 m 900 \(90%\).* within 500 m 960 \(96%\) Average trip 100 m Median trip 0 m 90th percentile 100 m Longest trip 1 km/;
    assertMatch(written("text", problem, plan, { within: [500] }), measures);
    assertMatch(wordsOf(elementsOf(toSvg(problem, plan, { within: [500] }))), measures);
    assertEquals(toGeoJson(problem, plan).cover.score.mean, 100);
    assertEquals(JSON.parse(written("json", problem, plan, { within: [500] })).score.loads, [1000]);
  });

  it("draw the reach that was asked for, and each length of `within` as a band", () => {
    const fewest = problem.fewestCenters(600);
    const radii = (options) =>
      propertiesOf(toGeoJson(problem, fewest, options), "disk").map((it) => it.radius);
    assertEquals([fewest.radius, radii({}), radii({ within: [50, 200] })], [500, [600], [
      600,
      200,
      50,
    ]]);
    assertStringIncludes(wordsOf(elementsOf(toSvg(problem, fewest))), "within 600 m");
    const bands = withTag(elementsOf(toSvg(problem, fewest, { within: [50, 200] })), "path")
      .filter(({ parent }) => parent["fill-opacity"] === "0.2");
    assertEquals(bands.length, 3);
    const region = new Region(STRIP);
    const area = written("text", region, region.kCenter(0, { existing: [[0, 10]] }), {
      within: [500],
    });
    assertStringIncludes(area, "Area within 500 50%");
  });

  it("take a point that no center can get to", () => {
    const isles = { ...multiPolygon([box(0, 0, 4, 4)], [box(9, 0, 12, 4)]), crs: null };
    const apart = new Problem(isles, places([1, 1, "Big"], [10, 1, "Small"]), {
      parts: "all",
      weights: [9, 1],
    });
    const found = apart.maxCover(1, 2, { sites: "points" });
    assertEquals(
      columnsOf(written("csv", apart, found), "status", "center", "trip", "unserved_weight"),
      [
        "inside 0 0 0",
        "inside   1",
      ],
    );
    assertEquals(propertiesOf(toGeoJson(apart, found), "point")[1].center, null);
    for (const format of ["text", "svg", "html"]) {
      assertMatch(written(format, apart, found), /Left out, beyond 2: 10% of the weight/);
    }
  });

  it("stay under 2 MB with 50,000 weighted points, every trip and bands", () => {
    const weights = Float64Array.from({ length: 50_000 }, (_, i) => 1e6 / (1 + i));
    const crowd = new Problem(square(1), uniformFlat(square(1), 50_000), { weights });
    const found = crowd.maxCover(0, 0.3, { existing: [[0.2, 0.2], [0.7, 0.6]] });
    const svg = toSvg(crowd, found, { trips: "all", within: [0.1] });
    assert(svg.length < 2e6);
    assertMatch(wordsOf(elementsOf(svg)), /An even sample of the 50,000 trips/);
  });
});

describe("The outputs of a plan with capacities", () => {
  const plan = problem.kMedian(2, { sites, capacity: "beds" });

  it("have a CSV line for each flow, with its own trip", () => {
    const headings = [
      "name",
      "center_name",
      "flow_weight",
      "trip",
      "center_load",
      "center_capacity",
    ];
    assertEquals(columnsOf(written("csv", problem, plan), ...headings).sort(), [
      "Alby West 600 0 700 700",
      "Bray Middle 200 400 300 500",
      "Bray West 100 100 700 700",
      "Cove Middle 60 0 300 500",
      "Dale Middle 40 500 300 500",
    ]);
  });

  it("show each load against its capacity, and the flows on the map", () => {
    assertMatch(written("text", problem, plan), /\(West\) .* 2 700 of 700 100 m Bray/);
    assertStringIncludes(wordsOf(elementsOf(toSvg(problem, plan))), "Middle: load 300 of 500");
    const result = toGeoJson(problem, plan);
    assertEquals(propertiesOf(result, "trip").map(({ weight }) => weight).sort(), [100, 200, 40]);
    assertEquals(propertiesOf(result, "center").map((it) => it.centerCapacity).sort(), [500, 700]);
    const flows = withTag(elementsOf(toSvg(problem, plan)), "path").filter(({ parent }) =>
      parent["stroke-opacity"]
    );
    assertEquals(flows.map(({ d }) => d.match(/M/g).length).reduce((a, b) => a + b), 5);
  });

  it("say how much finds no room, once for each point", () => {
    const full = problem.maxCover(1, 100, { sites, capacity: "beds" });
    assertEquals(columnsOf(written("csv", problem, full), "flow_weight", "unserved_weight"), [
      "600 0",
      "100 200",
      "0 60",
      "0 40",
    ]);
    assertStringIncludes(
      written("text", problem, full),
      "30% of the people (300 of 1,000), at Bray (200),",
    );
  });
});

describe("The outputs of any plan", () => {
  it("give each point's second center", () => {
    const plan = problem.kCenter(0, { existing: [[0, 10], [1000, 10]] });
    assertEquals(
      columnsOf(written("csv", problem, plan), "second_center", "second_trip")[1],
      "1 900",
    );
    const { secondCenter, secondDistance } = propertiesOf(toGeoJson(problem, plan), "point")[3];
    assertEquals([secondCenter, secondDistance], [0, 1000]);
  });

  it("draw every point's trip when asked", () => {
    const plan = problem.kCenter(0, { existing: [[50, 10]] });
    const lengths = (trips) =>
      propertiesOf(toGeoJson(problem, plan, { trips }), "trip").map((it) => it.distance);
    assertEquals([lengths("longest"), lengths("all")], [[950], [50, 50, 450, 950]]);
  });

  it("leave out a dropped point when no geometry may be null", () => {
    const some = villages(), plan = some.twoCenter();
    const count = (dropped) => propertiesOf(toGeoJson(some, plan, { dropped }), "point").length;
    assertEquals([count("null"), count("omit")], [5, 4]);
  });

  it("start a CSV with the mark for Excel only when asked", () => {
    const plan = problem.kCenter(1);
    assertEquals(
      written("csv", problem, plan, { excel: true }),
      `\ufeff${written("csv", problem, plan)}`,
    );
    assertMatch(written("csv", problem, plan), /^index,/);
  });
});

describe("A sweep", () => {
  const plans = [1, 2, 3].map((k) => problem.maxCover(k, 100, { sites }));

  it("has the objective of each plan, and names the chosen sites in its CSV", () => {
    assertStringIncludes(
      written("text", problem, plans),
      "1 900 (90%) - Proven 2 960 (96%) 60 Proven",
    );
    const csv = written("csv", problem, plans);
    assertMatch(csv, /^k,radius,lower_bound,optimal,/);
    assertEquals(columnsOf(csv, "share", "sites").slice(0, 2), ["0.9 West", "0.96 West; Middle"]);
  });

  it("is charted by its objective, with the bound of a maximum above its dot", () => {
    const rows = plans.map((plan, i) => ({ ...plan, k: i + 1 }));
    rows[0] = { ...rows[0], optimal: false, objective: { ...rows[0].objective, bound: 1000 } };
    const elements = elementsOf(toSweepSvg(rows, { unit: "m" }));
    assertStringIncludes(wordsOf(elements), "The weight within 100 m for each number");
    const bar = withTag(elements, "line").find(({ x1, x2 }) => x1 === x2);
    assertEquals(bar.y2, withTag(elements, "circle")[2].cy);
  });

  it("of the fewest centers has a row for each reach", () => {
    const counts = [60, 600].map((reach) => problem.fewestCenters(reach));
    assertStringIncludes(written("text", problem, counts), "60 m 3 Proven 600 m 1 Proven");
    assertStringIncludes(
      wordsOf(elementsOf(written("svg", problem, counts))),
      "3 centers for 60 m, and 1 center for 600 m",
    );
  });
});

describe("The speed on a floor that is drawn in millimetres", () => {
  it("is told in kilometres an hour", () => {
    const floor = new Problem(STRIP, [[0, 0], [900, 0]], { unit: "mm" });
    const text = written("text", floor, floor.oneCenter(), { speed: 1400 });
    assertStringIncludes(text, "a speed of 5.04 km an hour");
  });

  it("is told in knots or miles if it was given in them", () => {
    const floor = new Problem(STRIP, [[0, 0], [900, 0]], { unit: "mm" });
    const speeds = { "25 knots": 25 * 1852, "30 miles an": 30 * 1609.344, "50 km an": 50_000 };
    for (const [words, metres] of Object.entries(speeds)) {
      const text = written("text", floor, floor.oneCenter(), { speed: metres / 3.6 });
      assertStringIncludes(text.replaceAll("\n", " "), `a speed of ${words}`);
    }
  });
});

describe("A plan whose centers fill up", () => {
  const hall = [[0, 0], [100, 0], [100, 10], [0, 10]];
  const people = new Problem(hall, [[10, 5], [90, 5]], { weights: [30, 5], unit: "m" });
  const options = { sites: [[12, 5], [20, 5]], capacity: 15 };
  const plan = people.maxCover(2, 20, options);

  it("counts no trip for a point that finds no room, and claims no room at a second center", () => {
    const text = written("text", people, plan);
    assertStringIncludes(text, "Longest trip 10 m");
    assertStringIncludes(text, "Farthest second center, full or not");
  });

  it("gives each flow a second center other than its own, and none to a point with no center", () => {
    const rows = columnsOf(written("csv", people, plan), "trip", "second_trip");
    assertEquals(rows.sort(), [" ", "10 2", "2 10"]);
  });

  it("counts as gaining only the part of a point that finds room", () => {
    const better = people.maxCover(1, 20, { existing: [[12, 5]], sites: [[20, 5]], capacity: 10 });
    assertMatch(written("html", people, better), /shorter for 28.6% of the weight \(10\)/);
  });

  it("says on its map that only the count is proven", () => {
    const count = people.fewestCenters(90, { ...options, capacity: 20 });
    assertStringIncludes(wordsOf(elementsOf(toSvg(people, count))), "optimal: no fewer centers");
  });
});
