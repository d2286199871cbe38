import type { Point } from "../base/point.ts";
import { boundsOf, type Box } from "../geometry/ring.ts";
import type { Coordinates } from "../input/types.ts";
import { mercatorStretch } from "../prepare/coordinates/graticule.ts";
import { centerOf, Projection, scaleWithin } from "../prepare/coordinates/projection.ts";
import { seamless, unwrapped } from "./antimeridian.ts";

/** About this many vertices of an outline decide where its middle is. */
const SAMPLE = 1000;
/** A leg that is straight in lon/lat is drawn in steps of at most this many degrees. */
const STEP = 1;
const MOST_ROUGH_STEPS = 10_000;
/** The pixels kept clear around the outline, and below it for the scale bar as well. */
const PADDING = 26, FOOT = 22;
const LEAST_HEIGHT = 160, MOST_HEIGHT = 720;

/** The way from the caller's coordinates to the pixels of a map, with y down and north up. */
export class View {
  readonly width: number;
  readonly height: number;
  /** Pixels to a unit of length. For lon/lat it is true along every line through the middle. */
  readonly scale: number;
  readonly #onGlobe: boolean;
  readonly #flatten: (point: Point) => Point;
  readonly #bounds: Box;

  /** Fits some outlines into a map of the given width, and of whatever height suits it. */
  constructor(outlines: readonly Point[][], coordinates: Coordinates, width: number) {
    this.#onGlobe = coordinates === "lonlat";
    const ring = outlines.flatMap((outline) => this.#stepped(outline.concat([outline[0]])));
    this.#flatten = this.#onGlobe ? projectionAround(ring) : (point) => point;
    const xy = new Float64Array(2 * ring.length);
    ring.forEach((point, i) => [xy[2 * i], xy[2 * i + 1]] = this.#flatten(point));
    this.#bounds = boundsOf(xy);
    const { minX, minY, maxX, maxY } = this.#bounds, spare = 2 * PADDING + FOOT;
    this.scale = Math.min(
      (width - 2 * PADDING) / (maxX - minX),
      (MOST_HEIGHT - spare) / (maxY - minY),
    );
    this.width = width;
    this.height = Math.max(LEAST_HEIGHT, Math.round((maxY - minY) * this.scale + spare));
  }

  /** Pixels to a metre on the ground at the middle of the map, if that is in Web Mercator. */
  get mercatorScale(): number {
    return this.scale * mercatorStretch((this.#bounds.minY + this.#bounds.maxY) / 2);
  }

  /** The pixel of a position. */
  place(point: Point): Point {
    const [x, y] = this.#flatten(point), { minX, minY, maxX, maxY } = this.#bounds;
    return [
      this.width / 2 + (x - minX - (maxX - minX) / 2) * this.scale,
      (this.height - FOOT) / 2 - (y - minY - (maxY - minY) / 2) * this.scale,
    ];
  }

  /** The pixels of a line. */
  line(points: readonly Point[]): Point[] {
    return this.#stepped(points).map((point) => this.place(point));
  }

  /** The pixels of an open ring, with the first again at the end. */
  ring(points: readonly Point[]): Point[] {
    const ring = this.#onGlobe ? seamless(points) : points;
    return this.line(ring.concat([ring[0]]));
  }

  /** The same for rings of a backdrop. If their steps would be very many, legs are straight. */
  roughRings(rings: readonly (readonly Point[])[]): Point[][] {
    let steps = 0;
    for (const ring of this.#onGlobe ? rings : []) {
      unwrapped(ring).forEach((to, i, all) => steps += stepsBetween(all.at(i - 1)!, to) - 1);
    }
    if (steps <= MOST_ROUGH_STEPS) return rings.map((ring) => this.ring(ring));
    return rings.map((ring) => ring.concat([ring[0]]).map((point) => this.place(point)));
  }

  /** Whether a pixel is on the map. */
  shows([x, y]: Point): boolean {
    return x >= 0 && x <= this.width && y >= 0 && y <= this.height;
  }

  #stepped(line: readonly Point[]): readonly Point[] {
    if (!this.#onGlobe) return line;
    const points = unwrapped(line), stepped = [points[0]];
    for (let i = 1; i < points.length; i++) {
      const [x, y] = points[i - 1], dx = points[i][0] - x, dy = points[i][1] - y;
      const steps = stepsBetween(points[i - 1], points[i]);
      for (let step = 1; step < steps; step++) {
        stepped.push([x + dx * step / steps, y + dy * step / steps]);
      }
      stepped.push(points[i]);
    }
    return stepped;
  }
}

function stepsBetween(from: Point, to: Point): number {
  return Math.ceil(Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])) / STEP);
}

/** A projection to metres about the middle of an outline, where north is up. */
function projectionAround(outline: readonly Point[]): (point: Point) => Point {
  const stride = Math.ceil(outline.length / SAMPLE);
  const middle = centerOf(outline.filter((_, index) => index % stride === 0));
  const projection = new Projection(middle);
  const { metres } = scaleWithin(middle[1], middle[1], Number.EPSILON);
  return ([longitude, latitude]) => {
    const [x, y] = projection.forward(longitude, latitude);
    return [metres * x, metres * y];
  };
}
