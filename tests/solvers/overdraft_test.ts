// The work that a call takes past its limit, so as to have an answer at all.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError, Problem, Region, WorkBudget } from "../../mod.ts";
import { pillars } from "../fixtures/holed.ts";
import { office } from "../fixtures/office.ts";
import { uniformPoints } from "../fixtures/shapes.ts";

const HALL = pillars(400);
const DESKS = uniformPoints(HALL[0], 300);
const moved = (ring, hall) => ring.map(([x, y]) => [x + 1000 * hall, y]);
const numbers = (count) => Array.from({ length: count }, (_, at) => at);

function halls(count) {
  const coordinates = numbers(count).map((hall) => HALL.map((ring) => moved(ring, hall)));
  const region = new Region({ type: "MultiPolygon", crs: null, coordinates }, { outside: "drop" });
  const desks = numbers(count).flatMap((hall) => moved(DESKS, hall));
  return { region, problem: new Problem(region, desks, { parts: "all" }) };
}

function stepsOf(call, maxWork = new WorkBudget(0)) {
  call({ maxWork });
  return maxWork.spent;
}

describe("a budget's ceiling", () => {
  const [one, six] = [halls(1), halls(6)];
  const calls = {
    "one hall": (options) => one.problem.oneCenter(options),
    "six halls": (options) => six.problem.kCenter(6, options),
    "facilities": (options) => one.problem.kCenter(0, { ...options, existing: [[1, 1]] }),
    "an area": (options) => one.region.kCenter(1, options),
    "the area of six halls": (options) => six.region.kCenter(6, { ...options, parts: "all" }),
  };
  for (const [name, call] of Object.entries(calls)) {
    it(`stops the first cover of ${name}, which is paid for`, () => {
      stepsOf(call);
      const needed = stepsOf(call);
      const maxWork = new WorkBudget(0, needed / 4);
      assertEquals(assertThrows(() => call({ maxWork }), InputError).code, "WORK_LIMIT");
      const { spent } = maxWork;
      assert(needed / 4 <= spent && spent < needed / 2, `${spent} of ${needed} steps`);
    });

    it(`changes nothing for ${name} if it is not reached`, () => {
      assertEquals(call({ maxWork: new WorkBudget(0, 1e9) }), call({ maxWork: 0 }));
    });
  }

  for (const k of [5, 8]) {
    it(`leaves true trips if it cuts short the search from one of ${k} centers`, () => {
      const hall = pillars(900);
      const region = new Region({ type: "Polygon", crs: null, coordinates: hall });
      const desks = uniformPoints(hall[0], 300).filter((desk) => region.contains(desk));
      const problem = new Problem(region, desks);
      const needed = stepsOf((options) => problem.kCenter(k, options));
      for (const share of [0.7, 0.8, 0.9]) {
        const cover = problem.kCenter(k, { maxWork: new WorkBudget(0, share * needed) });
        const scored = problem.kCenter(0, { existing: cover.centers });
        assertEquals([cover.radius, cover.assignment], [scored.radius, scored.assignment]);
      }
    });
  }

  it("bounds the spare sites that an area measures", () => {
    const { rooms, doors } = office(6, 30, 0.4);
    const sites = rooms.coordinates.map(([[a, , c]]) => [(a[0] + c[0]) / 2, (a[1] + c[1]) / 2]);
    const region = new Region(rooms, { doors, unit: "m" });
    const call = (options) => region.kCenter(200, { ...options, sites });
    const spent = stepsOf(call, new WorkBudget(1e5, 1e6));
    assert(spent < 1.2e6, `${spent} steps`);
  });

  it("lowers the limit, and must be a number of steps", () => {
    assertEquals(new WorkBudget(9, 5).limit, 5);
    assertThrows(() => new WorkBudget(9, NaN), InputError, "ceiling is NaN");
  });
});

describe("with no work to spend", () => {
  it("a first cover around holes takes its own search, and begins no other", () => {
    const { problem } = halls(1);
    const { centers } = problem.oneCenter({ maxWork: 0 });
    const scoring = stepsOf((options) => problem.kCenter(0, { ...options, existing: centers }));
    const covering = stepsOf((options) => problem.oneCenter(options));
    assert(covering < 1.3 * scoring, `${covering} steps, against ${scoring} for one search`);
  });
});

describe("A count for a share that runs out of work", () => {
  it("does not measure its crowd of centers past the ceiling", () => {
    const region = new Region({ type: "Polygon", crs: null, coordinates: HALL });
    const problem = new Problem(region, uniformPoints(HALL[0], 5000), { outside: "drop" });
    const maxWork = new WorkBudget(1e4, 2e5);
    const ask = () => problem.fewestCenters(5, { share: 0.9, maxWork });
    assertEquals(assertThrows(ask, InputError).code, "WORK_LIMIT");
    assert(maxWork.spent < 4e5, `${maxWork.spent} steps`);
  });
});
