/**
 * Prices, in the library's steps, of the work that the library does not count. Each
 * is for the slowest input found by `tests/bench/worst.ts`, not for a typical one.
 */

import type { Limits } from "./limits.ts";

/** How large a polygon and its points are. */
export interface Size {
  readonly vertices: number;
  readonly points: number;
}

/** Reading one character of a file's text. */
export const STEPS_PER_CHARACTER = 2;

/** Reading one line of a table, apart from its cells. */
export const STEPS_PER_LINE = 150;

/** Reading one cell of a table, or one number of WKT. */
export const STEPS_PER_CELL = 30;

/** Parsing one key of JSON, if no key is like another. */
export const STEPS_PER_KEY = 30;

/** Lexing one line break or escape of the query, if it is in a string. */
export const STEPS_PER_QUERY_BREAK = 20;

/** Visiting one member of a GeoJSON collection, whether or not it is used. */
export const STEPS_PER_MEMBER = 30;

/** Copying or searching the points' properties, for each character of their JSON. */
export const STEPS_PER_PROPERTY_CHARACTER = 8;

/** Converting one center of a cover to lon/lat. */
export const STEPS_PER_CENTER = 400;

/** The most that a region's warnings take, in looking for parts that lie within others. */
export const MOST_WARNING_STEPS = 4_000_000;

/** Drawing one ring, apart from its vertices. */
export const STEPS_PER_RING = 80;

/** Drawing one row of a sweep's chart. */
export const STEPS_PER_SWEEP_ROW = 2000;

/** Building one value of the answer. */
export const STEPS_PER_VALUE = 20;

/** Parsing one byte of the request, or writing one of the answer. */
export const STEPS_PER_BYTE = 1;

/** A part keeps as much memory as a host has for so many vertices. */
export const VERTICES_PER_PART = 8;

/**
 * The library's steps cost 1 each, but some input makes them leave tables and maps in memory. This
 * is the price of those. It is higher under limits for small input, which suit a small host.
 */
export function priceOfKeepingStep({ maxVertices, maxPoints }: Limits): number {
  return Math.min(2.5, Math.max(1, 62_500 / Math.max(maxVertices, maxPoints)));
}

/** What each kind of call takes for each vertex and point. */
const PRICES = {
  prepare: { vertices: 120, points: 40 },
  figures: { vertices: 20, points: 200 },
  cover: { vertices: 5, points: 10 },
  lookUp: { vertices: 5, points: 0 },
  rings: { vertices: 5, points: 0 },
  trips: { vertices: 0, points: 10 },
  score: { vertices: 0, points: 30 },
  comparison: { vertices: 0, points: 80 },
  picture: { vertices: 50, points: 50 },
} as const satisfies Record<string, Size>;

/** A kind of call that has a price. */
export type Call = keyof typeof PRICES;

/** The steps that a call takes on input of a given size. */
export function priceOf(call: Call, { vertices, points }: Size): number {
  return PRICES[call].vertices * vertices + PRICES[call].points * points;
}
