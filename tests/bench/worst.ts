// Sends the costliest requests to a server with a capped heap.
//
//   deno run -A tests/bench/worst.ts [--worker] [PATTERN]
//
// --worker takes the limits for Workers. A pattern picks requests by name.
import { variableFor } from "../../server/environment.ts";
import { DEFAULT_LIMITS, WORKER_LIMITS } from "../../server/mod.ts";
import { type Answer, post } from "../server/client.ts";
import type { Running } from "../server/processes.ts";
import { busyTime, memoryOf, withServer } from "./server_process.ts";
import { duration, megabytes, table } from "./table.ts";
import { worstIdleParts } from "./worst_idle_parts.ts";
import { worstPlans } from "./worst_plans.ts";
import { worstQueries } from "./worst_queries.ts";
import { worstRegions } from "./worst_regions.ts";
import { worstRequests } from "./worst_requests.ts";

const DEADLINE_SECONDS = 6;

const [limits, heap] = Deno.args.includes("--worker") ? [WORKER_LIMITS, 80] : [DEFAULT_LIMITS, 320];
const pattern = new RegExp(Deno.args.find((arg) => !arg.startsWith("--")) ?? "");
const env: Record<string, string> = {
  DENO_V8_FLAGS: `--max-old-space-size=${heap}`,
  ACCESS_LOG: "true",
};
for (const name of Object.keys(limits) as (keyof typeof limits)[]) {
  env[variableFor(name)] = String(limits[name]);
}

/** What a request costs: the event loop's milliseconds, its steps, the peak of memory, and its refusals. */
async function costOf(server: Running, body: BodyInit) {
  const before = busyTime(server);
  const deadline = setInterval(() => {
    if (busyTime(server) - before > DEADLINE_SECONDS * 1000) Deno.kill(server.pid, "SIGKILL");
  }, 500);
  try {
    const text = await (await post(server.origin, body)).text();
    const time = busyTime(server) - before;
    const { errors = [] }: Answer = JSON.parse(text);
    const refusals = new Set(errors.map(({ extensions }) => extensions?.limit ?? extensions?.code));
    const steps = Number((await server.printed(/"steps":(\d+),/))[1]);
    return { time, steps, memory: await memoryOf(server, "VmHWM"), refusals };
  } finally {
    clearInterval(deadline);
  }
}

const row = table(`The costliest requests, with a heap of ${heap} MB`, [
  "Request",
  "Event loop held",
  "Steps",
  "A step",
  "Peak memory",
  "Outcome",
]);
const requests = {
  ...worstRequests(limits),
  ...worstPlans(limits),
  ...worstRegions(limits),
  ...worstIdleParts(limits),
  ...worstQueries(limits),
};
let longest = 0;
let largest = 0;
for (const [name, build] of Object.entries(requests)) {
  if (!pattern.test(name)) continue;
  const [query, variables] = build();
  const body = new TextEncoder().encode(JSON.stringify({ query, variables }));
  // A new server each time, so that the code is cold and the peak of memory is this request's.
  await withServer(async (server) => {
    const cost = await costOf(server, body).catch(() => undefined);
    if (!cost || cost.refusals.has("INTERNAL_SERVER_ERROR")) Deno.exitCode = 1;
    if (!cost) {
      return row(name, "", "", "", "", `**crashed, or no answer in ${DEADLINE_SECONDS} s**`);
    }
    const { time, steps, memory, refusals } = cost;
    row(
      name,
      duration(time),
      `${(steps / 1e6).toFixed(1)}M`,
      `${(1e6 * time / steps).toFixed(0)} ns`,
      megabytes(memory),
      [...refusals].join(", ") || "answered",
    );
    longest = Math.max(longest, time);
    largest = Math.max(largest, memory);
  }, env);
}
row("**The most**", duration(longest), "", "", megabytes(largest), "");
