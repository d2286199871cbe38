import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Work } from "../../../lib/base/work.ts";
import { BitSearch } from "../../../lib/solvers/set_cover/bit_search.ts";
import { openRows, transposed } from "../../../lib/solvers/set_cover/matrix.ts";
import { Neighborhoods } from "../../../lib/solvers/set_cover/neighborhoods.ts";
import { provenBound } from "../../../lib/solvers/set_cover/relaxation.ts";
import { SetCover } from "../../../lib/solvers/set_cover/set_cover.ts";
import { wholeProblem } from "../../../lib/solvers/set_cover/subproblem.ts";
import { TreeSearch } from "../../../lib/solvers/set_cover/tree_search.ts";
import {
  diskColumns,
  fewestColumns,
  graphColumns,
  matrixOf,
  random,
  range,
  scatteredColumns,
} from "./matrices.ts";

function solved(rowCount, columns, fewest = fewestColumns(rowCount, columns)) {
  return { columns, matrix: matrixOf(rowCount, columns), fewest };
}

/** Several problems side by side, whose smallest covers add up. */
function joined(problems) {
  let rowCount = 0;
  const columns = problems.flatMap((problem) => {
    const offset = rowCount;
    rowCount += problem.matrix.rowCount;
    return problem.columns.map((rows) => rows.map((row) => offset + row));
  });
  return solved(rowCount, columns, problems.reduce((sum, { fewest }) => sum + fewest, 0));
}

const SMALL = range(450).map((index) => {
  const rowCount = 1 + random(22);
  const columns = [
    () => scatteredColumns(rowCount, 10 + random(40), 12 + random(30)),
    () => diskColumns(rowCount, 15 + random(40)),
    () => graphColumns(rowCount, 4 + random(10)),
  ][index % 3]();
  return solved(rowCount, columns);
});
const COVERABLE = SMALL.filter(({ fewest }) => fewest < Infinity);
const JOINED = range(80).map(() =>
  joined(range(2 + random(7)).map(() => COVERABLE[random(COVERABLE.length)]))
);

function assertCover(columns, matrix, k) {
  assert(columns.length <= k);
  assertEquals(new Set(columns).size, columns.length);
  assertEquals(openRows(matrix, columns).length, 0);
}

function assertRight(verdict, { matrix, fewest }, k) {
  assertEquals(verdict.kind, fewest <= k ? "cover" : "none");
  assert(verdict.atLeast <= fewest);
  if (verdict.kind === "none") assert(verdict.atLeast > k);
  else assertCover(verdict.columns, matrix, k);
}

describe("SetCover", () => {
  it("agrees with brute force on both sides of the optimum, whatever its aim and start", () => {
    const engine = new SetCover(new Work());
    for (const problem of [...SMALL, ...JOINED]) {
      const fewest = Math.min(problem.fewest, 99);
      for (const k of [fewest - 1, fewest]) {
        const aim = ["either", "cover", "none"][random(3)];
        const start = range(random(k + 1)).map(() => random(problem.columns.length));
        assertRight(engine.decide(problem.matrix, k, start, Infinity, aim), problem, k);
      }
    }
  });

  it("covers no rows with no columns, and nothing else", () => {
    const engine = new SetCover(new Work());
    assertEquals(engine.decide(matrixOf(0, []), 0, [], 0), {
      kind: "cover",
      columns: [],
      atLeast: 0,
    });
    assertEquals(engine.decide(matrixOf(1, []), 3, [], 0).kind, "none");
    assertEquals(engine.decide(matrixOf(1, [[0]]), 0, [], 0).kind, "none");
  });

  it("returns a start that covers as it is", () => {
    const matrix = matrixOf(3, [[0, 1, 2], [0], [1, 2]]);
    assertEquals(new SetCover(new Work()).decide(matrix, 2, [2, 1], 0).columns, [2, 1]);
  });

  it("carries on from where it stopped, and claims only what holds meanwhile", () => {
    let pauses = 0;
    for (const problem of JOINED) {
      const engine = new SetCover(new Work());
      const k = problem.fewest - 1;
      let verdict;
      while ((verdict = engine.decide(problem.matrix, k, [], 500)).kind === "open") {
        assert(verdict.atLeast <= problem.fewest && verdict.columns.length === k);
        assert(++pauses < 10_000);
      }
      assertRight(verdict, problem, k);
    }
    assert(pauses > JOINED.length);
  });

  it("finds a cover of disks by swaps alone whenever the tree does, the same on every run", () => {
    const matrix = matrixOf(400, diskColumns(400, 14));
    const decide = (k, steps, aim) => new SetCover(new Work()).decide(matrix, k, [], steps, aim);
    let k = 1;
    while (decide(k, Infinity, "none").kind === "none") k++;
    assertCover(decide(k, 5e6, "cover").columns, matrix, k);
    assert(decide(k - 1, 1e6, "cover").kind !== "cover");
    assertEquals(decide(k, 5e6, "cover"), decide(k, 5e6, "cover"));
  });

  it("decides a problem that takes thousands of columns", () => {
    const triangle = solved(3, [[0, 1], [1, 2], [0, 2]]);
    const problem = joined(range(2000).map(() => triangle));
    for (const k of [3999, 4000, 1e9]) {
      assertRight(new SetCover(new Work()).decide(problem.matrix, k, [], Infinity), problem, k);
    }
  });

  it("stops soon after the work has run out", () => {
    const work = new Work();
    const matrix = matrixOf(300, scatteredColumns(300, 2000, 5));
    assert(!work.attemptWithin(1e6, () => new SetCover(work).decide(matrix, 20, [], Infinity)));
    assert(work.steps < 1.1e6);
  });
});

