import { InputError } from "../../base/errors.ts";
import { sum } from "../../base/lists.ts";
import type { Warning } from "../../base/warning.ts";
import { countBelow } from "../../geometry/arrays.ts";
import { boundsOf } from "../../geometry/ring.ts";
import { pointAt } from "../../input/positions.ts";
import { type Obstacles, perimeterOf, type Rings, signedArea } from "../../input/ring.ts";
import { counted, showPoint } from "../../input/wording.ts";
import { floorSnapOf, openDoors } from "../doors/open_doors.ts";
import { SNAP, THICKENINGS } from "../repair/repair.ts";
import { type RingContext, simpleRing, tooTangled } from "../repair/simple_ring.ts";
import { arrange, type Arrangement, type Stroke } from "./arrangement.ts";
import { NARROW, narrowestStrait, straitWarning } from "./narrow_gaps.ts";
import { piecesOf } from "./pieces.ts";
import { StrokeMaker } from "./strokes.ts";
import { type Triangulated, triangulatedPieces } from "./triangulated.ts";
import { linksOf } from "./wall_ends.ts";

/** A wall closes any narrow gap, and up to this share of the diagonal, one that its digits excuse. */
const MOST_REACH = 1e-4;
/** A sliver is no wider than a gap that a wall would close, and has at most this share of the area. */
const SLIVER_SHARE = 1e-3;
/** An obstacle that reaches this many diagonals away has too few digits left where it matters. */
const FARTHEST = 1e6;

/** For a polygon from which only its holes are cut. */
export const NO_OBSTACLES: Obstacles = { areas: [], walls: [] };

/** What is left of a polygon. */
export interface Remainder {
  /** The connected pieces, the largest first. They share the warnings of the whole. */
  readonly pieces: Triangulated[];
  /** Whether any obstacle meets the polygon. */
  readonly isObstructed: boolean;
}

/**
 * Cuts holes and obstacles out of an outer ring. They may touch and overlap each other and the
 * shore in any way. Vertices keep their coordinates, and things that miss each other by only
 * rounding, or by `slack`, are taken to touch. Of a floor, the rooms stand in for the outer ring, and
 * the doors are opened last.
 */
export function subtract(
  rings: Rings,
  obstacles: Obstacles,
  given: RingContext,
  slack: number = 0,
): Remainder {
  const context = { ...given, magnitude: magnitudeOf(rings, obstacles, given) };
  const { name, work } = context;
  const outer = simpleRing(rings.outer, context);
  const { frame } = outer;
  const area = signedArea(outer.mesh.xy);
  const maker = new StrokeMaker(frame, area, context);
  const leeway = outer.moved + slack / frame.unit;
  const floorSnap = rings.plan ? floorSnapOf(rings.plan, maker) : 0;

  // The strokes are in this order: the shores, the holes, the obstacles, and the links of walls.
  const floor = rings.plan;
  const shores: Stroke[] = floor
    ? floor.rooms.flatMap((room) =>
      maker.polygon(rings.holes.length > 0 ? room : { ...room, holes: [] }, "shore")
    )
    : [{ role: "shore", xy: outer.mesh.xy }];
  if (shores.length === 0) return { pieces: [], isObstructed: false };
  const holes = floor
    ? []
    : rings.holes.map((xy, i) => maker.ring({ xy }, rings.holeNames[i], "cover"));
  const names = shores.map(() => `the outline of ${name}`).concat(
    holes.flatMap((strokes, i) => strokes.map(() => rings.holeNames[i])),
  );
  const reaches = new Map(obstacles.walls.flatMap(({ xy, rounding }) => {
    const share = Math.min(
      MOST_REACH,
      Math.max(NARROW, rounding / frame.unit / frame.diagonal),
    );
    return maker.line(xy).map((wall) => [wall, share * frame.diagonal] as const);
  }));
  const drawn = shores.concat(
    holes.flat(),
    obstacles.areas.flatMap((rings) => maker.polygon(rings, "cover")),
    Array.from(reaches.keys()),
  );
  const strokes = drawn.concat(linksOf(drawn, reaches, maker.snap + leeway, work));
  const widest = [...reaches.values()].reduce((a, b) => Math.max(a, b), NARROW * frame.diagonal);
  const isSliver = (rings: Float64Array[]): boolean => {
    const own = sum(rings, signedArea);
    return own < SLIVER_SHARE * area &&
      2 * own < widest * sum(rings, perimeterOf);
  };

  // The first try keeps the passages that repair has opened in the outer ring.
  for (const [attempt, thickening] of [1, ...THICKENINGS].entries()) {
    const separation = thickening * maker.separation;
    const snap = SNAP * separation + leeway;
    const play = attempt === 0 ? floorSnap : 0;
    const cells = arrange(strokes, snap + play, work, attempt === 0 && !floor ? 0 : undefined);
    if (cells === "too many") break;
    if (cells === "unsettled") continue;
    const open = floor ? openDoors(cells, floor, maker, snap) : { cells, warnings: [] };
    if (typeof open === "string") continue;
    const all = piecesOf(open.cells, separation);
    const slivers = new Set(all.filter(isSliver));
    const warnings = outer.warnings.concat(
      maker.warnings,
      open.warnings,
      touchWarning(cells, names, maker),
      linkWarning(cells, drawn.length, maker),
      sliverWarning([...slivers], maker),
    );
    const moved = (SNAP + 1) * separation + leeway + play;
    const kept = all.filter((piece) => !slivers.has(piece));
    const pieces = triangulatedPieces(kept, frame, moved, work)?.map((piece) => {
      const scale = frame.unit / piece.frame.unit;
      const strait = narrowestStrait(
        piece.domain.mesh,
        scale * frame.diagonal,
        scale * outer.moved,
        work,
      );
      return { ...piece, warnings: warnings.concat(straitWarning(strait, piece.frame, context)) };
    });
    if (!pieces) continue;
    const isObstructed = pieces.length === 0 ||
      stepsAshore(cells, names.length).length > 0;
    return { pieces, isObstructed };
  }
  const what = drawn.length > names.length ? `${name} and its obstacles` : `the rings of ${name}`;
  throw tooTangled(what, maker.restate(pointAt(drawn.at(-1)!.xy, 0)));
}

