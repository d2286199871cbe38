import type { Work } from "../../base/work.ts";
import type { Vector } from "../../geometry/vector.ts";
import { along, distinctBends, narrow, shortestTo, spotAt, tiesAlong, type Way } from "./ways.ts";

/** A stretch is halved until it has no more last bends than this, or is this small a share. */
const MOST_BENDS = 6;
const LEAST_SHARE = 2 ** -20;
/** A change of owner that no tie explains is put this share of the way from where it was seen. */
const LEAST_STEP = 2 ** -36;

/**
 * A segment, cut where the nearest center changes.
 *
 * ```text
 *     from  owners[0]  marks[0]  owners[1]  marks[1]  owners[2]  to
 *       o-----------------x--------------------x-----------------o
 * ```
 */
export interface CutSide {
  readonly from: Vector;
  readonly to: Vector;
  readonly owners: readonly number[];
  readonly marks: readonly Vector[];
}

/** The same side from its other end. */
export function reversedSide({ from, to, owners, marks }: CutSide): CutSide {
  return { from: to, to: from, owners: owners.toReversed(), marks: marks.toReversed() };
}

/** The two pieces of a side on either hand of the position at a share of it. */
export function splitSide({ from, to, owners, marks }: CutSide, share: number): [CutSide, CutSide] {
  const at = along(from, to, share);
  const isBefore = ({ x, y }: Vector) =>
    (x - at.x) * (to.x - from.x) + (y - at.y) * (to.y - from.y) < 0;
  const count = marks.filter(isBefore).length;
  return [
    { from, to: at, owners: owners.slice(0, count + 1), marks: marks.slice(0, count) },
    { from: at, to, owners: owners.slice(count), marks: marks.slice(count) },
  ];
}

/** Finds the owners along segments of one triangle. */
export class SideCutter {
  readonly #blur: number;
  readonly #work: Work;

  constructor(blur: number, work: Work) {
    this.#blur = blur;
    this.#work = work;
  }

  /** The ends keep the owners given, whatever rounding says, so that all sides agree on a corner. */
  cut(from: Vector, to: Vector, [first, last]: [number, number], ways: readonly Way[]): CutSide {
    const ties = [0, ...this.#ties(from, to, ways), 1];
    const owners = [first];
    const shares: number[] = [];
    const change = (owner: number | undefined, share: number): void => {
      if (owner === undefined || owner === owners.at(-1)) return;
      owners.push(owner);
      shares.push(Math.min(1 - LEAST_STEP, Math.max(LEAST_STEP, share)));
    };
    for (let i = 1; i < ties.length; i++) {
      // Several pairs of bends can give one tie, each with its own rounding.
      if (ties[i] - ties[i - 1] <= 2 * LEAST_STEP) continue;
      const middle = along(from, to, (ties[i - 1] + ties[i]) / 2);
      change(shortestTo(ways, middle, this.#blur)?.center, ties[i - 1]);
      this.#work.check(3 + ways.length);
    }
    change(last, 1);
    return { from, to, owners, marks: shares.map((share) => along(from, to, share)) };
  }

  /** In order, all the shares at which the nearest center changes, and some others. */
  #ties(from: Vector, to: Vector, offered: readonly Way[]): number[] {
    const ties: number[] = [];
    const pending: [low: number, high: number, ways: readonly Way[]][] = [[0, 1, offered]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [low, high, before] = next;
      const [a, b] = [low, high].map((share) => spotAt(before, along(from, to, share), this.#blur));
      const [ways] = narrow(before, [a, b, b], this.#blur);
      this.#work.check(35 + 5 * before.length);
      if (ways.every(({ center }) => center === ways[0].center)) continue;
      const bends = distinctBends(ways, MOST_BENDS, this.#blur);
      const middle = (low + high) / 2;
      if (!bends) {
        ties.push(middle);
        if (high - low > LEAST_SHARE) pending.push([low, middle, ways], [middle, high, ways]);
      }
      bends?.forEach((one, i) => {
        for (const other of bends.slice(0, i).filter(({ center }) => center !== one.center)) {
          ties.push(...tiesAlong(from, to, one, other).filter((tie) => low < tie && tie < high));
        }
      });
    }
    return ties.sort((a, b) => a - b);
  }
}