describe("Each exact search on its own agrees with brute force:", () => {
  it("the tree", () => {
    for (const { matrix, fewest } of [...COVERABLE, ...JOINED]) {
      for (const k of [fewest - 1, fewest].filter((k) => k > 0)) {
        const tree = new TreeSearch(
          matrix,
          k,
          new Float64Array(matrix.rowCount),
          random,
          new Work(),
        );
        assert(tree.run(Infinity) && tree.atLeast <= fewest);
        if (k === fewest) assertCover(tree.cover, matrix, k);
        else assertEquals([tree.cover, tree.atLeast], [undefined, fewest]);
      }
    }
  });

  it("the bit sets", () => {
    const wide = range(8).map(() => solved(100, diskColumns(100, 48)));
    for (const { matrix, fewest } of [...COVERABLE, ...wide]) {
      const run = (k) => new BitSearch(matrix, transposed(matrix), new Work()).run(k, Infinity);
      assertEquals(run(fewest - 1), "none");
      assertCover(run(fewest), matrix, fewest);
    }
  });
});

describe("The tree, on problems too large for brute force,", () => {
  it("finds a cover as small as the swaps do", () => {
    for (const index of range(24)) {
      const rowCount = 80 + random(70);
      const matrix = matrixOf(
        rowCount,
        [
          () => scatteredColumns(rowCount, 40, 25),
          () => diskColumns(rowCount, 14 + random(10)),
          () => graphColumns(rowCount, 50),
        ][index % 3](),
      );
      const swaps = (k) => new SetCover(new Work()).decide(matrix, k, [], 1e5, "cover");
      let k = swaps(rowCount).columns.length;
      while (swaps(k - 1).kind === "cover") k--;
      const tree = new TreeSearch(matrix, k, new Float64Array(rowCount), random, new Work());
      tree.run(Infinity);
      assertCover(tree.cover, matrix, k);
    }
  });
});

describe("Neighborhoods", () => {
  it("keeps the cheapest columns of a row with their ties, and gets the others back when widened", () => {
    const matrix = matrixOf(1, range(5).map(() => [0]));
    const neighborhoods = new Neighborhoods(matrix, transposed(matrix), new Work());
    const columnsAt = (width) => {
      neighborhoods.narrow(Float64Array.of(1, 0.25, 0, 0.25, 0.5), width);
      return Array.from(neighborhoods.of(0).columns);
    };
    assertEquals([1, 2, 3.5, 5].map(columnsAt), [[2], [1, 2, 3], [1, 2, 3, 4], range(5)]);
  });
});

describe("provenBound", () => {
  it("holds for any multipliers, even ones that are not numbers", () => {
    for (const { matrix, fewest } of COVERABLE) {
      const wild = () => [NaN, Infinity, -1, random(100) / 100][random(4)];
      const problem = wholeProblem(matrix, Float64Array.from(range(matrix.rowCount), wild));
      assert(provenBound(problem, new Work()).size <= fewest);
    }
  });
});
