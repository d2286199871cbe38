import { sourceOf, withAdvice } from "./advice.ts";
import { parseArguments } from "./arguments.ts";
import { chunksOf } from "./chunks.ts";
import { checkCombination, idleFlags } from "./combinations.ts";
import { EXIT, Failure } from "./failure.ts";
import { checkOutput, print, replaceFile } from "./files.ts";
import { COMMAND, help, VERSION } from "./help.ts";
import { restated } from "./hints.ts";
import { loadInputs } from "./inputs.ts";
import { wasInterrupted } from "./interrupt.ts";
import { invocation } from "./invocation.ts";
import { withJob } from "./job.ts";
import { type Output, pathsOf, type Request } from "./request.ts";
import { respond, type Response } from "./respond.ts";
import { complain, warn } from "./terminal.ts";

/** Runs the command, and returns its exit status. */
export async function run(args: string[]): Promise<number> {
  try {
    const request = parseArguments(args);
    if (request === "help") await print([help()]);
    else if (request === "serve") await (await import("./serve.ts")).serve(args.slice(1));
    else if (request === "version") await print([`${VERSION}\n`]);
    else await answer(request);
    return wasInterrupted() ? EXIT.interrupted : EXIT.answered;
  } catch (error) {
    return fail(restated(error));
  }
}

async function answer(given: Request): Promise<void> {
  const { job } = given.settings;
  const request = job === undefined ? given : await withJob(given, job);
  if (job !== undefined) checkCombination(request);
  for (const { path } of request.outputs) {
    if (path !== undefined) await checkOutput(path, [request.polygonPath, ...pathsOf(request)]);
  }
  idleFlags(request).forEach(warn);
  const inputs = await loadInputs(request);
  const source = sourceOf(request, inputs);
  const { write, doubt } = withAdvice(request, inputs, () => respond(request, source, inputs));
  await writeAll(request.outputs, write);
  // Each format says so itself, but only text on standard output is sure to be read by a person.
  const isOnShow = request.outputs.some(({ format, path }) => format === "text" && !path);
  if (doubt && !isOnShow) warn(doubt);
}

/** A search may have taken long, so an output that fails does not cost the others. */
async function writeAll(outputs: readonly Output[], write: Response["write"]): Promise<void> {
  const failures: Failure[] = [];
  for (const output of outputs) {
    const { path } = output;
    try {
      const content = chunksOf(write(output));
      await (path === undefined ? print(content) : replaceFile(path, content));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      failures.push(error);
    }
  }
  if (failures.length === 0) return;
  throw new Failure(failures[0].exitCode, failures.map(({ message }) => message).join("\n"));
}

function fail(error: unknown): number {
  if (!(error instanceof Failure)) {
    const details = error instanceof Error ? error.stack : String(error);
    complain(`This is a defect in ${COMMAND}, not in your input. Please report it.\n${details}`);
    return EXIT.defect;
  }
  const hint = error.exitCode === EXIT.badUsage ? `\nSee ${invocation()} --help.` : "";
  complain(`${error.message}${hint}`);
  return error.exitCode;
}
