// A drawing does not say whether a closed line is a floor, a column or the walls of a room. That
// follows from the role that its layer is read for.
import Flatbush from "flatbush";
import { say } from "../../base/phrase.ts";
import { sum } from "../../base/lists.ts";
import type { Point } from "../../base/point.ts";
import { boundsOf } from "../../geometry/ring.ts";
import { isClosed } from "../../input/closed_lines.ts";
import { counted, showPoint } from "../../input/wording.ts";
import { feature } from "../common/geodata.ts";
import { checkLimit } from "../common/limits.ts";
import { polygonOfRings } from "../common/rings.ts";
import type { FileRole, Geodata, Reading } from "../common/types.ts";
import type { DrawingLayer, Drawn } from "./blocks.ts";
import { withOpenings } from "./doors.ts";
import { areaWithin, joinedOutlines } from "./outlines.ts";

/** Lengths, in the unit of a drawing. */
export interface DrawingScale {
  /** Ends that are this near each other meet. */
  readonly gap: number;
  /** No wall or column is thicker. */
  readonly thickest: number;
}

type Reader = (layer: DrawingLayer, scale: DrawingScale, reading: Reading) => Geodata[];

/** Closed shapes that fill less than this share of the box around the open lines are not the floor. */
const LEAST_FLOOR = 0.05;
/** The chords of one curve, drawn from two starts, differ by less than this share of its size. */
const CHORD_ERROR = 1e-3;

/** The features of a layer, for each role. */
export const FEATURES: Record<FileRole, Reader> = {
  polygon: floorOf,
  // The walls of a room may be one closed line too, and its inside must not be cut out.
  obstacles({ figures }, { thickest }, { warn }) {
    const wide = figures.filter(({ isWide }) => isWide);
    if (wide.length > 0) {
      warn(
        "WIDTH_IGNORED",
        `The width of ${counted(wide.length, "line")}, such as that from ` +
          `${showPoint(wide[0].line![0])}, is left out, so trips may pass too near. To keep it, ` +
          "draw the outline of each.",
      );
    }
    return figures.map((figure) => featureOf(figure, (ring) => thicknessOf(ring) <= thickest));
  },
  doors({ figures }, _, { warn }) {
    const { doors, unclear } = withOpenings(figures);
    if (unclear.length > 0) {
      warn(
        "DOOR_UNCLEAR",
        `For ${counted(unclear.length, "arc")}, such as that around ${showPoint(unclear[0])}, ` +
          "no leaf shows which end is the opening. Draw a line across each such opening.",
      );
    }
    return doors.map((figure) => featureOf(figure, () => true));
  },
  points: ({ figures, symbols }) =>
    figures.filter(({ symbol }) => !symbol).map((figure) => featureOf(figure, () => true)).concat(
      symbols.map(({ point, properties }) =>
        feature({ type: "Point", coordinates: point }, properties)
      ),
    ),
};

function featureOf({ point, line, rings, symbol }: Drawn, isArea: (ring: Point[]) => boolean) {
  const geometry = point
    ? { type: "Point", coordinates: point }
    : rings
    ? areaOf(rings)
    : isClosed(line) && isArea(line!)
    ? { type: "Polygon", coordinates: [line] }
    : { type: "LineString", coordinates: line };
  return feature(geometry, symbol?.properties ?? {});
}

/** Rings within rings are holes, and those within holes are areas again. */
function areaOf(rings: readonly Point[][], reading?: Reading): Geodata {
  const clockwise = rings.map((ring) => areaWithin(ring) > 0 ? ring.toReversed() : ring);
  return polygonOfRings(clockwise.map((positions) => ({ positions })), reading);
}

/** The width of a long strip with this area and this perimeter. */
function thicknessOf(ring: readonly Point[]): number {
  return 2 * Math.abs(areaWithin(ring)) / sum(lengthsOf(ring));
}

function floorOf(
  { name, figures }: DrawingLayer,
  { gap }: DrawingScale,
  reading: Reading,
): Geodata[] {
  const lines = figures.flatMap(({ line }) => line ? [line] : []);
  const { rings, loose } = joinedOutlines(lines.filter((line) => !isClosed(line)), gap);
  const all = distinctRings(
    lines.filter(isClosed).concat(rings, figures.flatMap(({ rings }) => rings ?? [])),
    gap,
  );
  const points = figures.filter(({ point }) => point).map((figure) =>
    featureOf(figure, () => false)
  );
  if (all.length === 0 || areDwarfed(all, loose)) {
    return loose.map((line) => feature({ type: "LineString", coordinates: line }, {})).concat(
      points,
    );
  }
  if (loose.length > 0) {
    const fact =
      `The outline comes with ${counted(loose.length, "open line")}, such as that from ` +
      `${
        showPoint(loose[0][0])
      }, and trips cross these freely. If they are part of it, close the gaps.`;
    const [obstacles, layer] = [{ option: "obstacles" }, { option: "layer", value: name }];
    reading.warn(
      "WALLS_UNREAD",
      say`${fact} If they are walls, give this file as ${obstacles} too, with ${layer}.`,
    );
  }
  return [feature(areaOf(all, reading), {})].concat(points);
}

/** Where the outline has a gap, all that is closed may be a column or a desk inside it. */
function areDwarfed(rings: Point[][], loose: (readonly Point[])[]): boolean {
  const { minX, minY, maxX, maxY } = boundsOf(Float64Array.from(loose.flat(2)));
  const closed = sum(rings.map((ring) => Math.abs(areaWithin(ring))));
  return loose.length > 0 && closed < LEAST_FLOOR * (maxX - minX) * (maxY - minY);
}

/** A hatch is usually drawn over its own outline. Rings with no area are left out too. */
function distinctRings(given: readonly Point[][], gap: number): Point[][] {
  const rings = given.filter((ring) => areaWithin(ring) !== 0);
  if (rings.length === 0) return rings;
  const boxes = rings.map((ring) => Object.values(boundsOf(Float64Array.from(ring.flat()))));
  // Two rings that have one box, as the halves of a square do, differ in the middle of their outline.
  const middles = rings.map(middleOf);
  const index = new Flatbush(rings.length);
  for (const middle of middles) index.add(...middle);
  index.finish();
  let pairs = 0;
  return rings.filter((ring, at) => {
    const [x, y] = middles[at];
    const slack = 2 * gap + CHORD_ERROR * thicknessOf(ring);
    const near = index.search(x - slack, y - slack, x + slack, y + slack);
    checkLimit("items", pairs += near.length);
    return !near.some((other) =>
      other < at && boxes[other].every((side, i) => Math.abs(side - boxes[at][i]) <= slack)
    );
  });
}

/** The mean of all the places along a ring. */
function middleOf(ring: readonly Point[]): Point {
  const lengths = lengthsOf(ring);
  const [x, y] = [0, 1].map((axis) =>
    sum(lengths.map((length, at) => length * (ring[at][axis] + ring[at + 1][axis]) / 2)) /
    sum(lengths)
  );
  return [x, y];
}

function lengthsOf(line: readonly Point[]): number[] {
  return line.slice(1).map(([x, y], at) => Math.hypot(x - line[at][0], y - line[at][1]));
}
