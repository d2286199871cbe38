// Many weighted points around the towns of Great Britain. Each run has a process of its own, for its memory.
import { Problem, type Progress, type Question, Region } from "../../mod.ts";
import { pick, seededRandom } from "../fixtures/random.ts";
import type { Pair } from "../fixtures/shapes.ts";
import { peakBytes, runProgram } from "./measure.ts";
import type { BenchCase } from "./outlines.ts";
import { duration, megabytes, table } from "./table.ts";

/** A run and its targets. With `room`, the capacities add up to so many times the weight. */
interface Run {
  readonly points: number;
  readonly sites: number;
  readonly reach?: number;
  readonly room?: number;
  readonly gap: number;
  readonly bytes: number;
}

const PLAIN = { sites: 2000, gap: 0.01, bytes: 500e6 };
const LIMITED = { points: 5000, sites: 200, room: 1.15, gap: 0.05, bytes: 300e6 };
const RUNS: Run[] = [
  ...[undefined, 25, 40].flatMap((reach) =>
    [1e5, 1e4].map((points) => ({ ...PLAIN, points, reach }))
  ),
  LIMITED,
  { ...LIMITED, reach: 50 },
];

/** The gap at the default limit, the time to the target's gap, and the peak of memory. */
export async function weightedLarge(): Promise<void> {
  const columns = ["Points", "Sites", "Question", "Gap", "Aim", "Time to it", "Memory", "Target"];
  const row = table("Twenty centers for many weighted points", columns);
  // The towns take much memory to load, so the runs get them from a file.
  const { realCase } = await import("./outlines.ts");
  const file = Deno.makeTempFileSync();
  Deno.writeTextFileSync(file, JSON.stringify(realCase("great-britain")));
  for (const run of RUNS) {
    const { stdout } = runProgram("./weighted_large.ts", [file, JSON.stringify(run)], "piped");
    const { gap, ms, bytes } = JSON.parse(new TextDecoder().decode(stdout));
    const question = (run.reach ? `Most within ${run.reach} km` : "Average") +
      (run.room ? ", with capacities" : "");
    const gaps = [gap, run.gap].map((share) => `${(100 * share).toFixed(2)}%`);
    const verdict = gap <= run.gap && bytes <= run.bytes ? "met" : "**missed**";
    row(
      run.points,
      run.sites,
      question,
      ...gaps,
      ms ? duration(ms) : "",
      megabytes(bytes),
      verdict,
    );
  }
  Deno.removeSync(file);
}

/** Weighted points and sites at random, each within 15 km of a town in both directions. */
export function aroundTowns(
  { polygon, points: towns }: BenchCase,
  pointCount: number,
  siteCount: number,
): { points: Pair[]; sites: Pair[]; weights: number[] } {
  const region = new Region(polygon);
  const random = seededRandom(1);
  const place = (): Pair => {
    const at = pick(towns, random).map((km) => km + 30 * (random() - 0.5)) as Pair;
    return region.contains(at) ? at : place();
  };
  const [points, sites] = [pointCount, siteCount].map((length) => Array.from({ length }, place));
  return { points, sites, weights: points.map(() => Math.ceil(Math.exp(5 * random()))) };
}

function measure(file: string, run: Run): { gap: number; ms?: number; bytes: number } {
  const towns: BenchCase = JSON.parse(Deno.readTextFileSync(file));
  const { points, sites, weights } = aroundTowns(towns, run.points, run.sites);
  const limit = run.room ? { capacity: run.room * weights.reduce((a, b) => a + b) / 20 } : {};
  const question: Question = run.reach
    ? { kind: "covered", k: 20, reach: run.reach, ...limit }
    : { kind: "average", k: 20, ...limit };
  const start = performance.now();
  let ms: number | undefined;
  const onProgress = ({ lowerBound, upperBound }: Progress): void => {
    if (upperBound - lowerBound <= run.gap * lowerBound) ms ??= performance.now() - start;
  };
  const problem = new Problem(towns.polygon, points, { weights });
  const { value, bound } = problem.solve(question, { sites, onProgress }).objective;
  return { gap: Math.abs(value - bound) / value, ms, bytes: peakBytes() };
}

if (import.meta.main) console.log(JSON.stringify(measure(Deno.args[0], JSON.parse(Deno.args[1]))));
