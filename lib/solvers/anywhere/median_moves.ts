// Cooper's alternation for the average trip: each center moves toward the median of its points, the
// points go to their nearest centers, and so on. It ends in a local optimum.
import type { LocatedPoint } from "../../geometry/mesh.ts";
import { lengthOf } from "../../geometry/segment.ts";
import { headingOf } from "../../paths/map_details.ts";
import type { Standing } from "../allocation/standing.ts";
import type { PartCenter } from "../weighted/types.ts";
import type { WeightedDemand } from "../weighted/weighted_demand.ts";
import type { TrimmedPart } from "./trimmed_part.ts";
import { type Pulls, towardMedian } from "./weiszfeld.ts";

/** A move that a corner makes worse is halved, at most so many times. */
const MOST_HALVINGS = 6;

/** The points of one center. */
interface MedianCluster {
  readonly points: LocatedPoint[];
  readonly weights: number[];
  /** The longest trip to one of them, in the lengths of the domain. */
  longest: number;
}

/**
 * Moves the centers of a plan until a round gains less than the share `leastGain` of its cost, and
 * offers each round to the standing.
 */
export function moveToMedians(
  demand: WeightedDemand,
  parts: readonly TrimmedPart[],
  start: readonly PartCenter[],
  standing: Standing<PartCenter>,
  leastGain: number,
): void {
  const byIndex = new Map(parts.map((part) => [part.index, part]));
  for (let centers = start, before = Infinity;;) {
    const { cost, clusters } = allocate(demand, parts, centers);
    standing.offer(centers, cost);
    if (!(cost < (1 - leastGain) * before)) return;
    before = cost;
    centers = centers.map((center, i) =>
      clusters[i].points.length > 0 ? moved(byIndex.get(center.part)!, center, clusters[i]) : center
    );
  }
}

function allocate(
  demand: WeightedDemand,
  parts: readonly TrimmedPart[],
  centers: readonly PartCenter[],
): { cost: number; clusters: MedianCluster[] } {
  const { lengths, centers: nearest } = demand.trips(centers);
  const clusters = centers.map((): MedianCluster => ({ points: [], weights: [], longest: 0 }));
  let cost = 0;
  for (const { rows, unit, demand: points } of parts) {
    rows.forEach((row, point) => {
      const weight = demand.weights[row];
      if (weight === 0) return;
      cost += weight * lengths[row];
      const cluster: MedianCluster | undefined = clusters[nearest[row] - demand.facilities.length];
      if (!cluster) return;
      cluster.points.push(points.at(point));
      cluster.weights.push(weight);
      cluster.longest = Math.max(cluster.longest, lengths[row] / unit);
    });
  }
  demand.work.check(3 * demand.size);
  return { cost, clusters };
}

/** Near a center, each trip runs straight to its first bend, so those bends are what pulls at it. */
function moved(part: TrimmedPart, center: PartCenter, cluster: MedianCluster): PartCenter {
  const { domain } = part;
  const from = part.placeOf(center);
  // The map must reach the farthest point, whatever rounding does.
  const limit = 1.001 * cluster.longest;
  const { pulls, travel } = pullsAt(part, from, cluster, limit);
  let { x, y } = towardMedian(pulls, from, domain.work);
  for (let count = 0; count <= MOST_HALVINGS && (x !== from.x || y !== from.y); count++) {
    const to = domain.settle(x, y);
    const map = domain.map(to, limit + lengthOf(to.x - from.x, to.y - from.y));
    const sum = cluster.points
      .reduce((sum, point, i) => sum + cluster.weights[i] * map.distance(point), 0);
    domain.work.check();
    if (sum < travel) return part.centerAt(to);
    [x, y] = [(x + from.x) / 2, (y + from.y) / 2];
  }
  return center;
}

function pullsAt(
  { domain }: TrimmedPart,
  from: LocatedPoint,
  { points, weights }: MedianCluster,
  limit: number,
): { pulls: Pulls; travel: number } {
  const map = domain.map(from, limit);
  const xy = new Float64Array(2 * points.length);
  let travel = 0;
  points.forEach((point, i) => {
    ({ x: xy[2 * i], y: xy[2 * i + 1] } = headingOf(map, point));
    travel += weights[i] * map.distance(point);
  });
  domain.work.check(points.length);
  return { pulls: { xy, weights: Float64Array.from(weights) }, travel };
}
