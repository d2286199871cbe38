import { largest } from "../../base/lists.ts";
import type { WeightedPart } from "./types.ts";
import { type RowTrips, WeightedDemand } from "./weighted_demand.ts";

/** Points that all lie on one spot fill no more cells however small those get. */
const MOST_REFINEMENTS = 16;

/** Fewer points that stand for a demand. Each point has given its weight to the nearest of them. */
export interface Aggregation {
  readonly demand: WeightedDemand;
  /** The sum of each weight times the trip that moved it. No plan's travel changes by more. */
  readonly moved: number;
  /** No point moved farther than this. */
  readonly radius: number;
  /** The same for the points of each row. */
  readonly radii: Float64Array;
}

/** About `count` points: one for each cell of a grid that holds any weight. */
export function aggregate(demand: WeightedDemand, count: number): Aggregation {
  let side = demand.diagonal / Math.sqrt(count);
  const cellsOf = (): number[][][] => demand.parts.map((part) => cellsIn(part, side / part.unit));
  let cells = cellsOf();
  for (let i = 0; i < MOST_REFINEMENTS && 2 * cells.flat().length < count; i++) {
    side *= Math.SQRT1_2;
    cells = cellsOf();
  }
  let moved = 0;
  const radii: number[] = [];
  const parts = demand.parts.map((part, number): WeightedPart => {
    const middles = cells[number].map((cell) => middleOf(part, cell));
    const { kept, lengths, centers } = gathered(demand, number, middles, side);
    const sums = new Float64Array(kept.length);
    const longest = new Float64Array(kept.length);
    part.weights.forEach((weight, point) => {
      if (weight === 0) return;
      sums[centers[point]] += weight;
      moved += weight * lengths[point];
      longest[centers[point]] = Math.max(longest[centers[point]], lengths[point]);
    });
    const fewer = part.demand.subset(kept);
    for (const i of fewer.origins) radii.push(longest[i]);
    return { ...part, demand: fewer, weights: Float64Array.from(fewer.origins, (i) => sums[i]) };
  });
  const radius = demand.withTies(largest(radii));
  return { demand: new WeightedDemand(parts), moved, radius, radii: Float64Array.from(radii) };
}

/**
 * Gives each point of a part the nearest of `middles`. One that has none within `reach` is kept
 * too.
 */
function gathered(
  demand: WeightedDemand,
  part: number,
  middles: readonly number[],
  reach: number,
): RowTrips & { kept: number[] } {
  const { weights } = demand.parts[part];
  const first = demand.firsts[part];
  const lengths = new Float64Array(weights.length).fill(Infinity);
  const centers = new Int32Array(weights.length);
  const kept: number[] = [];
  const keep = (point: number): void => {
    const found = demand.column(demand.centerOn(first + point), reach);
    found.rows.forEach((row, i) => {
      if (found.lengths[i] >= lengths[row - first]) return;
      lengths[row - first] = found.lengths[i];
      centers[row - first] = kept.length;
    });
    kept.push(point);
  };
  middles.forEach(keep);
  // A wall can run through a cell.
  weights.forEach((weight, point) => weight > 0 && lengths[point] === Infinity && keep(point));
  return { kept, lengths, centers };
}

/** The points with weight in each cell that has any. */
function cellsIn({ demand: { xy, domain }, weights }: WeightedPart, side: number): number[][] {
  const cells = new Map<number, number[]>();
  const width = 2 * Math.ceil(domain.diagonal / side) + 2;
  weights.forEach((weight, point) => {
    if (weight === 0) return;
    const key = Math.floor((xy[2 * point] - xy[0]) / side) * width +
      Math.floor((xy[2 * point + 1] - xy[1]) / side);
    cells.get(key)?.push(point) ?? cells.set(key, [point]);
  });
  domain.work.check(3 * weights.length);
  return [...cells.values()];
}

/** Of some points, the one nearest to their center of weight. */
function middleOf({ demand: { xy }, weights }: WeightedPart, points: readonly number[]): number {
  const sum = (of: (point: number) => number): number =>
    points.reduce((total, point) => total + weights[point] * of(point), 0);
  const [x, y] = [0, 1].map((axis) => sum((point) => xy[2 * point + axis]) / sum(() => 1));
  const gap = (point: number): number => (xy[2 * point] - x) ** 2 + (xy[2 * point + 1] - y) ** 2;
  return points.reduce((best, point) => gap(point) < gap(best) ? point : best);
}
