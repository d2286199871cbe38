import { assertEquals, assertMatch } from "@std/assert";
import { afterAll, beforeAll, describe, it } from "@std/testing/bdd";
import { parseArguments } from "../../cli/arguments.ts";
import { withJob } from "../../cli/job.ts";
import { questionsOf } from "../../cli/question.ts";
import { Sandbox } from "./command.ts";

describe("--job", () => {
  const box = new Sandbox();
  afterAll(() => box.remove());
  box.write("people.csv", "name;x;y;people\nA;1;9;1.500\nB;1;3;300\nC;9;9;150\nWet;10,1;1;50\n");
  box.write("plots.csv", "name,x,y,beds\nLeft,1,6,1700\nFoot,5,1,900\nRight,9,6,100\n");
  box.write("wall.wkt", "LINESTRING (0 5, 1.5 5)");
  const ASKED = "yard.wkt people.csv --decimal comma --weight-column people --obstacles wall.wkt " +
    "--snap-within 200mm --unit m --sites plots.csv --existing 9,2 --speed 1m/s --title Gates";
  beforeAll(() => box.run(`${ASKED} -k 1 --reach 8s -o plan.geojson -o plan.txt`));

  it("gives the same answer again, and saves the same job", async () => {
    const { code } = await box.run("--job plan.geojson -o again.geojson -o again.txt");
    const [first, again] = ["plan", "again"].map((name) => JSON.parse(box.read(`${name}.geojson`)));
    assertEquals([code, again.job, again.features], [0, first.job, first.features]);
    assertEquals(again.cover.objective, { kind: "covered", value: 2000, bound: 2000 });
  });

  it("is changed by further flags, as if they had been given at first", async () => {
    const more = "-k 2 --average --existing 1,1";
    const [changed, direct] = [
      await box.cover(`--job plan.geojson ${more}`),
      await box.cover(`${ASKED} ${more}`),
    ];
    assertEquals([changed.objective, changed.centers], [direct.objective, direct.centers]);
  });

  it("keeps the terms that the new question can take", async () => {
    const asked = async (question, flags) => {
      const saved = JSON.parse(box.read("plan.geojson"));
      box.write("other.geojson", JSON.stringify({ ...saved, job: { ...saved.job, question } }));
      const request = await withJob(
        parseArguments(`--job x ${flags}`.trim().split(" ")),
        box.path("other.geojson"),
      );
      return questionsOf(request, { inMetres: false, unit: "m" });
    };
    const count = { kind: "count", reach: 5, share: 0.9, backup: 7 };
    const covered = { kind: "covered", k: 3, reach: 5 };
    assertEquals(await asked(count, ""), [count]);
    assertEquals(await asked(count, "--reach 6s"), [{ ...count, reach: 6 }]);
    assertEquals(await asked(count, "-k 4"), [{ kind: "longest", k: 4, share: 0.9 }]);
    assertEquals(await asked(count, "--sweep 2m,1m"), [1, 2].map((reach) => ({ ...count, reach })));
    assertEquals(await asked(covered, "--sweep 1..2"), [1, 2].map((k) => ({ ...covered, k })));
    assertEquals(await asked(covered, "--average"), [{ kind: "average", k: 3 }]);
    assertEquals(await asked({ kind: "average", k: 3 }, "--reach 2"), [{
      kind: "count",
      reach: 2,
    }]);
  });

  it("asks about a whole area again, and sets another plan beside it", async () => {
    await box.run("yard.wkt --everywhere -k 1 -o area.geojson");
    const { out } = await box.run("--job area.geojson -k 2 --compare area.geojson -f html");
    assertMatch(out, /<th[^>]*>area<\/th>/);
  });

  it("refuses to filter what it holds, which is not read anew", async () => {
    const { code, err } = await box.run("--job plan.geojson --where name=A");
    assertMatch(err, /--where name=A is for no file that is read.* the original files/);
    assertEquals(code, 2);
  });

  it("says what to do with a file that holds none", async () => {
    const { code, err } = await box.run("--job island.geojson");
    assertMatch(err, /^error: island.geojson: It holds no job.* --existing/);
    assertEquals(code, 1);
  });
});
