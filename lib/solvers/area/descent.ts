import { largest } from "../../base/lists.ts";
import type { LocatedPoint } from "../../geometry/mesh.ts";
import { gapBetween } from "../../geometry/vector.ts";
import type { Domain } from "../../paths/domain.ts";
import type { Goal } from "../bracket.ts";
import type { Descent } from "../demand_model.ts";
import { seededRandom } from "../random.ts";
import { bestMove } from "./best_move.ts";
import { type Coverage, locate } from "./coverage.ts";
import { heightAfter, type PeakSlope, slopesOf } from "./slopes.ts";

/**
 * Only peaks near the top can become the highest after a move. So they are collected down to so many
 * times the length of the move, within these two shares of the radius.
 */
const DEPTH_IN_MOVES = 3;
const LEAST_DEPTH = 0.002;
const MOST_DEPTH = 0.25;
/** A move is taken if it gains this share of what it promised, and the next is bolder at the second. */
const FAIR_GAIN = 0.05;
const GOOD_GAIN = 0.6;
/** So many failed moves in a row end a descent. */
const MOST_FAILURES = 6;
/** The pace of a descent is what so many moves have gained. */
const PACE_MOVES = 4;
/** A rough descent is given up once so many times its pace would not bring it to the radius to beat. */
const PATIENCE = 3;
/**
 * Where paths wind, a center seldom gets far by small moves, and the set cover does better. A rough
 * descent there gets so many steps, or a third of them while it is this factor above the radius to beat.
 */
const WINDING_STEPS = 10_000_000;
const FAR_BEHIND = 1.1;
/** A descent counts as rough if it may stop while its gains are still over this share of the diagonal. */
const ROUGH_PACE = 1e-6;
/** The center that a perturbation moves is the most crowded of so many, drawn at random. */
const DRAWS = 3;

/** What a descent needs of an area. */
interface MeasurableArea {
  readonly domain: Domain;
  readonly existing: readonly LocatedPoint[];
  measure(centers: readonly LocatedPoint[], likely: number, share: number): Coverage;
  numberOf(place: LocatedPoint): number;
}

/**
 * Moves all the new centers at once, toward a local optimum.
 *
 * Putting each center in the middle of its own places stalls well short of that, because a peak at
 * which centers tie moves when any of them does. So each peak's height is taken as a function of all
 * its centers, and the move that lowers the highest ones together is tried. A failed move adds what
 * was found there to the picture, and the next is shorter.
 */
export class AreaDescent implements Descent<Coverage> {
  readonly #area: MeasurableArea;
  readonly #random = seededRandom();

  constructor(area: MeasurableArea) {
    this.#area = area;
  }

  roughly(centers: readonly LocatedPoint[], goal: Goal<Coverage>): Coverage {
    const target = goal.ceiling;
    const isEnough = (radius: number, pace: number): boolean =>
      radius <= target || radius - PATIENCE * pace > target;
    return this.#descend(centers, goal, isEnough, true);
  }

  fully(centers: readonly LocatedPoint[], least: number, goal: Goal<Coverage>): number[] {
    const area = this.#area;
    const best = this.#descend(
      centers,
      goal,
      (_, pace) => pace < least,
      least > ROUGH_PACE * area.domain.diagonal,
    );
    const highest = best.peaks().filter(({ length }) => length > best.radius - 50 * least);
    // A round shore has as many as it has vertices, and a few do as well.
    const stride = Math.ceil(highest.length / (8 * centers.length));
    return highest.filter((_, i) => i % stride === 0).map((peak) =>
      area.numberOf(locate(area.domain, peak))
    );
  }

  perturbed({ centers, worst }: Coverage): LocatedPoint[] {
    const { domain, existing } = this.#area;
    const movable = centers.slice(existing.length);
    const draw = <Item>(items: readonly Item[]): Item[] =>
      Array.from({ length: DRAWS }, () => items[this.#random(items.length)]);
    const roomOf = (center: LocatedPoint): number =>
      centers.reduce(
        (least, other) => other === center ? least : Math.min(least, gapBetween(other, center)),
        Infinity,
      );
    const place = draw(worst.filter((place) => place !== undefined)).reduce((a, b) =>
      b.length > a.length ? b : a
    );
    const crowded = draw(movable).reduce((a, b) => roomOf(b) < roomOf(a) ? b : a);
    domain.work.check(centers.length);
    return movable.with(movable.indexOf(crowded), locate(domain, place));
  }

  /** @param isEnough Asked before each move, with the radius and about what the next few could gain. */
  #descend(
    start: readonly LocatedPoint[],
    goal: Goal<Coverage>,
    isEnough: (radius: number, pace: number) => boolean,
    isRough: boolean,
  ): Coverage {
    const { domain, existing } = this.#area;
    const measure = (centers: readonly LocatedPoint[], likely: number, share: number): Coverage => {
      goal.heartbeat();
      const coverage = this.#area.measure(centers, likely, share);
      goal.accept(coverage);
      return coverage;
    };
    const began = domain.work.steps;
    const target = goal.ceiling;
    let best = measure(start, goal.ceiling, 1 - MOST_DEPTH);
    let slopes = slopesOf(best, existing.length);
    let stride = best.radius / 2;
    const radii = [best.radius];
    for (let failures = 0; failures < MOST_FAILURES; radii.push(best.radius)) {
      const { radius } = best;
      const centers = best.centers.slice(existing.length);
      const move = bestMove(slopes, centers.length, stride, domain.work);
      const height = largest(slopes, (slope) => heightAfter(slope, move));
      const promised = radius - height;
      const pace = (radii.at(-1 - PACE_MOVES) ?? Infinity) - radius;
      if (isEnough(radius, promised > 0 ? Math.min(pace, 4 * PACE_MOVES * promised) : pace)) break;
      const allowed = radius > FAR_BEHIND * target ? WINDING_STEPS / 3 : WINDING_STEPS;
      if (isRough && domain.work.steps - began > allowed && best.winds) break;
      let gain = 0;
      if (promised > 0) {
        const longest = largest(move, Math.abs);
        const depth = Math.min(MOST_DEPTH, LEAST_DEPTH + DEPTH_IN_MOVES * longest / radius);
        const trial = measure(moved(domain, centers, move), radius, 1 - depth);
        const seen = slopesOf(trial, existing.length);
        gain = (radius - trial.radius) / promised;
        if (gain > FAIR_GAIN) [best, slopes] = [trial, seen];
        else slopes = slopes.concat(carriedBack(seen, move, height, radius));
      }
      failures = gain > FAIR_GAIN ? 0 : failures + 1;
      if (gain > GOOD_GAIN) stride = Math.min(2 * stride, 2 * radius);
      if (failures > 0) stride /= 2 * failures;
    }
    return best;
  }
}

function moved(
  domain: Domain,
  centers: readonly LocatedPoint[],
  move: Float64Array,
): LocatedPoint[] {
  return centers.map((center, i) => {
    const [x, y] = [move[2 * i], move[2 * i + 1]];
    return x === 0 && y === 0 ? center : domain.settle(center.x + x, center.y + y);
  });
}

/** The slopes that spoiled a move by ending up above `promised`, expressed from the place before it. */
function carriedBack(
  seen: readonly PeakSlope[],
  move: Float64Array,
  promised: number,
  radius: number,
): PeakSlope[] {
  const back = move.map((length) => -length);
  return seen.filter(({ height }) => height > promised).map((slope) => {
    // No peak was above the radius before the move, so any excess is error, and is taken off twice.
    const height = radius - Math.abs(radius - heightAfter(slope, back));
    return { height, legs: slope.legs };
  });
}