/** The size of the largest coordinate, whose rounding every crossing inherits. */
function magnitudeOf(rings: Rings, { areas, walls }: Obstacles, context: RingContext): number {
  const sizeOf = (xy: Float64Array) =>
    xy.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const own = Math.max(context.magnitude ?? 0, sizeOf(rings.outer.xy));
  const others = rings.holes.concat(areas.map(({ outer }) => outer.xy), walls.map(({ xy }) => xy));
  const largest = others.reduce((most, xy) => Math.max(most, sizeOf(xy)), own);
  const { minX, minY, maxX, maxY } = boundsOf(rings.outer.xy);
  if (!(largest > own + FARTHEST * Math.hypot(maxX - minX, maxY - minY))) return largest;
  throw new InputError(
    "INVALID_COORDINATE",
    `A hole or an obstacle of ${rings.name} has a coordinate of ${largest}, which is too far away ` +
      "to cut it out precisely. Clip it to the polygon's surroundings.",
  );
}

/** The half-edges within the shore that strokes from number `first` on run along. */
function stepsAshore(cells: Arrangement, first: number): number[] {
  const { graph, walk, shores } = cells;
  return Array.from(graph.steps.subarray(countBelow(walk.sources, first)))
    .filter((h) => shores[cells.cellOf(h)] + shores[cells.cellOf(h ^ 1)] > 0);
}

/** `names` has the name of the ring of each stroke that is not of an obstacle. */
function touchWarning({ walk }: Arrangement, names: string[], maker: StrokeMaker): Warning[] {
  const firstAt: string[] = new Array(walk.xy.length / 2);
  for (let step = 0; step < walk.tails.length && walk.sources[step] < names.length; step++) {
    const name = names[walk.sources[step]];
    for (const node of [walk.tails[step], walk.heads[step]]) {
      if ((firstAt[node] ??= name) === name) continue;
      const place = showPoint(maker.restate(pointAt(walk.xy, node)));
      const message = `Some rings touch or overlap, such as ${firstAt[node]} and ${name} at ` +
        `${place}. No trip passes between rings where they meet.`;
      return [{ code: "RINGS_TOUCH", message }];
    }
  }
  return [];
}

function linkWarning(cells: Arrangement, firstLink: number, maker: StrokeMaker): Warning[] {
  const links = stepsAshore(cells, firstLink);
  if (links.length === 0) return [];
  const place = showPoint(maker.restate(cells.graph.start(links[0])));
  const message = `Walls were extended across ${counted(links.length, "gap")} no wider than ` +
    `rounding can leave, ${links.length > 1 ? "the first " : ""}at ${place}.`;
  return [{ code: "WALL_EXTENDED", message }];
}

/** What is drawn along a shore or a wall leaves slivers once it is rounded. Each would need a center. */
function sliverWarning(slivers: readonly Float64Array[][], maker: StrokeMaker): Warning[] {
  if (slivers.length === 0) return [];
  const place = showPoint(maker.restate(pointAt(slivers[0][0], 0)));
  const message = `Holes or obstacles cut off ${counted(slivers.length, "sliver")} no wider than ` +
    `rounding can leave, ${
      slivers.length > 1 ? "the largest " : ""
    }at ${place}. No sliver is a part.`;
  return [{ code: "SLIVERS_CLOSED", message }];
}
