import Delaunator from "delaunator";
import { Region, twoCenter } from "../../mod.ts";
import * as shapes from "../fixtures/shapes.ts";
import { constantWidth, lobed, oval, pond, regularStar } from "../fixtures/shores.ts";
import { once, quantile, timed, timedFor } from "./measure.ts";
import { type BenchCase, continents, countries, realCase } from "./outlines.ts";
import { duration, figure, judged, table } from "./table.ts";

const COLUMNS = ["Case", "Vertices", "Points", "Radius", "twoCenter", "Delaunator", "Ratio"];

/** A polygon with m uniform points in it. */
export function filled(name: string, polygon: shapes.Pairs, m: number): BenchCase {
  return { name, polygon, points: shapes.uniformPoints(polygon, m) };
}

/** The whole twoCenter call beside Delaunator.from on the same vertices and points. */
function race({ name, polygon, points }: BenchCase, samplingMs = 2000) {
  const all = polygon.concat(points);
  const { ms: [ours, theirs], result } = timedFor(
    samplingMs,
    () => twoCenter(polygon, points),
    () => Delaunator.from(all),
  );
  if (!result.optimal) throw new Error(`The answer for ${name} is not proven`);
  const sizes = [name, polygon.length, points.length, result.radius.toPrecision(7)];
  return { cells: [...sizes, duration(ours), duration(theirs)], ratio: ours / theirs };
}

/** Two centers on large cases, on every country, on smooth shores and on a small case. */
export function speed(): void {
  largeCases();
  everyCountry();
  smoothShores();
  constantWidths();
  smallCase();
}

function largeCases(): void {
  const targets: [() => BenchCase, number][] = [
    ...Array.from(continents(), (continent): [() => BenchCase, number] => [() => continent, 1]),
    [() => filled("Koch snowflake", shapes.koch(12_000), 1e6), 0.3],
    [() => filled("square", shapes.square(), 1e6), 0.5],
    [() => filled("1,000-gon", pond(1000), 2e5), 1],
    [() => filled("spiral of 17 turns", shapes.spiral(50_000, 17), 1e5), 1.2],
    [() => filled("maze", shapes.maze(1e5), 1e5), 1.5],
    [() => filled("comb", shapes.comb(1e5), 1e5), 1.5],
    [() => ({ name: "disk", polygon: shapes.square(2), points: shapes.diskPoints(2e5) }), 2],
  ];
  const row = table("Two centers beside Delaunator", [...COLUMNS, "Target", ""]);
  for (const [make, target] of targets) {
    const { cells, ratio } = race(make());
    row(...cells, ...judged(ratio, target));
  }
}

/** The median and the worst ratio of the countries of each size. */
function everyCountry(): void {
  const raced = Array.from(countries(), (country) => {
    const size = country.polygon.length + country.points.length;
    return { name: country.name, size, ratio: race(country, 20 + size / 25).ratio };
  });
  const columns = ["Vertices and towns", "Countries", "Median ratio", "Target", ""];
  const row = table("Every country beside Delaunator", [...columns, "Worst ratio", "In"]);
  const classes = [
    ["under 2,000", 0, 2000],
    ["2,000 to 5,000", 2000, 5000],
    ["over 5,000", 5000, Infinity],
  ] as const;
  for (const [title, least, most] of classes) {
    const group = raced.filter(({ size }) => least <= size && size < most);
    const median = quantile(group.map(({ ratio }) => ratio), 0.5);
    const worst = group.reduce((a, b) => b.ratio > a.ratio ? b : a);
    const verdict = least > 0 ? judged(median, 1.5) : [figure(median), "", ""];
    row(title, group.length, ...verdict, figure(worst.ratio), worst.name);
  }
}

/** Outlines with their own vertices as the points, beside as many points on a circle in a square. */
function smoothShores(): void {
  const columns = ["Shore", "1,000", "4,000", "Growth", "Target", ""];
  const row = table("Smooth shores", [...columns, "Circle", "Over the circle", "Target", ""]);
  const circle = shapes.circlePoints(4000);
  for (const [name, shore] of Object.entries({ oval, pond, "regular star": regularStar })) {
    const [few, many] = [shore(1000), shore(4000)];
    const { ms: [small, large, open] } = timedFor(
      1000,
      () => twoCenter(few, few),
      () => twoCenter(many, many),
      () => twoCenter(shapes.square(2), circle),
    );
    const growth = judged(large / small, 8);
    row(
      name,
      duration(small),
      duration(large),
      ...growth,
      duration(open),
      ...judged(large / open, 2),
    );
  }
}

/** Shores on which every split nearly ties, beside as many points scattered over the same polygon. */
function constantWidths(): void {
  const row = table("Constant width", [
    "Shore",
    "Its vertices",
    "Scattered",
    "Ratio",
    "Target",
    "",
  ]);
  const shores = {
    "three corners": constantWidth(4000),
    "five corners": constantWidth(4000, 5),
    "five lobes": lobed(4000),
    "seven lobes": lobed(4000, 7, 1),
  };
  const random = shapes.seededRandom(1);
  const moved = Object.entries(shores).flatMap(([name, shore]) =>
    [0, 0.001, 0.01].map((most): [string, shapes.Pairs] => [
      `${name}, moved by ${most}%`,
      shore.map(([x, y]) => [x + most * (2 * random() - 1), y + most * (2 * random() - 1)]),
    ])
  );
  for (const [name, shore] of moved) {
    const scattered = shapes.uniformPoints(shore, shore.length);
    const { ms } = timedFor(1000, () => twoCenter(shore, shore), () => twoCenter(shore, scattered));
    row(name, ...ms.map(duration), ...judged(ms[0] / ms[1], 20));
  }
}

function smallCase(): void {
  const { name, polygon, points } = realCase("sulawesi");
  const { ms } = timed(() => twoCenter(polygon, points));
  table("A small case, warm", ["Case", "Vertices", "Points", "twoCenter", "Target", ""])(
    name,
    polygon.length,
    points.length,
    ...judged(ms, 3, duration),
  );
}

function raceAll(title: string, makers: (() => BenchCase)[]): void {
  const row = table(title, COLUMNS);
  for (const make of makers) {
    const { cells, ratio } = race(make());
    row(...cells, figure(ratio));
  }
}

/** Shapes with no target, to show where the solver is slowest. */
export function others(): void {
  const generated = ["random", "star", "convex", "grid", "rotatedMaze"] as const;
  raceAll("Other shapes beside Delaunator", [
    ...["great-britain", "italy", "mexico", "norway"].map((name) => () => realCase(name)),
    ...generated.map((name) => () => filled(name, shapes.FAMILIES[name](1e5), 1e5)),
  ]);
}

/** JSON files that each hold a `polygon` and `points`. */
export function files(paths: string[]): void {
  const read = (path: string) => ({ name: path, ...JSON.parse(Deno.readTextFileSync(path)) });
  raceAll("Case files beside Delaunator", paths.map((path) => () => read(path)));
}

/** Distances between random towns of a prepared region. */
export function distance(): void {
  const { name, polygon, points } = realCase("afro-eurasia");
  const random = shapes.seededRandom(1);
  const town = () => shapes.pick(points, random);
  const pairs = Array.from({ length: 5000 }, () => [town(), town()]);
  const { ms: preparing, result: region } = once(() => new Region(polygon));
  const { ms } = timed(() => pairs.reduce((sum, [a, b]) => sum + region.distance(a, b), 0));
  table("One distance", ["Case", "new Region", "region.distance", "Target", ""])(
    name,
    duration(preparing),
    ...judged(ms / pairs.length, 0.05, duration),
  );
}
