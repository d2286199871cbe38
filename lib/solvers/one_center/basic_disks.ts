import type { LocatedPoint } from "../../geometry/mesh.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { Domain, Path } from "../../paths/domain.ts";
import type { SimpleDomain } from "../../paths/simple/simple_domain.ts";
import { equidistantPoints } from "./equidistant.ts";
import { HalfFunnel, type Slope } from "./half_funnel.ts";
import { planeDisk } from "./plane_disk.ts";

/** Everything within `radius` of `center`, along shortest paths. */
export interface GeodesicDisk {
  readonly center: LocatedPoint;
  readonly radius: number;
}

/** Each cut removes at least 4/9 of an area, so this many leave nothing that doubles can resolve. */
const MOST_CUTS = 130;

/** The smallest disk that holds two points. Its center is the midpoint of the path between them. */
export function diskOfTwo(
  domain: Domain,
  [a, b]: readonly LocatedPoint[],
  { length, bends, milestones }: Path,
): GeodesicDisk {
  const radius = length / 2;
  if (length === 0) return { center: a, radius };
  // The midpoint lies on the leg that follows the last bend before half way.
  const leg = milestones.findLastIndex((milestone) => milestone <= radius) + 1;
  const from = leg === 0 ? a : domain.vertex(bends[leg - 1]);
  const to = leg === bends.length ? b : domain.vertex(bends[leg]);
  const start = milestones[leg - 1] ?? 0;
  const share = (radius - start) / ((milestones[leg] ?? length) - start);
  const center = domain.settle(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y));
  return { center, radius };
}

/**
 * The smallest disk that holds three points, when no disk of two of them does.
 *
 * Its center follows in closed form from the last bend on each of the three paths to it. To find
 * those bends, probe the middle of a region known to hold the center and try the bends seen from
 * there. If they are wrong, the gradient at the probe rules out the uphill half of the region.
 */
export function diskOfThree(
  domain: SimpleDomain,
  [a, b, c]: readonly LocatedPoint[],
  [ab, bc, ac]: readonly Path[],
): GeodesicDisk {
  if (ab.bends.length + bc.bends.length + ac.bends.length === 0) {
    // With no holes, a triangle is inside the polygon if its sides are.
    const { center, radius } = planeDisk(a, b, c);
    return { center: domain.settle(center.x, center.y), radius };
  }
  const funnels = [
    new HalfFunnel(domain, a, [b, c], [ab, ac]),
    new HalfFunnel(domain, b, [c, a], [bc, reversed(ab)]),
    new HalfFunnel(domain, c, [a, b], [reversed(ac), reversed(bc)]),
  ];
  let best = { point: funnels[0].apex, radius: Infinity, score: Infinity };
  const slopesAt = (point: Vector): Slope[] => {
    const slopes = funnels.map((funnel) => funnel.slopeAt(point));
    const radius = steepest(slopes).distance;
    // Near a disk of two the radius is flat to within rounding, so unequal distances count too.
    const score = 2 * radius - Math.min(slopes[0].distance, slopes[1].distance, slopes[2].distance);
    if (score < best.score) best = { point, radius, score };
    for (const funnel of funnels) domain.work.count(15 + funnel.fans.length);
    return slopes;
  };

  // A cut adds at most one corner to a convex region. More means that it has shrunk into rounding.
  let region = funnels.map((funnel) => funnel.apex);
  for (let cuts = 0; cuts < MOST_CUTS && region.length > 0 && region.length <= cuts + 3; cuts++) {
    const probe = centroid(region);
    const slopes = slopesAt(probe);
    const trials = equidistantPoints([slopes[0].anchor, slopes[1].anchor, slopes[2].anchor]);
    if (trials.some((point) => isBalanced(domain, slopesAt(point)))) break;
    region = downhillPart(region, probe, steepest(slopes).gradient);
    domain.work.count(100);
  }
  return { center: domain.settle(best.point.x, best.point.y), radius: best.radius };
}

function reversed({ length, bends, milestones }: Path): Path {
  return {
    length,
    bends: bends.toReversed(),
    milestones: milestones.map((milestone) => length - milestone).reverse(),
  };
}

function steepest(slopes: readonly Slope[]): Slope {
  return slopes.reduce((best, slope) => slope.distance > best.distance ? slope : best);
}

/** Whether the three distances agree and no direction shortens them all. */
function isBalanced(domain: SimpleDomain, slopes: readonly Slope[]): boolean {
  const radius = steepest(slopes).distance;
  const floor = radius - domain.tolerance(radius) / 8;
  const turns = slopes.map(({ gradient: g }, i) => {
    const next = slopes[(i + 1) % 3].gradient;
    return g.x * next.y - g.y * next.x;
  });
  return slopes.every(({ distance }) => distance >= floor) &&
    (turns.every((turn) => turn > 0) || turns.every((turn) => turn < 0));
}

function centroid(region: readonly Vector[]): Vector {
  const origin = region[0];
  let total = 0;
  let x = 0;
  let y = 0;
  for (let i = 2; i < region.length; i++) {
    const px = region[i - 1].x - origin.x;
    const py = region[i - 1].y - origin.y;
    const qx = region[i].x - origin.x;
    const qy = region[i].y - origin.y;
    const weight = Math.abs(px * qy - py * qx) + Number.MIN_VALUE ** 0.5; // even if it is flat
    total += 3 * weight;
    x += weight * (px + qx);
    y += weight * (py + qy);
  }
  return total === 0 ? origin : { x: origin.x + x / total, y: origin.y + y / total };
}

/** The part of a convex region on the side of `probe` that `gradient` points away from. */
function downhillPart(region: Vector[], probe: Vector, gradient: Vector): Vector[] {
  const height = (p: Vector): number => (p.x - probe.x) * gradient.x + (p.y - probe.y) * gradient.y;
  const kept: Vector[] = [];
  region.forEach((p, i) => {
    const q = region[(i + 1) % region.length];
    const here = height(p);
    const there = height(q);
    if (here <= 0) kept.push(p);
    if (here <= 0 === there <= 0) return;
    const share = here / (here - there);
    kept.push({ x: p.x + share * (q.x - p.x), y: p.y + share * (q.y - p.y) });
  });
  return kept;
}
