// Measures the real server on loopback: throughput, memory, overhead, start and bundle size.
import { twoCenter } from "../../mod.ts";
import { over, post, problemOf, SULAWESI } from "../server/client.ts";
import { bundleWorker, gzippedSize, type Running } from "../server/processes.ts";
import { laterMedian, once, quantile } from "./measure.ts";
import { realCase } from "./outlines.ts";
import { busyTime, memoryOf, withServer } from "./server_process.ts";
import { duration, figure, judged, megabytes, table } from "./table.ts";

const QUERY = over("twoCenter(problem: $p) { radius centers assignment optimal }");
const REQUESTS = 5000, ROUND = 1000, CLIENTS = 4;
const STARTS = 7;

/** How often each case is run. */
const RUNS = { sulawesi: 600, italy: 100, "afro-eurasia": 40 };

const bodyOf = (p: object): string => JSON.stringify({ query: QUERY, variables: { p } });

/** The milliseconds that a request takes. Throws unless its answer is optimal. */
async function timeRequest({ origin }: Running, body: BodyInit): Promise<number> {
  const start = performance.now();
  const { data, errors } = await (await post(origin, body)).json();
  if (!data?.twoCenter?.optimal) throw new Error(`No optimal answer: ${JSON.stringify(errors)}`);
  return performance.now() - start;
}

async function load(server: Running): Promise<void> {
  const body = bodyOf(SULAWESI);
  const row = table(`Sulawesi over HTTP, ${CLIENTS} clients, no failures`, [
    "Requests",
    "A second",
    "Event loop, each",
    "Median",
    "p99",
    "Server memory",
  ]);
  for (let done = 0; done < REQUESTS; done += ROUND) {
    const times: number[] = [], start = performance.now();
    const busy = busyTime(server);
    await Promise.all(Array.from({ length: CLIENTS }, async () => {
      for (let sent = 0; sent < ROUND / CLIENTS; sent++) {
        times.push(await timeRequest(server, body));
      }
    }));
    const rate = 1000 * ROUND / (performance.now() - start);
    const each = duration((busyTime(server) - busy) / ROUND);
    const latencies = [0.5, 0.99].map((share) => duration(quantile(times, share)));
    const memory = megabytes(await memoryOf(server, "VmRSS"));
    row(`${done + 1} to ${done + ROUND}`, figure(rate), each, ...latencies, memory);
  }
}

async function overhead(server: Running): Promise<void> {
  const row = table("A request over HTTP, against twice the solve plus the JSON parse", [
    "Case",
    "Solve",
    "Parse",
    "An empty request",
    "Request",
    "Target",
    "",
  ]);
  for (const [name, runs] of Object.entries(RUNS)) {
    const { polygon, points } = realCase(name);
    const text = bodyOf(problemOf(polygon, points)), bytes = new TextEncoder().encode(text);
    const times: number[][] = [[], [], [], []];
    // In turn, so that a busy moment slows them all alike.
    for (let run = 0; run < runs; run++) {
      times[0].push(once(() => twoCenter(polygon, points)).ms);
      times[1].push(once(() => JSON.parse(text)).ms);
      times[2].push(await timeRequest(server, bytes));
      const start = performance.now();
      await (await post(server.origin, '{"query":"{__typename}"}')).json();
      times[3].push(performance.now() - start);
    }
    const [solve, parse, request, empty] = times.map(laterMedian);
    row(
      name,
      ...[solve, parse, empty].map(duration),
      ...judged(request, 2 * solve + parse, duration),
    );
  }
}

async function footprint(): Promise<void> {
  const row = table("Starting and shipping", ["Measure", "Figure", "Target", ""]);
  const times: number[] = [], body = bodyOf(SULAWESI);
  for (let run = 0; run < STARTS; run++) {
    const start = performance.now();
    await withServer(async (server) => {
      await timeRequest(server, body);
      times.push(performance.now() - start);
    });
  }
  row("Start to first answer for Sulawesi", ...judged(quantile(times, 0.5), 500, duration));
  const file = await Deno.makeTempFile({ suffix: ".js" });
  await bundleWorker(file);
  const size = await gzippedSize(file) / 1000;
  await Deno.remove(file);
  row("Workers bundle, gzipped", ...judged(size, 600, (value) => `${figure(value)} KB`));
}

await withServer(load);
await withServer(overhead);
await footprint();
