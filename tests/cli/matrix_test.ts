import { assertEquals, assertMatch } from "@std/assert";
import { afterAll, describe, it } from "@std/testing/bdd";
import { Sandbox } from "./command.ts";

describe("--matrix", () => {
  const box = new Sandbox();
  afterAll(() => box.remove());
  box.write("pair.csv", "name,x,y\nČakovec,2,10\n=East,8,10\n");

  it("writes the trips between the points, and their paths, in one run", async () => {
    const { out, code } = await box.run("yard.wkt pair.csv --matrix -o - -o paths.geojson");
    assertEquals([code, ...out.split("\n").slice(0, 3)], [
      0,
      "from,to,trip,straight,from_index,to_index",
      "Čakovec,Čakovec,0,0,0,0",
      "Čakovec,'=East,22,6,0,1",
    ]);
    const [{ geometry }] = JSON.parse(box.read("paths.geojson")).features;
    assertEquals(geometry.coordinates, [[2, 10], [2, 2], [8, 2], [8, 10]]);
  });

  it("writes the square form to other places, in minutes, for Excel", async () => {
    const flags = "--square --unit km --speed 60km/h --delay 5min --excel -o square.csv";
    await box.run(`yard.wkt pair.csv --matrix --to gates.csv ${flags}`);
    assertEquals([...Deno.readFileSync(box.path("square.csv")).slice(0, 3)], [0xef, 0xbb, 0xbf]);
    const [names, first] = box.read("square.csv").split("\n").map((line) =>
      line.split(",").slice(1)
    );
    assertEquals(names, ["Northwest", "West", "Northeast", "East"]);
    assertEquals(first.map((cell) => Number(Number(cell).toFixed(9))), [5, 11, 27, 23]);
  });

  it("warns of a trip through a tight gap, or over a filled hole", async () => {
    box.write("hall.wkt", "POLYGON ((0 0, 20 0, 20 12, 0 12, 0 0), (9 1, 9 2, 10 2, 9 1))");
    box.write("wall.wkt", "LINESTRING (5 -1, 5 11.9)");
    const line = "hall.wkt pair.csv --matrix --unit m --obstacles wall.wkt";
    assertMatch((await box.run(line)).err, /goes through a gap of 0.1 m.* --clearance 0.15/);
    box.write("east.csv", "x,y\n8,10\n15,3\n");
    const { err } = await box.run(`${line.replace("pair", "east")} --holes fill`);
    assertMatch(err, /^warning: A trip may cross a filled hole.* --holes avoid.\n$/);
  });

  it("reads its only table by the columns that are named", async () => {
    box.write("one.wkt", "POINT (1 1)");
    box.write("both.csv", "x,y,east,north\n1,9,4,1\n");
    const flags = "--matrix --square --to both.csv --x-column east --y-column north";
    assertEquals((await box.run(`yard.wkt one.wkt ${flags}`)).out, ",0\n0,3\n");
  });

  it("takes points in every part, and names the file of an end that is outside", async () => {
    box.write(
      "two.wkt",
      "MULTIPOLYGON (((0 0, 3 0, 3 20, 0 20, 0 0)), ((7 0, 9 0, 9 20, 7 20, 7 0)))",
    );
    assertMatch((await box.run("two.wkt pair.csv --matrix")).out, /^Čakovec,'=East,,6,0,1$/m);
    box.write("far.csv", "name,x,y\nNear,1,1\nWet,3.1,1\n");
    const { code, err } = await box.run("two.wkt pair.csv --matrix --to far.csv");
    assertMatch(err, /^error: far.csv: [^]*Wet[^]*\nTry: .* --to far.csv --snap-within [\d.]+\n$/);
    assertEquals(code, 1);
  });
});
