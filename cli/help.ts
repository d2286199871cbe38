import type { OptionGroup } from "../lib/options/table.ts";
import { METRES_IN } from "../lib/base/units.ts";
import { FILE_FORMATS } from "../mod.ts";
import { type Flag, flagName, FLAGS } from "./flags.ts";
import { kindOf, METRES_PER_SECOND, REPEATED, SECONDS } from "../lib/options/values.ts";

/** The command's name, as installed. */
export const COMMAND = "geodesic-two-center";

/** Kept equal to the versions in package.json and deno.json by a test. */
export const VERSION = "0.3.0";

const PAGE_WIDTH = 80;
/** The column at which the explanations start. */
const MARGIN = 25;

const SECTIONS: Record<string, OptionGroup[]> = {
  "The question": ["question", "facilities"],
  "The polygon and the points": ["region", "problem", "placing"],
  "Reading files": ["table", "file"],
  "The search": ["search"],
  "The answer": ["output"],
};

/** Text in lines that fit the page. All but the first are indented by `margin`. */
function wrapped(text: string, margin = 0): string {
  const line = new RegExp(`(.{1,${PAGE_WIDTH - margin}})(?: |$)`, "g");
  return text.replace(line, `$1\n${" ".repeat(margin)}`).trimEnd();
}

function explanationOf({ about, takes, default: usual }: Flag): string {
  if (typeof takes !== "string") {
    const words = takes.map((word) => word === usual ? `${word} (default)` : word);
    return `${about.replace(/\.$/, "")}: ${words.slice(0, -1).join(", ")} or ${words.at(-1)}.`;
  }
  if (REPEATED.includes(takes)) return `${about} May be repeated.`;
  return usual ? `${about} The default is ${usual}.` : about;
}

function entryOf([option, flag]: [string, Flag]): string {
  const { short, takes, placeholder = kindOf(takes).placeholder } = flag;
  const head = `  ${short ? `-${short},` : "   "} --${flagName(option)} ${placeholder}`.trimEnd();
  const start = head.length < MARGIN ? head.padEnd(MARGIN) : `${head}\n${" ".repeat(MARGIN)}`;
  return start + wrapped(explanationOf(flag), MARGIN);
}

function sectionOf([title, groups]: [string, OptionGroup[]]): string {
  const flags = Object.entries(FLAGS).filter(([, { group }]) => groups.includes(group));
  return [title, ...flags.map(entryOf)].join("\n");
}

/** What `--help` prints. */
export function help(): string {
  const readable = FILE_FORMATS.filter(({ readBy }) => readBy !== "none");
  const formats = readable.map(({ name }) => name).join(", ");
  const [lengths, speeds, times] = [METRES_IN, METRES_PER_SECOND, SECONDS]
    .map((units) => Object.keys(units).join(", "));
  const ofFiles = `POLYGON and POINTS are files (${formats}), or - for standard input. Leave ` +
    "POINTS out when one file holds both, or with --everywhere.";
  const ofUnits = `A LENGTH may have a unit, as in 200km: ${lengths}. Without one it is in ` +
    "metres for lon/lat, and otherwise in the unit of the coordinates. With --speed " +
    `(${speeds}), the length of a trip may be a time (${times}).`;
  return `Usage: ${COMMAND} POLYGON [POINTS] [options]
       ${COMMAND} serve [--port N] [--host ADDRESS]

Places centers where every trip must stay inside a polygon: for the shortest
longest trip, the fewest centers, the most people within reach or the shortest
average trip. serve starts the playground and the GraphQL server instead.

${wrapped(ofFiles)}

${wrapped(ofUnits)}

${Object.entries(SECTIONS).map(sectionOf).join("\n\n")}

Examples
  ${COMMAND} island.geojson towns.csv
  ${COMMAND} italy.geojson towns.csv --parts 3 -k 6 --outside drop
  ${COMMAND} counties.zip towns.csv --touching merge --sweep 1..8
  ${COMMAND} sea.geojson ports.csv --sites ports.csv -k 3 -o map.svg
  ${COMMAND} island.geojson towns.csv --reach 200km --existing 119.4,-5.1
  ${COMMAND} lake.geojson --everywhere -k 4 -o stations.svg
  ${COMMAND} land.zip ports.csv --invert --speed 25kn --reach 30min
  ${COMMAND} country.zip towns.csv --weight-column pop -k 5 --reach 25km
  ${COMMAND} lake.geojson stations.csv --matrix -o trips.csv
  ${COMMAND} --job plan.geojson -k 4 -o report.html
  cat desks.csv | ${COMMAND} floor.wkt - --format json

Ctrl-C ends a search with its best answer so far. Exit status: 0 answered, 1 bad
input, 2 bad usage, 3 could not write the answer, 130 answered after Ctrl-C.
`;
}
