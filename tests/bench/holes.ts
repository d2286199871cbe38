import Delaunator from "delaunator";
import { Region, twoCenter } from "../../mod.ts";
import { field, generatedSea, PLANAR, realSea, type SeaCase, seaTrips } from "./holes_cases.ts";
import { runProgram, timedInTurn } from "./measure.ts";
import { duration, judged, megabytes, table } from "./table.ts";

/** How many rounds a search takes is luck, so growth is measured on several seas of each size. */
const SEEDS = [1, 2, 3];
const SERVER_BYTES = 512e6;
/** Fields whose holes differ tenfold in number, and the bytes that the process may take. */
const FIELDS = [["pillars", [16, 50], 200e6], ["islands", [45, 142], 600e6]] as const;

/** The targets for polygons with holes. */
export async function holes(): Promise<void> {
  await twoCenters();
  onePath();
  growth();
  manyHoles();
}

async function twoCenters(): Promise<void> {
  const sizes = ["Sea", "Vertices", "Holes", "Points", "Radius"];
  const row = table("Two centers among islands", [
    ...sizes,
    "twoCenter",
    "Delaunator",
    "Ratio",
    "Target",
    "",
  ]);
  for (const [name, target] of [["Aegean", 10], ["Baltic", 8]] as const) {
    const { polygon, vertices, points } = await realSea(name);
    const all = vertices.concat(points);
    const { ms, result } = timedInTurn(
      () => twoCenter(polygon, points, PLANAR),
      () => Delaunator.from(all),
    );
    if (!result.optimal) throw new Error(`The answer for the ${name} is not proven`);
    const counts = [vertices.length, polygon.coordinates.length - 1, points.length];
    row(
      name,
      ...counts,
      result.radius.toFixed(3),
      ...ms.map(duration),
      ...judged(ms[0] / ms[1], target),
    );
  }
}

function onePath(): void {
  const { polygon, vertices, trips } = seaTrips(100);
  const region = new Region(polygon, PLANAR);

  const { ms: [all, theirs] } = timedInTurn(
    () => trips.map(([a, b]) => region.shortestPath(a, b)),
    () => Delaunator.from(vertices),
  );
  const ours = all / trips.length;
  const row = table("One path among islands", [
    "Vertices",
    "Holes",
    "shortestPath",
    "Delaunator",
    "Ratio",
    "Target",
    "",
  ]);
  row(
    vertices.length,
    polygon.coordinates.length - 1,
    duration(ours),
    duration(theirs),
    ...judged(ours / theirs, 1 / 20),
  );
}

function growth(): void {
  const columns = [
    "Vertices",
    "Holes",
    "Time",
    "Growth",
    "Target",
    "",
    "Memory, with input",
    "Growth",
    "Target",
    "",
  ];
  const row = table("Growth of two centers among islands, for 500 points", columns);
  const [small, large] = [10_000, 100_000].map((n) => {
    const runs = SEEDS.map((seed) => isolated(generatedSea(n, n / 200, 500, seed)));
    const ms = runs.reduce((sum, run) => sum + run.ms, 0) / runs.length;
    const bytes = runs.reduce((sum, run) => sum + run.peak - run.idle, 0) / runs.length;
    return { n, ms, bytes, peak: Math.max(...runs.map((run) => run.peak)) };
  });
  row(small.n, small.n / 200, duration(small.ms), "", "", "", megabytes(small.bytes), "", "", "");
  const slower = judged(large.ms / small.ms, 15);
  const larger = judged(large.bytes / small.bytes, 11);
  row(large.n, large.n / 200, duration(large.ms), ...slower, megabytes(large.bytes), ...larger);
  const peak = table("Peak memory of the process among islands", [
    "Vertices",
    "Peak",
    "Target",
    "",
  ]);
  peak(large.n, ...judged(large.peak, SERVER_BYTES, megabytes));
}

function manyHoles(): void {
  const columns = ["Holes", "Time", "Memory, with input", "Growth", "Peak", "Target", ""];
  const row = table("Two centers among very many holes, for 2,000 points", ["Kind", ...columns]);
  for (const [kind, sides, target] of FIELDS) {
    const runs = sides.map((side) => isolated(field(kind, side)));
    const bytes = runs.map(({ peak, idle }) => peak - idle);
    runs.forEach(({ ms, peak }, i) => {
      const growth = i > 0 ? (bytes[i] / bytes[0]).toFixed(1) : "";
      const figures = [duration(ms), megabytes(bytes[i]), growth];
      row(kind, sides[i] ** 2, ...figures, ...judged(peak, target, megabytes));
    });
  }
}

function isolated({ polygon, points }: SeaCase): { ms: number; peak: number; idle: number } {
  const file = Deno.makeTempFileSync();
  try {
    Deno.writeTextFileSync(file, JSON.stringify({ polygon, points }));
    return JSON.parse(
      new TextDecoder().decode(runProgram("./holes_run.ts", [file], "piped").stdout),
    );
  } finally {
    Deno.removeSync(file);
  }
}
