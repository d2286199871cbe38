import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { afterAll, describe, it } from "@std/testing/bdd";
import Papa from "papaparse";
import { parseArguments, without } from "../../cli/arguments.ts";
import { Sandbox } from "./command.ts";

const square = (x, y, side) =>
  `((${x} ${y},${x + side} ${y},${x + side} ${y + side},${x} ${y + side},${x} ${y}))`;

describe("the command, planning", () => {
  const box = new Sandbox();
  afterAll(() => box.remove());
  const rowsOf = async (line) =>
    Papa.parse((await box.run(`${line} -f csv`)).out, { header: true, skipEmptyLines: true }).data;

  // Two counties that share a border, and two islands.
  const land = [square(15, 45, 1), square(16, 45, 1), square(19, 45, 0.5), square(20, 45, 0.5)];
  box.write("land.wkt", `SRID=4326;MULTIPOLYGON (${land})`);
  box.write(
    "places.csv",
    "name,lon,lat,size\nAlby,15.1,45.5,1\nBray,15.2,45.5,2\nCove,16.9,45.5,3\nPort,15.5,44.999,4\n" +
      "Isle,19.2,45.2,5\nSkerry,20.2,45.2,6\nRig,18,43,7\n",
  );
  box.write("plots.csv", "name,x,y,rent\nLeft,2,6,=5\nFoot,5,1,6\nRight,7.9,8,7\n");
  const LAND = "land.wkt places.csv --touching merge --parts all --snap-within 150m --outside drop";

  it("leads a refusal with its cause, and ends it with one command that works", async () => {
    const { code, err } = await box.run("land.wkt places.csv --parts=1 -k 2");
    const lines = err.trimEnd().split("\n");
    assertMatch(lines[0], /^error: 5 of 7 points are outside .* neighbouring areas/);
    assertMatch(
      err,
      /Cove \(line 4\).*--touching merge[^]*--parts all[^]*Port \(line 5\) by 111 m/,
    );
    assertEquals([code, lines.at(-1)], [1, `Try: geodesic-two-center ${LAND} -k 3`]);
    assertEquals((await box.cover(`${LAND} -k 3`)).outside, [3, 6]);
  });

  it("adds a point's given position and its move after its own columns", async () => {
    const rows = await rowsOf(`${LAND} -k 3`);
    assertEquals(Object.keys(rows[0]).slice(13, 17), ["size", "given_lon", "given_lat", "moved_m"]);
    assertEquals([rows[3].status, rows[3].given_lat, rows[6].given_lon], [
      "snapped",
      "44.999",
      "18",
    ]);
    assertAlmostEquals(Number(rows[3].moved_m), 111.1, 0.5);
  });

  it("names chosen sites, with their properties, in text and in tables", async () => {
    const line = "yard.wkt gates.csv --sites plots.csv --snap-within 0.5";
    const { out } = await box.run(line);
    assertMatch(out, /^Center \d is Left \(rent: =5\), 2 from West\.$/m);
    assertMatch(out, /^Center \d is Right \(rent: 7\), 2 from \w+, moved 0.1 onto the polygon\.$/m);
    const [west, , east] = await rowsOf(line);
    assertEquals([west.center_name, west.site, west.site_rent], ["Left", "0", "'=5"]);
    assertEquals([east.center_x, east.center_given_x], ["8", "7.9"]);
  });

  it("names the file of a site that is outside, and the length that takes it", async () => {
    const { err } = await box.run("yard.wkt gates.csv --sites plots.csv");
    assertMatch(
      err,
      /^error: plots.csv: 1 of 3 sites [^]*Right \(line 4\)[^]* --snap-within 0.15\n$/,
    );
  });

  it("raises -k for the parts, also with sites", async () => {
    const line = `${LAND} --sites places.csv`;
    assertStringIncludes((await box.run(line)).err, `\nTry: geodesic-two-center ${line} -k 3\n`);
  });

  it("reads the centers of its own GeoJSON and CSV as existing facilities", async () => {
    for (const file of ["plan.geojson", "plan.csv"]) {
      const withStray = `${box.read("gates.csv")}Stray,5,5,e\n`;
      await box.run(`yard.wkt - --outside drop -o ${file}`, withStray);
      const { radius, existing } = await box.cover(`yard.wkt gates.csv -k 0 --existing ${file}`);
      assertEquals([radius, existing], [3, 2], file);
    }
  });

  it("goes around the obstacles of several files", async () => {
    box.write("room.wkt", "POLYGON ((0 0, 12 0, 12 9, 0 9, 0 0))");
    box.write("wall.wkt", "LINESTRING (4 0, 4 3)");
    box.write("desk.wkt", "POLYGON ((7 -1, 8 -1, 8 3, 7 3, 7 -1))");
    const line = "room.wkt - -k 1 --obstacles wall.wkt --obstacles desk.wkt";
    assertAlmostEquals((await box.cover(line, "x,y\n0,0\n12,0")).radius, 7, 1e-8);
  });

  it("offers a command that runs, when a whole sweep has too few centers", async () => {
    const { err } = await box.run(`${LAND} --sweep 1..2`);
    assertStringIncludes(err, `\nTry: geodesic-two-center ${LAND} -k 3\n`);
  });

  it("sweeps the number of centers, from the least that the parts need", async () => {
    const { out, err } = await box.run(`${LAND} --sweep 1..5`);
    assertMatch(out, /^Centers +Longest trip.*\n3 +70.\d+ km +- +Proven\n4 .*% +Proven\n5 .*\n$/);
    assertMatch(err, /leaves out -k 2 and below.* at least 3 centers/);
    const line = "yard.wkt gates.csv --sweep 0..2 --existing 2,10";
    const { sweep } = await box.cover(line);
    assertEquals(sweep.map(({ k, radius }) => [k, radius]), [[0, 22], [1, 6], [2, 2]]);
    assertEquals((await rowsOf(line))[1], {
      k: "1",
      radius: "6",
      lower_bound: "6",
      optimal: "true",
      objective: "longest",
      objective_value: "6",
      objective_bound: "6",
      centers: "MULTIPOINT ((8 10))",
    });
    assertMatch((await box.run(`${line} -f svg`)).out, /^<svg[^]*22 with 0 new centers/);
  });

  it("refuses a unit on a plane, and values that its flags do not take", async () => {
    assertEquals((await box.run("yard.wkt gates.csv --snap-within 5m")).code, 2);
    const wrong = [
      "--parts 0",
      "--sweep 3..1",
      "--sweep 1..9999",
      "--sweep 1..3 -k 2",
      "--sweep 0..2",
      "--sweep 1..2 -f geojson",
      "--snap-within far",
      "--method paper --sites b",
    ];
    for (const flags of wrong) {
      const [flag] = flags.split(" ");
      const error = assertThrows(() => parseArguments(`a ${flags}`.split(" ")));
      assert(error.exitCode === 2 && error.message.includes(flag), error.message);
    }
  });

  it("takes a flag out of a command however it was written", () => {
    const args = "a -k3 --centers=4 -k 5 --centers 6 --existing -3,4 b".split(" ");
    assertEquals(without(args, ["centers"]), ["a", "--existing", "-3,4", "b"]);
  });

  if (Deno.build.os === "windows") return;

  it("writes the best answer so far when it is interrupted, with no terminal", async () => {
    // The warning comes just before the search.
    const child = box.spawn(
      "crowd.json -k 60 --max-work 1e11 --snap-within 1 --coordinates lonlat -o best.json",
    );
    const said = child.stderr.getReader();
    await said.read();
    await new Promise((resolve) => setTimeout(resolve, 3000));
    child.kill("SIGINT");
    while (!(await said.read()).done);
    await child.stdout.cancel();
    assertEquals((await child.status).code, 130);
    const { centers, optimal, warnings } = JSON.parse(box.read("best.json"));
    assertEquals([centers.length, optimal, warnings.at(-1).code], [60, false, "SEARCH_STOPPED"]);
  });
});
