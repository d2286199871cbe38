import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError, Problem, toSvg } from "../../mod.ts";
import { square, star, uniformFlat } from "../fixtures/shapes.ts";
import { straight } from "../oracle/polygon.ts";
import { elementsOf, withTag, wordsOf } from "./elements.ts";
import { crowdedMaze, featuresOf, HORSESHOE, onGlobe, villages } from "./samples.ts";

const draw = (problem, cover = problem.twoCenter(), options?) =>
  elementsOf(toSvg(problem, cover, options));
const dotsOf = (elements) =>
  withTag(elements, "title").map(({ parent }) => parent).filter(({ tag }) => tag === "circle");
const pixelOf = ({ cx, cy }) => [Number(cx), Number(cy)];

/** The length of one pixel, as read off the scale bar. */
function pixelLength(elements) {
  const bar = elements.findIndex(({ d }) => /v6h[\d.]+v-6$/.test(d));
  return parseFloat(elements[bar + 1].text) / Number(/h([\d.]+)/.exec(elements[bar].d)[1]);
}

describe("toSvg", () => {
  it("states the result, that it is proven, each center's share and what was left out", () => {
    const words = wordsOf(draw(villages(), undefined, { unit: "km", credit: "Our survey" }));
    assertStringIncludes(words, "2 centers: longest trip 3 km Proven optimal.");
    assertStringIncludes(words, "2 points, longest trip 3 km to");
    assertStringIncludes(words, "1 point outside the polygon was left out. Our survey");
  });

  it("draws each point in the colour of its center's disk", () => {
    const problem = villages(), cover = problem.twoCenter(), elements = draw(problem, cover);
    const disks = elements.filter(({ tag, fill, stroke }) =>
      tag === "path" && fill && fill === stroke
    );
    assertEquals(new Set(disks.map(({ fill }) => fill)).size, 2);
    const expected = [0, 1, 2, 3].map((point) => disks[cover.assignment[point]].fill);
    assertEquals(dotsOf(elements).map(({ fill }) => fill), expected);
  });

  it("rings and names the witness", () => {
    const problem = villages(), cover = problem.twoCenter(), elements = draw(problem, cover);
    const rings = withTag(elements, "circle").filter(({ parent }) => parent.fill === "none");
    const dots = dotsOf(elements), labels = withTag(elements, "text").map(({ text }) => text);
    assertEquals(rings.map(pixelOf), cover.witness.map((point) => pixelOf(dots[point])));
    for (const point of cover.witness) assert(labels.includes(problem.name(point)));
  });

  it("draws the longest trip from its center round the corners to its point", () => {
    const problem = new Problem(HORSESHOE, [[7, 6]]);
    const elements = draw(problem, problem.kCenter(0, { existing: [[1, 6]] }));
    const { d } = elements.find(({ tag, transform }) => tag === "path" && transform);
    const [x, y, ax, ay, across, bx, by] = d.match(/-?\d+/g).map((tenths) => tenths / 10);
    const end = [x + ax + across + bx, y + ay + by];
    assertAlmostEquals(straight(end, pixelOf(dotsOf(elements)[0])), 0, 0.1);
    const length = Math.hypot(ax, ay) + across + Math.hypot(bx, by);
    assertAlmostEquals(length * pixelLength(elements), 7 + Math.sqrt(17), 0.01);
  });

  for (const size of [1e-9, 1, 1e9]) {
    it(`has y up and a true scale bar at a size of ${size}`, () => {
      const elements = draw(new Problem(square(size), [[0, 0], [size, 0], [0, size]]));
      const [origin, east, north] = dotsOf(elements).map(pixelOf), pixel = pixelLength(elements);
      assertAlmostEquals((east[0] - origin[0]) * pixel, size, size / 1000);
      assertAlmostEquals((origin[1] - north[1]) * pixel, size, size / 1000);
    });
  }

  for (const [longitude, latitude] of [[10, 0], [20, 70], [179.5, -40]]) {
    it(`has north up and one true scale in every direction at ${longitude}, ${latitude}`, () => {
      const problem = onGlobe(longitude, latitude), elements = draw(problem);
      const dots = dotsOf(elements).map(pixelOf), metres = 1000 * pixelLength(elements);
      assert(dots[0][1] < dots[2][1] && dots[2][0] < dots[3][0]);
      for (const other of [0, 3]) {
        const distance = problem.region.distance(problem.point(2), problem.point(other));
        assertAlmostEquals(straight(dots[2], dots[other]) * metres, distance, distance / 1000);
      }
    });
  }

  it("keeps names as text, and replaces characters that XML forbids", () => {
    const name = `<script>&"']]>\0\ud800\uffff😀`;
    const problem = new Problem(HORSESHOE, featuresOf([[1, 1, { name }], [9, 9, { name }]]));
    const elements = draw(problem, problem.oneCenter(), { title: name, unit: name, credit: name });
    assertEquals(withTag(elements, "script"), []);
    assertEquals(elements[1].text, `<script>&"']]>\ufffd\ufffd\ufffd😀`);
  });

  it("cuts long names short", () => {
    const rows = Array.from({ length: 1000 }, (_, i) => [i / 100, 1, { name: "'".repeat(5000) }]);
    const problem = new Problem(HORSESHOE, featuresOf(rows));
    assert(toSvg(problem, problem.twoCenter()).length < 500_000);
  });

  it("draws existing facilities as squares", () => {
    const problem = villages(),
      elements = draw(problem, problem.kCenter(1, { existing: [[1, 1]] }));
    const marks = elements.flatMap(({ text }, i) =>
      /^Center \d at/.test(text) ? [elements[i + 1].tag] : []
    );
    assertEquals(marks, ["circle", "rect"]);
    assertStringIncludes(wordsOf(elements), "1 new center and 1 existing facility");
  });

  it("gives the gap of a cover that is not proven, never rounded in its favour", () => {
    const problem = villages(),
      cover = { ...problem.twoCenter(), optimal: false, question: undefined };
    const words = wordsOf(draw(problem, { ...cover, lowerBound: 2.24999, countLowerBound: 1 }));
    assertMatch(
      words,
      /Not proven optimal.* As few as 1 center .* 2\.249, .* at most 33\.4% longer/,
    );
    assertStringIncludes(wordsOf(draw(problem, { ...cover, lowerBound: 0 })), "No lower bound");
  });

  it("lists 50 centers in the legend, counts those past 60, and says what it omits past 200", () => {
    const problem = crowdedMaze();
    const words = (k) => wordsOf(draw(problem, problem.kCenter(k, { maxWork: 1000 })));
    assertEquals(words(50).match(/\d+ points?,|no points/g).length, 50);
    assertStringIncludes(words(75), "and 15 more");
    assertStringIncludes(words(201), "disks and trips are not drawn");
  });

  it("brings its own background, which by default follows the reader's preference", () => {
    const drawn = (theme) => draw(villages(), undefined, { theme });
    const paper = (theme) => withTag(drawn(theme), "rect")[0].fill;
    assertEquals(["light", "dark", undefined].map(paper), ["#ffffff", "#14181d", "#ffffff"]);
    assertMatch(withTag(drawn(undefined), "style")[0].text, /prefers-color-scheme:dark.*#14181d/);
    assertEquals(withTag(drawn("light"), "style"), []);
  });

  it("stays under 2 MB with 100,000 points among 100,000 spikes", () => {
    const polygon = star(100_000), problem = new Problem(polygon, uniformFlat(polygon, 100_000));
    const svg = toSvg(problem, problem.kCenter(0, { existing: [[0.1, 0], [-0.1, 0]] }));
    assert(new TextEncoder().encode(svg).length < 2e6);
    assert(svg.match(/h0/g).length > 30_000, "The points are missing");
  });

  it("refuses bad options, and work past the limit", () => {
    const codeOf = (options) =>
      assertThrows(() => draw(villages(), undefined, options), InputError).code;
    assertEquals([{ theme: "blue" }, { title: 5 }].map(codeOf), Array(2).fill("INVALID_OPTION"));
    assertEquals(codeOf({ maxWork: 10 }), "WORK_LIMIT");
  });

  it("leaves out the shading that the work does not suffice for, and says so", () => {
    const problem = villages();
    const sources = [[problem, "within "], [problem.region, "service area"]];
    for (const [source, entry] of sources) {
      const cover = source.kCenter(2);
      const [whole, bare] = [1e9, 2000].map((maxWork) => toSvg(source, cover, { maxWork }));
      const has = (svg) => [`>${entry}`, "no room to shade"].map((words) => svg.includes(words));
      assertEquals([has(whole), has(bare)], [[true, false], [false, true]]);
      assertEquals(bare.match(/Center \d at/g), whole.match(/Center \d at/g));
    }
  });
});
