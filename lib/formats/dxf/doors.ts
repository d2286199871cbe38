// Architects draw a door standing open: its leaf, and the arc that the leaf swings through. The
// opening is what is not drawn, from the hinge to the other end of the arc.
import Flatbush from "flatbush";
import { sum } from "../../base/lists.ts";
import type { Point } from "../../base/point.ts";
import { checkLimit } from "../common/limits.ts";
import type { Drawn } from "./blocks.ts";

/** How far a leaf may be from the hinge and from the arc, as a share of its width. It has a thickness. */
const SLACK = 0.15;

const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The figures with each door symbol replaced by its opening, and the hinges of those that are unclear. */
export function withOpenings(figures: readonly Drawn[]): { doors: Drawn[]; unclear: Point[] } {
  const lines = figures.filter(({ line }) => line);
  if (lines.length === 0) return { doors: figures.slice(), unclear: [] };
  const starts = new Flatbush(lines.length);
  for (const { line } of lines) starts.add(...line![0]);
  starts.finish();
  const replaced = new Set<unknown>();
  const openings: Drawn[] = [];
  const unclear: Point[] = [];
  let steps = 0;
  for (const figure of lines) {
    for (const [hinge, start, end] of figure.swings ?? []) {
      const reach = (1 + SLACK) * distance(hinge, start);
      const near = starts.search(
        hinge[0] - reach,
        hinge[1] - reach,
        hinge[0] + reach,
        hinge[1] + reach,
      ).map((at) => lines[at]);
      checkLimit("items", steps += sum(near, ({ line }) => line!.length) / 10);
      // A line across the threshold is drawn once, and a leaf often with both its faces.
      const [first, second] = [start, end].map((tip) =>
        sum(near, ({ line }) => edgesAlong(line!, hinge, tip))
      );
      if (first === second) {
        unclear.push(hinge);
        continue;
      }
      openings.push({ line: [hinge, first > second ? end : start], symbol: figure.symbol });
      // The rest of a block is its frame and its handle.
      replaced.add(figure.symbol ?? figure);
      for (const other of near) {
        if (isLeaf(other.line!, hinge, first > second ? start : end)) replaced.add(other);
      }
    }
  }
  const others = figures.filter((figure) => !replaced.has(figure) && !replaced.has(figure.symbol));
  return { doors: openings.concat(others), unclear };
}

/** How many edges of a line run from a hinge to the tip of a leaf. */
function edgesAlong(line: readonly Point[], hinge: Point, tip: Point): number {
  const slack = SLACK * distance(hinge, tip);
  const joins = (a: Point, b: Point) => distance(a, hinge) < slack && distance(b, tip) < slack;
  return line.filter((place, at) =>
    at > 0 && (joins(line[at - 1], place) || joins(place, line[at - 1]))
  ).length;
}

function isLeaf(line: readonly Point[], hinge: Point, tip: Point): boolean {
  const slack = SLACK * distance(hinge, tip);
  return line.every((place) => Math.min(distance(place, hinge), distance(place, tip)) < slack);
}
