import { InputError } from "../../base/errors.ts";
import { largest } from "../../base/lists.ts";
import { say } from "../../base/phrase.ts";
import type { Point } from "../../base/point.ts";
import type { Work } from "../../base/work.ts";
import { boundsOf } from "../../geometry/ring.ts";
import { lengthOf } from "../../geometry/segment.ts";
import { pointAt, pointsOf } from "../../input/positions.ts";
import { AS_PLANAR } from "../../input/reference.ts";
import { type Rings, signedArea } from "../../input/ring.ts";
import { showPoint } from "../../input/wording.ts";
import { NO_OBSTACLES, subtract } from "../overlay/subtract.ts";
import {
  type Triangulated,
  triangulatedAsGiven,
  triangulatedRing,
} from "../overlay/triangulated.ts";
import type { RingContext } from "../repair/simple_ring.ts";
import type { Chart } from "./chart.ts";
import { type Graticule, METRES_PER_DEGREE } from "./graticule.ts";
import { inscribedRing } from "./inscribed_ring.ts";
import { PlaneEmbedding } from "./plane_embedding.ts";
import { centerOf, Projection, scaleWithin } from "./projection.ts";

/** Farther than this angle from its center, the plane is too stretched to mean anything. */
const MAX_REACH = 2;
/** How closely edges are followed, as a share of the reach: the first that needs few enough vertices. */
const SAGS = [1e-6, 1e-5, 1e-4];
/** How many vertices are asked where the center is, and the positions on each long edge. */
const SAMPLE = 512;
const EDGE_SHARES = [0, 0.25, 0.5, 0.75];

const STEPS_PER_VERTEX = 120;

/** A lon/lat part in a plane of its own. */
export interface ProjectedPart {
  readonly projection: Projection;
  readonly plane: PlaneEmbedding;
  /** The most by which the plane ring falls short of the true one, in radians. */
  readonly sag: number;
  /** The length of one radian of the plane. */
  readonly metres: number;
  readonly scaleError: number;
}

/** Projects a part about its own center, or refuses it as too large. */
export function projectPart(chart: Chart): ProjectedPart {
  const { rings, name, graticule } = chart;
  const sample = sampleOf(rings[0], graticule);
  const center = centerOf(sample.map((position) => graticule.toLonLat(...position)));
  const projection = new Projection(center, graticule);
  const roughReach = reachOf(sample.flatMap((position) => projection.forward(...position)));
  const antipode = graticule.fromLonLat(center[0] + 180, -center[1]);
  if (roughReach > MAX_REACH || chart.find(...antipode)) throw tooLarge(name);
  for (const share of SAGS) {
    const sag = share * roughReach + 256 * Number.EPSILON;
    const inscribed = inscribeAll(rings, projection, sag, chart.work);
    if (!inscribed) continue;
    const reach = largest(inscribed, reachOf) + sag;
    if (reach > MAX_REACH) throw tooLarge(name);
    const { minY, maxY } = boundsOf(chart.flat.domain.rings[0]);
    const [south, north] = [minY, maxY].map((y) =>
      graticule.toLonLat(...chart.flat.frame.toCaller(0, y))[1]
    );
    const { metres, error } = scaleWithin(south, north, reach);
    const plane = planeOf(inscribed, chart, projection, sag);
    // The allowance is for paths along an edge, which follow it only to within the sag.
    return { projection, plane, sag, metres, scaleError: error + 10 * share };
  }
  throw tooManyLongEdges(name);
}

/** Follows rings, or lines, to within `sag`, unless that takes too many vertices in all. */
export function inscribeAll(
  rings: readonly Float64Array[],
  projection: Projection,
  sag: number,
  work: Work,
  closed: boolean = true,
): Float64Array[] | undefined {
  const inscribed: Float64Array[] = [];
  let left = rings.reduce((sum, ring) => sum + 2 * ring.length, 50_000);
  for (const ring of rings) {
    const xy = inscribedRing(ring, projection, sag, left, closed);
    work.check(STEPS_PER_VERTEX * (xy ? xy.length / 2 : left));
    if (!xy) return undefined;
    left -= xy.length / 2;
    inscribed.push(xy);
  }
  return inscribed;
}

