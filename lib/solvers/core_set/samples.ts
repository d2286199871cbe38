import { boundsOf } from "../../geometry/ring.ts";
import type { DemandPoints } from "../../paths/demand_points.ts";

/** By default a grid has a cell for so many points, and at most so many cells. */
const PER_CELL = 4;
const MOST_CELLS = 1000;

/**
 * One point from each cell of a grid that has any. Unlike a random sample, it has the lone points in
 * far corners, which often decide. Of a cell's points it takes the one farthest from the grid's middle.
 */
export function spreadSample(
  { xy, size, domain }: DemandPoints,
  columns: number = Math.ceil(Math.sqrt(Math.min(size / PER_CELL, MOST_CELLS))),
  rows: number = columns,
): number[] {
  const { minX, minY, maxX, maxY } = boundsOf(xy);
  const scaleX = (columns - 0.5) / (maxX - minX);
  const scaleY = (rows - 0.5) / (maxY - minY);
  const chosen = new Int32Array(columns * rows).fill(-1);
  const gaps = new Float64Array(columns * rows).fill(-1);
  for (let point = 0; point < size; point++) {
    const x = xy[2 * point] - minX;
    const y = xy[2 * point + 1] - minY;
    // Where the points have no extent the scale is infinite, and `| 0` makes that the first cell.
    const cell = (x * scaleX | 0) * rows + (y * scaleY | 0);
    const dx = 2 * x - (maxX - minX);
    const dy = 2 * y - (maxY - minY);
    if (dx * dx + dy * dy <= gaps[cell]) continue;
    gaps[cell] = dx * dx + dy * dy;
    chosen[cell] = point;
  }
  domain.work.count(size + chosen.length >> 1);
  return Array.from(chosen).filter((point) => point >= 0);
}

/**
 * About the `share` of the points with the longest trips, and the longest of each run of so many points
 * as there are runs. Points are sorted by triangle, so those speak for all parts of the domain.
 */
export function farthestPoints(lengths: Float64Array, share: number): number[] {
  const threshold = reachedBy(lengths, share);
  const run = Math.ceil(Math.sqrt(lengths.length));
  const points: number[] = [];
  for (let start = 0; start < lengths.length; start += run) {
    const end = Math.min(start + run, lengths.length);
    let worst = start;
    for (let point = start; point < end; point++) {
      if (lengths[point] >= threshold) points.push(point);
      if (lengths[point] > lengths[worst]) worst = point;
    }
    if (lengths[worst] < threshold) points.push(worst);
  }
  return points;
}

/** About the value that a share of the values reach, judged from enough of them to see 16 that do. */
function reachedBy(values: Float64Array, share: number): number {
  const count = Math.min(values.length, Math.ceil(16 / share));
  const probes = new Float64Array(count);
  for (let i = 0; i < count; i++) probes[i] = values[Math.floor(i * values.length / count)];
  return probes.sort()[Math.floor((1 - share) * count)];
}
