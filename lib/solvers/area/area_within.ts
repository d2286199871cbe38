// The area that lies within a length of some center. In a triangle that is the union of a few disks,
// each cut to a cone. It is measured along parallel lines, on each of which the union is exact.
import { gapBetween, type Vector } from "../../geometry/vector.ts";
import type { CenterMaps } from "./center_maps.ts";
import { areaIn, boundByCorners, type Way } from "./ways.ts";

/** So many lines cross a disk's radius, which measures its area to about 1e-4. */
const LINES_PER_RADIUS = 128;
/** And at least so many cross a triangle that an arc may pass through. */
const LEAST_LINES = 48;

/** A stretch of one line, between two shares of the way along it. */
type Span = [from: number, to: number];

/** The area of the places whose trip to the nearest center is at most `length`. */
export function areaWithin(maps: CenterMaps, length: number): number {
  const { domain } = maps;
  let area = 0;
  for (let triangle = 0; triangle < domain.triangleCount; triangle++) {
    const patch = maps.patch(triangle);
    const whole = areaIn(patch);
    domain.work.check(10);
    if (boundByCorners(patch) <= length) area += whole;
    else if (whole > 0) {
      const ways = maps.waysIn(triangle, 0).filter((way) => way.distance < length);
      area += whole * shareReached(patch, ways, length, (steps) => domain.work.check(steps));
    }
  }
  return area;
}

/** The share of a triangle that the ways reach. Lines run from the side ab to ac, parallel to bc. */
function shareReached(
  corners: readonly Vector[],
  ways: readonly Way[],
  length: number,
  pay: (steps: number) => void,
): number {
  // Lines along the longest side are closest together.
  const sides = corners.map((_, i) => gapBetween(corners[(i + 1) % 3], corners[(i + 2) % 3]));
  const first = sides.indexOf(Math.max(...sides));
  const [a, b, c] = [0, 1, 2].map((i) => corners[(first + i) % 3]);
  const depthOf = ({ x, y }: Vector): number =>
    ((x - a.x) * (c.y - b.y) - (y - a.y) * (c.x - b.x)) / sides[first];
  const height = depthOf(b);
  if (!(height > 0)) return 0;
  const count = Math.min(2 ** 40, Math.ceil(LEAST_LINES + LINES_PER_RADIUS * height / length));
  const lineAt = (depth: number): number => Math.floor(depth / height * count);
  const lines = new Map<number, Span[]>();
  for (const way of ways) {
    const radius = length - way.distance;
    const last = Math.min(count - 1, lineAt(depthOf(way) + radius));
    for (let line = Math.max(0, lineAt(depthOf(way) - radius)); line <= last; line++) {
      const t = (line + 0.5) / count;
      const start = { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) };
      const span = spanOf(way, radius, start, { x: t * (c.x - b.x), y: t * (c.y - b.y) });
      if (span && !lines.get(line)?.push(span)) lines.set(line, [span]);
      pay(3);
    }
  }
  let share = 0;
  // A line's strip is the larger a part of the triangle the farther it is from a.
  for (const [line, spans] of lines) share += unionOf(spans) * (2 * line + 1) / count ** 2;
  return share;
}

/** The stretch of the segment from `start` along `step` that is in a way's cone and within its radius. */
function spanOf(way: Way, radius: number, start: Vector, step: Vector): Span | undefined {
  const [x, y] = [start.x - way.x, start.y - way.y];
  const square = step.x ** 2 + step.y ** 2;
  const middle = -(x * step.x + y * step.y) / square;
  const half = Math.sqrt(radius ** 2 * square - (x * step.y - y * step.x) ** 2) / square;
  let [from, to] = [Math.max(0, middle - half), Math.min(1, middle + half)];
  for (const [ray, sign] of [[way.right, 1], [way.left, -1]] as const) {
    // The cone is where offset + slope * share is not negative, for both of its rays.
    const offset = sign * (ray.x * y - ray.y * x);
    const slope = sign * (ray.x * step.y - ray.y * step.x);
    if (slope > 0) from = Math.max(from, -offset / slope);
    else if (slope < 0) to = Math.min(to, -offset / slope);
    else if (offset < 0) return undefined;
  }
  return from < to ? [from, to] : undefined;
}

function unionOf(spans: Span[]): number {
  let [sum, end] = [0, 0];
  for (const [from, to] of spans.sort((p, q) => p[0] - q[0])) {
    sum += Math.max(0, to - Math.max(from, end));
    end = Math.max(end, to);
  }
  return sum;
}
