// From the files of a request to its answer: a plan, a sweep or a table of trips.
import { isatty } from "node:tty";
import { optionNames } from "../lib/options/table.ts";
import { regionOf } from "../lib/output/display.ts";
import { matrixReport } from "../lib/output/matrix.ts";
import { doubtOf, report, sweepDoubt, sweepReport } from "../lib/output/report.ts";
import type { Problem, Region } from "../mod.ts";
import { warningOf } from "./hints.ts";
import type { Inputs } from "./inputs.ts";
import { optionsOf } from "./lengths.ts";
import type { Output, Request } from "./request.ts";
import { solveAll } from "./solve.ts";
import { isWatched, showLine, warn } from "./terminal.ts";

const STDOUT = 1;

/** An answer that can be written to any of the outputs, and what to say if it is not proven. */
export interface Response {
  readonly write: (output: Output) => Iterable<string>;
  readonly doubt?: string;
}

/** Answers a request. */
export function respond(request: Request, source: Problem | Region, inputs: Inputs): Response {
  const { settings } = request;
  const shown = optionsOf(settings, optionNames("output"), () => regionOf(source));
  if (settings.matrix) return tableOfTrips(request, regionOf(source), inputs, shown);
  const plans = solveAll(request, source, inputs.lists);
  const { maxWork, method, excel, sweep } = settings;
  const options = {
    ...shown,
    excel,
    compare: inputs.others,
    advice: "Raise --max-work to search further.",
    job: {
      polygon: inputs.polygon,
      options: { ...inputs.options, ...inputs.lists, ...shown, maxWork, method },
    },
  };
  return {
    write({ format, path }) {
      // On a terminal the warnings are just above the report already.
      const own = { ...options, warningsShown: !path && isatty(STDOUT) && isWatched() };
      return sweep
        ? sweepReport(format, source, plans, own)
        : report(format, source, plans[0], own);
    },
    doubt: sweep ? sweepDoubt(source, plans, options) : doubtOf(source, plans[0], options),
  };
}

/** The rows are measured as they are written, so the table is never in memory whole. */
function tableOfTrips(
  { polygonPath, settings: { square, excel, maxWork }, outputs }: Request,
  region: Region,
  { points, to }: Inputs,
  shown: object,
): Response {
  const tables = new Map(outputs.map((output) => {
    const form = output.format === "geojson" ? "geojson" : square ? "square" : "csv";
    // Rows that go to the terminal are their own progress.
    const onRow = isWatched() && (output.path || !isatty(STDOUT)) ? showRows : undefined;
    return [output, matrixReport(form, region, points, to, { ...shown, excel, maxWork, onRow })];
  }));
  for (const warning of tables.get(outputs[0])!.warnings()) {
    warn(warningOf(warning, region.inMetres, polygonPath));
  }
  return { write: (output) => tables.get(output)!.pieces };
}

function showRows(done: number, all: number): void {
  showLine(done < all ? `Measuring trips: ${Math.floor(100 * done / all)}%` : "");
}
