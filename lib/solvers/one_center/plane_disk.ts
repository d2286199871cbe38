import type { Vector } from "../../geometry/vector.ts";

/** A disk in the open plane. No path is shorter than a straight line, so no geodesic disk is smaller. */
export interface PlaneDisk {
  readonly center: Vector;
  readonly radius: number;
}

/** The smallest disk of three points in the open plane. */
export function planeDisk(a: Vector, b: Vector, c: Vector): PlaneDisk {
  const ab = dotAt(a, b, b);
  if (ab < dotAt(b, c, c) || ab < dotAt(c, a, a)) return planeDisk(b, c, a);
  // Now the widest angle is at c. If it is acute it is at least 60 degrees, so its cotangent is precise.
  // The center lies off the middle of the longest side, by half that side times the cotangent.
  const dot = dotAt(c, a, b);
  const cotangent = dot > 0 ? dot / ((a.x - c.x) * (b.y - c.y) - (a.y - c.y) * (b.x - c.x)) : 0;
  const x = (a.x + b.x + cotangent * (a.y - b.y)) / 2;
  const y = (a.y + b.y + cotangent * (b.x - a.x)) / 2;
  return { center: { x, y }, radius: Math.sqrt(ab * (1 + Math.min(cotangent ** 2, 1 / 3))) / 2 };
}

/** The dot product of the ways from `corner` to `a` and to `b`. */
export function dotAt(corner: Vector, a: Vector, b: Vector): number {
  return (a.x - corner.x) * (b.x - corner.x) + (a.y - corner.y) * (b.y - corner.y);
}
