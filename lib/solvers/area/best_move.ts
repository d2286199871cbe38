import { largest } from "../../base/lists.ts";
import type { Work } from "../../base/work.ts";
import { heightAfter, type PeakSlope } from "./slopes.ts";

const MOST_SWEEPS = 300;
/** The curvatures are brought up to date once in so many sweeps. */
const REFRESH = 6;
/** Sweeps end once no slope is off by more than this share of the drop. */
const ACCURACY = 0.02;
/** Overshooting each projection by this factor makes the sweeps converge sooner. */
const OVERSHOOT = 1.5;

/**
 * A short move of `count` centers that lowers the highest of some slopes, as x0, y0, x1, y1, ...
 *
 * The pairs of a move and a level that no slope is above form a convex set. This finds the one
 * nearest to staying put at a level that lies `stride` lower, by Hildreth's method: project onto each
 * slope's half-space in turn, and take back what earlier projections onto it no longer need. Nearness
 * is measured by the curvature of the slopes that push, as in sequential quadratic programming.
 */
export function bestMove(
  slopes: readonly PeakSlope[],
  count: number,
  stride: number,
  work: Work,
): Float64Array {
  const top = largest(slopes, ({ height }) => height);
  // How far a unit push raises the level. All the centers share it, so it gives less than each does.
  const give = 1 / (2 * count);
  const pushes = new Float64Array(slopes.length);
  const move = new Float64Array(2 * count);
  let ease: Float64Array = new Float64Array(0);
  let norms: number[] = [];
  let level = top - stride;
  const apply = ({ legs }: PeakSlope, push: number): void => {
    for (const { center, x, y } of legs) {
      move[2 * center] += push * (ease[3 * center] * x + ease[3 * center + 1] * y);
      move[2 * center + 1] += push * (ease[3 * center + 1] * x + ease[3 * center + 2] * y);
    }
  };
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    if (sweep % REFRESH === 0 && sweep < MOST_SWEEPS / 4) {
      ease = easeOf(slopes, pushes, count);
      norms = slopes.map((slope) => give + normOf(slope, ease));
      move.fill(0);
      slopes.forEach((slope, s) => apply(slope, pushes[s]));
      work.count(4 * slopes.length + count);
    }
    let error = 0;
    for (let s = 0; s < slopes.length; s++) {
      const excess = heightAfter(slopes[s], move) - level;
      const push = Math.max(-pushes[s], OVERSHOOT * excess / norms[s]);
      if (push === 0) continue;
      apply(slopes[s], push);
      pushes[s] += push;
      level += push * give;
      error = Math.max(error, Math.abs(push) * norms[s]);
    }
    work.check(2 + slopes.length);
    if (sweep >= 2 * REFRESH && error <= ACCURACY * (top - level)) break;
  }
  return move;
}

/** For each center, how far a push moves it: the inverse of its stiffness, as xx, xy and yy. */
function easeOf(slopes: readonly PeakSlope[], pushes: Float64Array, count: number): Float64Array {
  const matrices = new Float64Array(3 * count);
  slopes.forEach(({ legs }, s) => {
    for (const { center, x, y, curvature } of legs) {
      const weight = pushes[s] * curvature / (x * x + y * y);
      if (!(weight > 0 && weight < Infinity)) continue;
      matrices[3 * center] += weight * y * y;
      matrices[3 * center + 1] -= weight * x * y;
      matrices[3 * center + 2] += weight * x * x;
    }
  });
  for (let at = 0; at < matrices.length; at += 3) {
    const [xx, xy, yy] = [1 + matrices[at], matrices[at + 1], 1 + matrices[at + 2]];
    const determinant = xx * yy - xy * xy;
    matrices.set([yy / determinant, -xy / determinant, xx / determinant], at);
  }
  return matrices;
}

/** How far a unit push on a slope lowers it. Two of its legs start at one center behind an island. */
function normOf({ legs }: PeakSlope, ease: Float64Array): number {
  let norm = 0;
  for (const { center, x, y } of legs) {
    for (const other of legs) {
      if (other.center !== center) continue;
      norm += ease[3 * center] * x * other.x + ease[3 * center + 2] * y * other.y +
        ease[3 * center + 1] * (x * other.y + y * other.x);
    }
  }
  return norm;
}
