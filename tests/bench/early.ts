import { Problem, Region } from "../../mod.ts";
import { pillars, sea } from "../fixtures/holed.ts";
import { office } from "../fixtures/office.ts";
import { circlePoints, square, uniformPoints } from "../fixtures/shapes.ts";
import { PLANAR, realSea } from "./holes_cases.ts";
import { timedInTurn } from "./measure.ts";
import { duration, figure, judged, table } from "./table.ts";

const HURON = new URL("../../examples/data/huron.geojson", import.meta.url);
const maxWork = 60_000_000;

/** Answers on as little work as a server allows, and points in a ring. */
export async function early(): Promise<void> {
  const lake = new Region(JSON.parse(Deno.readTextFileSync(HURON)));
  const { rooms, doors } = office(25, 60, 0.4);
  const cases: [string, Region | Problem, number][] = [
    ["Lake Huron", lake, 22],
    ["50,000 points on it", new Problem(lake, pointsIn(lake, 50_000)), 330],
    ["The Aegean", new Region((await realSea("Aegean")).polygon, PLANAR), 36],
    ["2,000 islands", regionOf(sea(40_000, 2000)), 10],
    ["400 pillars", regionOf(pillars(400)), 30],
    ["3,000 rooms", new Region(rooms, { doors, unit: "m" }), 30],
  ];
  const columns = ["Case", "k", "Distinct", "Radius", "Bound's share", "Fewest for that radius"];
  const row = table("On 60 million steps", columns);
  for (const [name, subject, k] of cases) {
    const { centers, radius, lowerBound } = subject.kCenter(k, { maxWork });
    const fewest = subject.fewestCenters(radius, { maxWork }).centers.length;
    const distinct = new Set(centers.map(String)).size;
    row(name, k, distinct, radius.toPrecision(5), figure(lowerBound / radius), fewest);
  }
  ring();
}

function ring(): void {
  const row = table("1,000 points around an island", ["k", "Time", "Times scattered", "Limit", ""]);
  const region = regionOf([square(100), circlePoints(64, 30)]);
  const [around, scattered] = [circlePoints(1000, 80), pointsIn(region, 1000)];
  for (const k of [2, 3]) {
    const solve = (points: typeof around) => () => new Problem(region, points).kCenter(k);
    const { ms } = timedInTurn(solve(around), solve(scattered));
    row(k, duration(ms[0]), ...judged(ms[0] / ms[1], 20));
  }
}

function regionOf(rings: [number, number][][]): Region {
  const coordinates = rings.map((ring) => [...ring, ring[0]]);
  return new Region({ type: "Polygon", coordinates }, PLANAR);
}

/** Points drawn evenly from the first part of a region. */
function pointsIn(region: Region, count: number): [number, number][] {
  const outline = region.polygons()[0][0];
  return uniformPoints(outline, 2 * count).filter((at) => region.contains(at)).slice(0, count);
}
