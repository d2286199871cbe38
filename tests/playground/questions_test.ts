import { assert, assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { afterAll, beforeAll, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import croatia from "../../examples/data/croatia-with-towns.json" with { type: "json" };
import { Problem } from "../../mod.ts";
import { Sandbox } from "../cli/command.ts";
import { describeInBrowser, launch } from "./browser.ts";

/** Four huts along a strip, whose answers can be worked out by hand. */
const STRIP = {
  "strip.wkt": "POLYGON ((0 0, 1000 0, 1000 20, 0 20))",
  "huts.csv": "name,x,y,people\nA,0,10,100\nB,100,10,300\nC,600,10,50\nD,1000,10,50\n",
};

/** What the controls show, but for those that an example lacks and a file has. */
const controlsOf = (visit) =>
  visit.page.locator(":is(#question, #layers, #look) :is(select, input)").evaluateAll((all) =>
    all.filter((it) =>
      !it.closest("[hidden]") && !/coordinates|invert|clearance|credit/.test(it.id)
    )
      .map((it) => it.type === "radio" ? it.checked : `${it.id} ${it.value}`)
  );

describeInBrowser("Questions and jobs in the playground", () => {
  let browser;
  beforeAll(async () => void (browser = await launch()));
  afterAll(() => browser.close());

  it("are all asked, each with the controls that apply to it", () =>
    browser.visit(async (visit) => {
      const shown = () => visit.page.locator("#question .setting:visible label").allInnerTexts();
      await visit.drop(STRIP);
      await visit.select("#unit", "m");
      await visit.select("#weights", "people");
      await visit.unfold("#more");
      await visit.fill("#k", 1);
      await visit.choose("At points");
      await visit.fill("#share", "80%");
      await visit.sees("#headline", "A reach of 100 m takes in at least 80% of the people");

      await visit.select("#kind", "average");
      assertEquals(await shown(), ["New centers", "Weights", "Capacity", "Speed", "Report within"]);
      await visit.sees("#value", /^160 m$/);
      await visit.select("#kind", "covered");
      await visit.fill("#reach", "2 min");
      await visit.sees("#faults", "a time needs a “Speed”");
      await visit.fill("#speed", "2 m/s");
      await visit.fill("#delay", "1 min");
      await visit.sees("#headline", "A reach of 120 m (2 min) takes in 80% of the people");
      await visit.sees("#legend", "Grey points are not served");
      await visit.unfold("#sweep");
      await visit.sees("#sweep[aria-busy=false] [data-k='2']", "450 (90%)");
      assertStringIncludes(await visit.download("Download the chart"), "within 120 m");
      await visit.page.click("#sweep summary");

      await visit.select("#kind", "count");
      await visit.fill("#share", "");
      await visit.sees("#value", "3 centers");
      await visit.choose("Anywhere");
      await visit.fill("#capacity", 250);
      await visit.press("Choose among the points");
      await visit.sees("#value", "4 centers");
      await visit.sees("#centers", /load \d+ of 250/);
      await visit.fill("#capacity", "");
      await visit.fill("#backup", 100);
      await visit.press("Second center within 400.2 m");
      await visit.sees("#measures", "Longest if a center is out");

      await visit.unfold("#table");
      await visit.select("#table-form", "SQUARE");
      await visit.fill("#speed", "");
      assertStringIncludes(await visit.download("Download the table"), "B,100,0,500,900");
    }));

  it("take a column that is named like a variable, and the centers of a result", () =>
    browser.visit(async (visit) => {
      await visit.drop({ ...STRIP, "huts.csv": STRIP["huts.csv"].replace("people", "$sites") });
      const saved = await visit.download("Download GeoJSON");
      await visit.unfold("#more");
      await visit.choose("At points");
      await visit.fill("#capacity", "$sites");
      await visit.sees("#centers", /load \d of 50/);
      await visit.fill("#capacity", "");
      await visit.drop({ "plan.geojson": saved }, "existing");
      await visit.sees("#existing-facts", /^3 facilities$/);
      // Their numbers in the old plan are no names for them in this one.
      assertFalse((await visit.text("#centers")).includes("Center 1"));
    }));

  it("have an example with populations, and one with doors", () =>
    browser.visit(async (visit) => {
      await visit.preset("Croatia’s people");
      const problem = new Problem(croatia, croatia, { weights: "population", snapWithin: 1500 });
      const { value } = problem.maxCover(5, 40_000, { sites: "points" }).objective;
      await visit.sees("#value", value.toLocaleString("en-US"));
      await visit.preset("Office with doors");
      await visit.sees("#headline", "18.35 m, with 2 centers for 36 points");
      await visit.press("Clear doors");
      await visit.sees("#faults h2", "Outside the polygon");
    }));

  it("come back as they were: by Undo, after a reload, and from a download", () =>
    browser.visit(async (visit) => {
      const stateOf = async () => [await controlsOf(visit), await visit.text("#cover")];
      async function comesBack() {
        const before = await stateOf(), saved = await visit.download("Download GeoJSON");
        await visit.preset("U-shaped room");
        await visit.press("Undo");
        assertEquals(await stateOf(), before);
        await visit.reload();
        assertEquals(await stateOf(), before);
        await visit.preset("U-shaped room");
        await visit.drop({ "plan.geojson": saved });
        assertEquals(await stateOf(), before);
        return saved;
      }
      await visit.preset("Lake Huron, with sites");
      await visit.unfold("#more");
      await visit.fill("#speed", "25 kn");
      await visit.fill("#delay", "10 min");
      await visit.select("#kind", "covered");
      await visit.fill("#reach", "45 min");
      await visit.choose("Service areas");
      const saved = await comesBack();
      await visit.sees("#layers", "18 sites");
      await visit.sees("#credits", "GeoNames");

      await visit.unfold("#look");
      await visit.fill("#title", "<b>Boats</b>");
      const choosing = visit.page.waitForEvent("filechooser");
      await visit.press("Compare with a saved plan…");
      const file = { name: "two.geojson", mimeType: "text/plain", buffer: Buffer.from(saved) };
      await (await choosing).setFiles(file);
      await visit.sees("#plans", "two.geojson");
      await visit.fill("#k", 4);
      const report = await visit.download("Download the report");
      for (const words of ["&#60;b&#62;Boats", "From two.geojson", "(45 min)", "GeoNames"]) {
        assertStringIncludes(report, words);
      }

      await visit.preset("Floor plan");
      await visit.fill("#k", 2);
      await comesBack();
      assertEquals(await visit.text("#points-facts"), "what is to be served");

      await visit.press("Clear my work");
      await visit.sees("#kept", "Nothing is kept");
      await visit.reload();
      await visit.sees("#headline", "110.7 km, with 3 centers");
    }));

  it("pass between the page and the command", () =>
    browser.visit(async (visit) => {
      const sandbox = new Sandbox();
      try {
        for (const [name, text] of Object.entries(STRIP)) sandbox.write(name, text);
        const flags = "--unit ft --weight-column people --sites points --average -k 1 -f geojson";
        await visit.drop({
          "plan.geojson": (await sandbox.run(`strip.wkt huts.csv ${flags}`)).out,
        });
        await visit.sees("#value", "160 ft");
        await visit.fill("#k", 2);
        sandbox.write("again.geojson", await visit.download("Download GeoJSON"));
        const { out } = await sandbox.run("--job again.geojson");
        assert(out.startsWith(await visit.text("#headline")), out);
      } finally {
        sandbox.remove();
      }
    }));
});
