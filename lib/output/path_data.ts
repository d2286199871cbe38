// Short path data. It is written in whole tenths of a pixel, each step relative to the last.
import { largest, sum } from "../base/lists.ts";
import type { Point } from "../base/point.ts";
import { diagonalOf } from "../geometry/ring.ts";

/** How many units of path data make a pixel. */
export const UNITS = 10;
/** The coarsest grid, in those units, that a line is rounded to. */
const COARSEST = 16;
/** What a ring of a few vertices takes. */
const CHARACTERS_PER_RING = 50;

/**
 * The data of each line, in at most about `allowance` characters for them all. Lines that would take
 * more are rounded to a coarser grid, and if even that is too long, lose vertices evenly.
 */
export function linesData(lines: readonly (readonly Point[])[], allowance: number): string[] {
  const longest = largest(lines, (line) => line.length);
  for (let grid = 1, stride = 1;;) {
    const data = lines.map((line) => written(cornersOf(line, grid, stride)));
    const excess = sum(data, ({ length }) => length) / allowance;
    if (excess <= 1 || stride >= longest) return data;
    if (grid < COARSEST) grid *= 4;
    else stride = Math.max(stride + 1, Math.floor(stride * excess));
  }
}

/**
 * The same for areas, each a list of closed rings. Holes run the other way, so they come out empty.
 * Even the least ring takes some characters, so of too many only the widest are drawn.
 */
export function areasData(areas: readonly (readonly Point[][])[], allowance: number): string[] {
  const rings = areas.flatMap((rings, area) => rings.map((ring) => ({ ring, area })));
  const most = Math.floor(allowance / CHARACTERS_PER_RING);
  const drawn = rings.length <= most ? rings : rings
    .map((entry) => ({ ...entry, size: diagonalOf(Float64Array.from(entry.ring.flat())) }))
    .sort((a, b) => b.size - a.size).slice(0, most);
  const data = areas.map(() => "");
  linesData(drawn.map(({ ring }) => ring), allowance).forEach((d, i) => data[drawn[i].area] += d);
  return data;
}

/** The places where a line turns once it is rounded, as x0, y0, x1, y1, ... */
function cornersOf(line: readonly Point[], grid: number, stride: number): number[] {
  const xy: number[] = [], round = (value: number) => grid * Math.round(value * UNITS / grid);
  for (let i = 0; i < line.length - 1 + stride; i += stride) {
    const point = line[Math.min(i, line.length - 1)], x = round(point[0]), y = round(point[1]);
    const end = xy.length;
    if (end >= 4) {
      const dx = x - xy[end - 2], dy = y - xy[end - 1];
      const lastDx = xy[end - 2] - xy[end - 4], lastDy = xy[end - 1] - xy[end - 3];
      if (dx * lastDy === dy * lastDx && dx * lastDx + dy * lastDy >= 0) xy.length -= 2;
    }
    xy.push(x, y);
  }
  return xy;
}

function written(xy: readonly number[]): string {
  let data = `M${pair(xy[0], xy[1])}`;
  for (let i = 2; i < xy.length; i += 2) {
    const dx = xy[i] - xy[i - 2], dy = xy[i + 1] - xy[i - 1];
    data += dy === 0 ? `h${dx}` : dx === 0 ? `v${dy}` : `l${pair(dx, dy)}`;
  }
  return data;
}

/** Dots, as strokes of no length for a round cap to draw. They are shortest in reading order. */
export function dotsData(dots: readonly Point[]): string {
  let data = "", lastX = 0, lastY = 0;
  for (const dot of dots) {
    const x = Math.round(dot[0] * UNITS), y = Math.round(dot[1] * UNITS);
    data += `m${pair(x - lastX, y - lastY)}h0`;
    lastX = x;
    lastY = y;
  }
  return data;
}

function pair(x: number, y: number): string {
  return y < 0 ? `${x}${y}` : `${x} ${y}`;
}
