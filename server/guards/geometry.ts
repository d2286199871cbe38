import {
  STEPS_PER_CELL,
  STEPS_PER_CHARACTER,
  STEPS_PER_KEY,
  STEPS_PER_LINE,
  STEPS_PER_MEMBER,
  STEPS_PER_PROPERTY_CHARACTER,
} from "../costs.ts";
import { isRecord } from "../json.ts";
import { limitExceeded, type Limits } from "../limits.ts";
import type { Workspace } from "../workspace.ts";
import { maxContainers } from "./body.ts";

/** The limit that applies to a piece of geometry. */
export type GeometryLimit = "maxVertices" | "maxPoints" | "maxSites" | "maxCenters";

/** What ends a position: a table's line, or a pair of numbers in WKT, which a table may hold too. */
const LINE_END = /\r\n?|\n/;
const WKT_POSITION_END = /[\d.]\s+[-+\d.e]+\s*[,)]/;

/** How JSON starts. It may well have a line for each number, so its brackets are counted instead. */
const JSON_START = /^\s*(\{|\[\s*[-\d[{])/;

/**
 * Pays for reading a text, whose format is detected if none is given. Refuses one that plainly has
 * too many positions, as each would become several objects. The exact count follows the reading.
 */
export function admitText(
  { text, format }: { text: string; format?: "wkt" | "csv" },
  limit: GeometryLimit,
  workspace: Workspace,
): void {
  const { limits } = workspace;
  workspace.spend(text.length * STEPS_PER_CHARACTER);
  const admitEach = (mark: RegExp, steps: number, most = Infinity): void => {
    const marks = new RegExp(mark, "gi");
    for (let count = 1; marks.test(text); count++) {
      if (count > most) throw limitExceeded(limits, limit);
      workspace.spend(steps);
    }
  };
  admitEach(/[[{]/, STEPS_PER_KEY, maxContainers(limits));
  if (!format && JSON_START.test(text)) return admitEach(/:/, STEPS_PER_KEY);
  // Blank rows, titles and names can look like positions.
  const most = 2 * limits[limit] + 1000;
  admitEach(LINE_END, STEPS_PER_LINE, most);
  admitEach(WKT_POSITION_END, STEPS_PER_CELL, most);
  admitEach(/[,;:|\t]| +/, STEPS_PER_CELL);
}

/** What an array or GeoJSON holds. One file may hold both the polygon and the points. */
export interface Contents {
  readonly points: number;
  /** The geometries that are areas or lines, their rings and lines, and the positions in those. */
  readonly figures: number;
  readonly rings: number;
  readonly vertices: number;
  readonly holes: number;
}

/** Counts what is in GeoJSON, and pays for that. An array is taken for a ring, and for points. */
export function contentsOf(input: unknown, workspace: Workspace): Contents {
  // The module takes each item of a bare array as one position, or refuses it.
  if (Array.isArray(input)) {
    return { points: input.length, figures: 0, rings: 1, vertices: input.length, holes: 0 };
  }
  const contents = { points: 0, figures: 0, rings: 0, vertices: 0, holes: 0 };
  function visit(node: unknown, tally: "points" | "vertices"): void {
    if (node === undefined) return;
    if (Array.isArray(node) && typeof node[0] === "number") return void contents[tally]++;
    workspace.spend(STEPS_PER_MEMBER);
    if (Array.isArray(node)) {
      if (tally === "vertices" && typeof node[0]?.[0] === "number") contents.rings++;
      if (typeof node[0]?.[0]?.[0] === "number") contents.holes += node.length - 1;
      return node.forEach((item) => visit(item, tally));
    }
    if (!isRecord(node)) return;
    const isPoint = node.type === "Point" || node.type === "MultiPoint";
    if (!isPoint && node.coordinates !== undefined) contents.figures++;
    for (const member of [node.features, node.geometry, node.geometries, node.coordinates]) {
      visit(member, isPoint ? "points" : "vertices");
    }
  }
  visit(input, "vertices");
  return contents;
}

/** Refuses a count that is above its limit. */
export function admitCount(count: number, limit: keyof Limits, { limits }: Workspace): number {
  if (count > limits[limit]) throw limitExceeded(limits, limit);
  return count;
}

/**
 * Pays for a call that goes through the properties of `count` points. They can be far larger than
 * the request: the points of a MultiPoint share theirs, and a table's headings recur in every row.
 */
export function admitProperties(
  count: number,
  propertiesOf: (index: number) => unknown,
  workspace: Workspace,
): void {
  workspace.spend(0);
  for (let index = 0; index < count; index++) {
    const { length } = JSON.stringify(propertiesOf(index) ?? null);
    workspace.settle(length * STEPS_PER_PROPERTY_CHARACTER);
  }
}
