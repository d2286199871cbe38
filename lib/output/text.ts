// The report for a terminal.
import { sum } from "../base/lists.ts";
import { assumptionsOf, caveatsOf, leftOutNote, warningsOf, witnessNote } from "./notes.ts";
import { counted } from "./quantities.ts";
import type { Subject } from "./subject.ts";
import { centerTable, measuresOf, placeOf } from "./tables.ts";

const PAGE_WIDTH = 80;

/** What the front end adds to a text, or has said already. */
export interface TextOptions {
  /** What to do when the work limit ended a search, such as "Raise --max-work to search further." */
  readonly advice?: string;
  /** Whether the reader has just seen the warnings, so that they are not repeated. */
  readonly warningsShown?: boolean;
}

/** The answer in words, with a table of the centers and the other measures. */
export function textReport(subject: Subject, { advice, warningsShown }: TextOptions): string {
  const { cover, services, words, write } = subject;
  const places = services.map((service) => placeOf(subject, service));
  const remedy = words.stopReason === "work" && advice ? [advice] : [];
  return paragraphs([
    wrapped(headlineOf(subject)),
    aligned(centerTable(subject)),
    places.flatMap((place, i) => place ? wrapped(`Center ${i + 1} is ${place}.`) : []).join("\n"),
    wrapped(words.fullVerdict, ...remedy, ...witnessNote(subject)),
    aligned(
      Array.from(measuresOf(subject.score(), write, words.facts.demand, words.facts.capacity)),
    ),
    wrapped(...leftOutNote(subject)),
    wrapped(...caveatsOf(subject), ...assumptionsOf(subject)),
    warningsShown ? "" : warningLines(warningsOf([cover])),
  ]);
}

/** "The longest trip is 3 km, with 2 centers for 40 points." */
export function headlineOf({ words, points, parts, region }: Subject): string {
  if (points) {
    const count = sum(points.prepared.groups, ({ indices }) => indices.length);
    const where = parts.length > 1 ? ` in ${parts.length} parts` : "";
    return words.headline(counted(count, "point") + where);
  }
  const all = region.parts.length;
  const largest = parts.length === 1 ? "the largest of" : `the ${parts.length} largest of`;
  const where = all === 1
    ? "the polygon"
    : `${parts.length === all ? "all" : largest} ${all} parts`;
  return words.headline(`every place in ${where}`);
}

/** A whole text, from the blocks that are not empty. */
export function paragraphs(blocks: readonly string[]): string {
  return `${blocks.filter((block) => block !== "").join("\n\n")}\n`;
}

/** A paragraph for each warning. */
export function warningLines(messages: readonly string[]): string {
  return messages.map((message) => wrapped(`Warning: ${message}`)).join("\n");
}

/** A table with words at both ends, and numbers flush right between them. */
export function aligned(rows: readonly string[][]): string {
  const widths = rows[0]?.map((_, at) => rows.reduce((w, row) => Math.max(w, row[at].length), 0));
  const pad = (cell: string, at: number) =>
    at === 0 ? cell.padEnd(widths[at]) : at < widths.length - 1 ? cell.padStart(widths[at]) : cell;
  return rows.map((row) => row.map(pad).join("  ")).join("\n");
}

/** Sentences as a paragraph, in lines that fit a terminal. */
export function wrapped(...sentences: string[]): string {
  const line = new RegExp(`(.{1,${PAGE_WIDTH}})(?: |$)`, "gu");
  return sentences.join(" ").replace(line, "$1\n").trimEnd();
}