/** How to speak of what has been projected in the caller's terms. */
export function planeContext(chart: Chart, projection: Projection): RingContext {
  const restate = (place: Point) => chart.restate(projection.inverse(...place));
  const metresBetween = ([ax, ay]: Point, [bx, by]: Point) =>
    lengthOf(bx - ax, by - ay) * METRES_PER_DEGREE * 180 / Math.PI;
  return { name: chart.name, work: chart.work, magnitude: 2 * Math.PI, restate, metresBetween };
}

/** The refusal of edges that take too many vertices to follow. */
export function tooManyLongEdges(name: string): InputError {
  return cannotProject(`There are too many long edges in ${name} to follow them on the globe.`);
}

function sampleOf(ring: Float64Array, { between }: Graticule): Point[] {
  const n = ring.length / 2, step = Math.ceil(n / SAMPLE);
  if (step > 1) return pointsOf(ring).filter((_, index) => index % step === 0);
  return pointsOf(ring).flatMap((from, index) =>
    EDGE_SHARES.map((share) => between(from, pointAt(ring, (index + 1) % n), share))
  );
}

function reachOf(xy: ArrayLike<number>): number {
  let reach = 0;
  for (let i = 0; i < xy.length; i += 2) reach = Math.max(reach, lengthOf(xy[i], xy[i + 1]));
  return reach;
}

function planeOf(
  [xy, ...holes]: Float64Array[],
  chart: Chart,
  projection: Projection,
  sag: number,
): PlaneEmbedding {
  const { name } = chart;
  const context = planeContext(chart, projection);
  try {
    if (holes.length === 0) return new PlaneEmbedding(triangulatedRing({ xy }, context));
    const rings = { name, outer: { xy }, holes, holeNames: holes.map(() => name) };
    return new PlaneEmbedding(
      triangulatedAsGiven(rings, context) ?? largestPiece(rings, context, sag),
    );
  } catch (error) {
    if (!(error instanceof InputError) || error.code === "WORK_LIMIT") throw error;
    // The ring was simple before it was projected, so its edges' numbers would only mislead.
    const where = error.locations.map((place) => ` near ${showPoint(place)}`).join("");
    throw cannotProject(`The outline of ${name} is too thin to project${where}.`, error.locations);
  }
}

/** Two shores that are nearer than the sag can meet in the plane, and cut off what lies behind. */
function largestPiece(rings: Rings, context: RingContext, sag: number): Triangulated {
  const [largest, ...others] = subtract(rings, NO_OBSTACLES, context).pieces;
  const lost = others.find(({ frame, domain }) => {
    const width = signedArea(domain.rings[0]) / frame.diagonal;
    return width * frame.unit > 4 * sag;
  });
  if (!lost) return largest;
  const [x, y] = lost.domain.rings[0];
  const place = showPoint(context.restate!(lost.frame.toCaller(x, y)));
  const message = `The way into an area of ${rings.name} at ${place} is too narrow to project, ` +
    "so the area was left out. Clip the polygon to the area that trips use.";
  return { ...largest, warnings: largest.warnings.concat({ code: "LOBE_DROPPED", message }) };
}

function tooLarge(name: string): InputError {
  return cannotProject(`No one plane can stand for as much of the globe as ${name} covers.`);
}

function cannotProject(cause: string, locations: readonly Point[] = []): InputError {
  return new InputError(
    "CANNOT_PROJECT",
    say`${cause} Clip, simplify or project it first, or use ${AS_PLANAR} if it is not on the globe.`,
    { locations, remedies: [AS_PLANAR] },
  );
}
