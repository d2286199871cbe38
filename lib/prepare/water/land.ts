// With the option `invert`, the polygons are land, and the region is a frame less that land.
import { InputError } from "../../base/errors.ts";
import { largest } from "../../base/lists.ts";
import type { Point } from "../../base/point.ts";
import { type Warning, warning } from "../../base/warning.ts";
import { boundsOf, type Box } from "../../geometry/ring.ts";
import { boxOfRings } from "../../input/crs.ts";
import { pointsOf } from "../../input/positions.ts";
import type { Reference } from "../../input/reference.ts";
import { type Rings, type Wall, withoutRepeats } from "../../input/ring.ts";
import { showPoint } from "../../input/wording.ts";
import { mercatorStretch, metresApart } from "../coordinates/graticule.ts";
import {
  middleMeridian,
  middleOf,
  turnedRing,
  turnedToward,
  unwrap,
} from "../coordinates/longitudes.ts";
import { beyond, cutsOf, type LandEdge } from "./cuts.ts";

/** The least water that is left around the land, as a share of its diagonal. */
const MARGIN = 0.1;
/** A position that is more diagonals than this from the land is taken for a mistake. */
const FARTHEST = 20;
/** In degrees: the widest frame that one plane can stand for, and the nearest that it gets to a pole. */
const WIDEST = 200;
const HIGHEST = 89.9;

/** What decides a frame. */
interface FrameTerms {
  readonly margin: number;
  /** More water beyond the margin, for a clearance to take off: the frame is no shore. */
  readonly spare?: number;
  /** The cuts that bound the frame. */
  readonly bounding: readonly LandEdge[];
  /** The cuts whose lines it has crossed, to hold a position that is beside the land and not behind it. */
  readonly passed: readonly LandEdge[];
}

/** The outline of the water. */
export interface WaterFrame extends FrameTerms {
  /** Convex and counter-clockwise, with longitudes that run on past 180. */
  readonly corners: readonly Point[];
  /** The same, with the spare water, in the caller's coordinates. */
  readonly rings: Rings;
  /** Says what frame was taken. */
  readonly warning: Warning;
}

/**
 * Polygons of land, and the frames around them. A shortest path keeps within the convex hull of its
 * ends and the land, so every frame that has a margin around those gives the same trips.
 */
export class Land {
  readonly polygons: readonly Rings[];
  /** The frame for no positions, which is the area of a question about a whole area. */
  readonly frame: WaterFrame;
  readonly #isLonLat: boolean;
  readonly #isMercator: boolean;
  /** The middle of the caller's range of longitudes. */
  readonly #meridian: number;
  /** With longitudes that run on past 180, as do those of the cuts. */
  readonly #box: Box;
  readonly #diagonal: number;
  /** The edges that seem to be cuts, before any position has shown otherwise. */
  readonly #cuts: readonly LandEdge[];
  /** Each frame is made once, so that what is built on it can be kept for the next query. */
  readonly #frames = new Map<string, WaterFrame>();

