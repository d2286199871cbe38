// Finds two centers in a sea in a fresh process, so that its peak memory is the sea's alone. The
// argument is a file of { polygon, points }.
import { twoCenter } from "../../mod.ts";
import { once, peakBytes, timed } from "./measure.ts";

const idle = Deno.memoryUsage().rss;
const { polygon, points } = JSON.parse(Deno.readTextFileSync(Deno.args[0]));
const solve = () => twoCenter(polygon, points, { coordinates: "planar" }).optimal;
const first = once(solve);
if (!first.result) throw new Error("The answer is not proven");
const peak = peakBytes();
// A run of many seconds has warmed up by itself.
const { ms } = first.ms > 5000 ? first : timed(solve);
console.log(JSON.stringify({ ms, peak, idle }));
