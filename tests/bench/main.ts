import { cpus } from "node:os";
import { growth, memory } from "./growth.ts";
import { kCenters } from "./k_centers.ts";
import { runProgram } from "./measure.ts";
import { paper } from "./paper.ts";
import { distance, files, others, speed } from "./speed.ts";

const flags: string[] = Deno.args.filter((arg) => arg === "--plot");
const paths = Deno.args.filter((arg) => arg.endsWith(".json"));
const named = Deno.args.filter((arg) => !flags.includes(arg) && !paths.includes(arg));

const SECTIONS: Record<string, () => unknown> = {
  speed,
  others,
  distance,
  memory,
  growth: () =>
    growth(flags.length > 0 ? `${import.meta.dirname}/../../docs/growth.svg` : undefined),
  paper,
  "k-centers": kCenters,
  area: async () => (await import("./area.ts")).area(),
  early: async () => (await import("./early.ts")).early(),
  peers: async () => (await import("./peers.ts")).peers(),
  sites: async () => (await import("./sites.ts")).sites(),
  weighted: async () => (await import("./weighted.ts")).weighted(),
  "weighted-large": async () => (await import("./weighted_large.ts")).weightedLarge(),
  "weighted-anywhere": async () => (await import("./weighted_anywhere.ts")).weightedAnywhere(),
  regions: async () => (await import("./regions.ts")).regions(),
  floors: async () => (await import("./floors.ts")).floors(),
  holes: async () => (await import("./holes.ts")).holes(),
  tables: async () => (await import("./tables.ts")).tables(),
  "holes-peers": async () => (await import("./holes_peers.ts")).holesPeers(),
  server: () => runProgram("./server.ts", [], "inherit"),
};

const USAGE = `Usage: deno task bench [SECTION...] [CASE.json...] [--plot]

Sections, all of them by default: ${Object.keys(SECTIONS).join(", ")}
A case file holds { "polygon": [[x, y], ...], "points": [[x, y], ...] }.
With --plot, the growth section writes docs/growth.svg.`;

if (!named.every((name) => Object.hasOwn(SECTIONS, name))) {
  console.error(USAGE);
  Deno.exit(named.includes("--help") ? 0 : 2);
}

if (named.length === 1 && paths.length === 0) {
  await SECTIONS[named[0]]();
} else {
  console.log(`Deno ${Deno.version.deno} on ${cpus().length} cores of ${cpus()[0].model}`);
  if (paths.length > 0) files(paths);
  // A process each, so that no section inherits another's heap or compiled code.
  for (const name of named.length + paths.length > 0 ? named : Object.keys(SECTIONS)) {
    runProgram("./main.ts", [name, ...flags], "inherit");
  }
}