  constructor(polygons: readonly Rings[], { coordinates, bounds, isMercator }: Reference) {
    this.#isMercator = isMercator;
    this.polygons = polygons;
    this.#isLonLat = coordinates === "lonlat";
    this.#meridian = middleMeridian(Float64Array.of(bounds.minX, 0, bounds.maxX, 0));
    let outlines = polygons.map(({ outer }) =>
      (this.#isLonLat ? unwrap : withoutRepeats)(outer).xy
    );
    if (this.#isLonLat) outlines = outlines.map((xy) => turnedRing(xy, middleOf(outlines[0])));
    const box = this.#box = boxOfRings(outlines);
    this.#diagonal = Math.hypot(box.maxX - box.minX, box.maxY - box.minY);
    if (!(box.minX < box.maxX && box.minY < box.maxY)) {
      throw new InputError("NO_AREA", "The land has no area. Give polygons that enclose some.");
    }
    const margin = MARGIN * this.#diagonal;
    this.#cuts = cutsOf(outlines, box);
    this.frame = this.#frameOf({ margin, bounding: this.#cuts, passed: [] });
  }

  /** A frame, or a wider one if that is needed to hold x0, y0, x1, y1, ... */
  widened(frame: WaterFrame, xy: Float64Array): WaterFrame {
    const places = pointsOf(xy)
      .filter((at) => !isWithin(frame.corners, this.#unwrapped(at)) && !this.#isMistake(at))
      .map((at) => this.#unwrapped(at));
    if (places.length === 0) return frame;
    const isPassed = (cut: LandEdge) => places.some((at) => beyond(cut, at) > 0);
    // Water behind an edge shows that it is a coast after all.
    const isCoast = (cut: LandEdge) =>
      cut.partner ? isPassed(cut) || isPassed(cut.partner) : places.some((at) => isBehind(cut, at));
    const farthest = largest(places, (at) => gapTo(this.#box, at));
    let { margin } = frame;
    while (margin < 1.25 * farthest) margin *= 2;
    return this.#frameOf({
      margin,
      spare: frame.spare,
      bounding: frame.bounding.filter((cut) => !isCoast(cut) && !isPassed(cut)),
      passed: frame.passed.concat(frame.bounding.filter(isPassed)).filter((cut) => !isCoast(cut)),
    });
  }

  /** A frame with room for trips that keep a clearance from the land, and from the frame too. */
  withRoomFor({ margin, bounding, passed }: WaterFrame, clearance: number): WaterFrame {
    const y = Math.max(-this.#box.minY, this.#box.maxY);
    const stretch = this.#isLonLat
      ? 1 / metresApart([0, Math.min(y, HIGHEST)], [1, Math.min(y, HIGHEST)])
      : this.#isMercator
      ? mercatorStretch(y)
      : 1;
    const spare = Math.min(2.1 * clearance * stretch, FARTHEST * this.#diagonal);
    return this.#frameOf({ margin, spare, bounding, passed });
  }

  #frameOf(terms: FrameTerms): WaterFrame {
    const key = JSON.stringify(terms);
    if (this.#frames.has(key)) return this.#frames.get(key)!;
    const { margin, spare = 0, bounding, passed } = terms;
    const corners = bounding.reduce(clipped, this.#cornersAt(margin));
    const outline = bounding.reduce(clipped, this.#cornersAt(margin + spare));
    const xy = Float64Array.from(this.#restated(outline).flat());
    // Where the frame has to pass a cut, a wall stands for the land that is missing.
    const walls = passed.map((cut) => wallFrom(cut, 2 * (this.#diagonal + margin + spare)));
    const rings = { name: "the water", outer: { xy }, holes: [], holeNames: [], walls };
    const box = boundsOf(Float64Array.from(corners.flat()));
    const frame = {
      ...terms,
      corners,
      rings,
      warning: this.#warningOf(box, [...bounding, ...passed]),
    };
    this.#frames.set(key, frame);
    return frame;
  }

  /** To widen the frame for a row at 0, 0, or with swapped axes or a lost sign, would hide the slip. */
  #isMistake([x, y]: Point): boolean {
    const gapAt = (at: Point) => gapTo(this.#box, this.#unwrapped(at)) / this.#diagonal;
    const mended: Point[] = [[y, x], [-x, y], [x, -y], [-x, -y]];
    const gap = gapAt([x, y]);
    return gap > FARTHEST ||
      (gap > 1 && ((x === 0 && y === 0) || mended.some((at) => gapAt(at) <= MARGIN)));
  }

  #unwrapped([x, y]: Point): Point {
    return [this.#isLonLat ? turnedToward(x, (this.#box.minX + this.#box.maxX) / 2) : x, y];
  }

  /** The box with a margin, counter-clockwise. */
  #cornersAt(margin: number): Point[] {
    const { minX, minY, maxX, maxY } = this.#box;
    const limit = this.#isLonLat ? HIGHEST : Infinity;
    const [west, east] = [minX - margin, maxX + margin];
    const [south, north] = [Math.max(minY - margin, -limit), Math.min(maxY + margin, limit)];
    if (this.#isLonLat && east - west > WIDEST) {
      throw new InputError(
        "CANNOT_PROJECT",
        "No one plane can stand for the water around so much of the globe. Clip the land to a box " +
          "around the area that trips use.",
      );
    }
    return [[west, south], [east, south], [east, north], [west, north]];
  }

  /** An edge in lon/lat goes the short way around the globe, so each gets a vertex halfway. */
  #restated(corners: readonly Point[]): readonly Point[] {
    if (!this.#isLonLat) return corners;
    const halved = corners.flatMap((from, i) => [between(corners.at(i - 1)!, from, 0.5), from]);
    return halved.map(([x, y]) => [turnedToward(x, this.#meridian), y]);
  }

  #warningOf({ minX, minY, maxX, maxY }: Box, cuts: readonly LandEdge[]): Warning {
    const [from, to] = [[minX, minY], [maxX, maxY]]
      .map(([x, y]) => showPoint([this.#isLonLat ? turnedToward(x, this.#meridian) : x, y]));
    const rule = cuts.length > 0
      ? `The land seems to be cut off in the ${sidesOf(cuts)}, so no trip goes behind it there.`
      : "The land was not taken to be cut off, so trips may go all around it.";
    const coasts = this.#cuts.filter((cut) => !cut.partner && !cuts.includes(cut));
    const doubt = coasts.length > 0
      ? ` A straight edge in the ${sidesOf(coasts)} looks like a cut, but some position lies ` +
        "behind it. If that one is inland, remove it."
      : "";
    return warning(
      "WATER_FRAME",
      `The water is all but the land in a frame from ${from} to ${to}. ${rule}${doubt}`,
    );
  }
}

function gapTo({ minX, minY, maxX, maxY }: Box, [x, y]: Point): number {
  return Math.max(minX - x, x - maxX, minY - y, y - maxY, 0);
}

/** Whether a position is beyond a cut, and between its ends. */
function isBehind(cut: LandEdge, at: Point): boolean {
  const [dx, dy] = cut.outward;
  const along = ([x, y]: Point) => (at[0] - x) * dy - (at[1] - y) * dx;
  return beyond(cut, at) > 0 && along(cut.from) * along(cut.to) < 0;
}

/** Whether a convex, counter-clockwise ring holds a position. */
function isWithin(corners: readonly Point[], [x, y]: Point): boolean {
  return corners.every(([ax, ay], i) => {
    const [bx, by] = corners[(i + 1) % corners.length];
    return (bx - ax) * (y - ay) >= (by - ay) * (x - ax);
  });
}

/** A convex ring less what is beyond a cut. A cut along an axis keeps its coordinate exactly. */
function clipped(corners: readonly Point[], cut: LandEdge): Point[] {
  return corners.flatMap((from, i) => {
    const to = corners[(i + 1) % corners.length];
    const [start, end] = [beyond(cut, from), beyond(cut, to)];
    const kept = start <= 0 ? [from] : [];
    if (Math.sign(start) * Math.sign(end) >= 0) return kept;
    const [x, y] = between(from, to, start / (start - end));
    return [...kept, [cut.outward[1] ? x : cut.from[0], cut.outward[0] ? y : cut.from[1]] as Point];
  });
}

function wallFrom({ from, to, outward: [dx, dy] }: LandEdge, length: number): Wall {
  const [x, y] = between(from, to, 0.5);
  return { xy: Float64Array.of(x, y, x + length * dx, y + length * dy), rounding: 0 };
}

function between([ax, ay]: Point, [bx, by]: Point, share: number): Point {
  return [ax + share * (bx - ax), ay + share * (by - ay)];
}

/** Such as "east, south and west". */
function sidesOf(cuts: readonly LandEdge[]): string {
  const sides = cuts.map(({ outward: [dx, dy] }) =>
    Math.abs(dx) > Math.abs(dy) ? (dx > 0 ? "east" : "west") : (dy > 0 ? "north" : "south")
  );
  return [...new Set(sides)].sort().join(", ").replace(/,(?=[^,]*$)/, " and");
}
