import type { Work } from "../../base/work.ts";
import { orient } from "../../geometry/orient.ts";
import { direction, gapBetween, type Vector } from "../../geometry/vector.ts";
import { tripVia } from "../covering/anchor_center.ts";
import { equidistantPoints } from "../one_center/equidistant.ts";
import { type CutSide, reversedSide, SideCutter, splitSide } from "./sides.ts";
import { along, centroidOf, narrow, shortestTo, spotAt, type Way } from "./ways.ts";

/** How far a drawn border may deviate from the true one, as a share of the trip to it. */
const MOST_DEVIATION = 5e-4;
/** Not quite a half, since borders of symmetric shapes pass through the middles of sides. */
const SPLIT = 0.47;

/** A triangle or a piece of one, as its sides, counter-clockwise. */
export type Sides = readonly [CutSide, CutSide, CutSide];

/** Takes a line of border, which has the area of `owner` on its left. */
export type BorderSink = (owner: number, line: readonly Vector[]) => void;

/** A stretch of a patch's outline that has one owner: from a mark on one side to a mark on another. */
interface BorderStretch {
  readonly owner: number;
  readonly from: Vector;
  readonly to: Vector;
  readonly isOnOneSide: boolean;
}

/**
 * Draws the borders between service areas within a triangle.
 *
 * An area is connected, so the marks on the sides tell how borders run, unless a center lies hidden
 * in the patch. Marks are joined by chords, or to one junction. Where that would deviate, the patch is
 * split. Lines stay within their patch and end at marks that neighbours share, so the areas tile.
 *
 * ```text
 *          /\                 /\
 *         / a\               /a \
 *        x----x             x-.  x
 *       /  b   \           /   \/ \
 *      /________\         /_b___x_c\
 * ```
 */
export class Borders {
  readonly cutter: SideCutter;
  readonly #blur: number;
  readonly #slack: number;
  readonly #work: Work;
  readonly #sink: BorderSink;

  /** Trips that differ by `slack` count as tied. */
  constructor(blur: number, slack: number, work: Work, sink: BorderSink) {
    this.cutter = new SideCutter(blur, work);
    this.#blur = blur;
    this.#slack = slack;
    this.#work = work;
    this.#sink = sink;
  }

  /** Draws those of one triangle. `sources` are where the centers are. */
  draw(triangle: Sides, offered: readonly Way[], sources: readonly Vector[]): void {
    const pending: [Sides, readonly Way[]][] = [[triangle, offered]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [sides, before] = next;
      const [a, b, c] = sides.map(({ from }) => spotAt(before, from, this.#blur));
      const [ways] = narrow(before, [a, b, c], this.#blur);
      const lengths = sides.map(({ from, to }) => gapBetween(from, to));
      const size = Math.max(...lengths);
      const stretches = stretchesOf(sides);
      this.#work.check(100 + 6 * before.length);
      if (size <= 64 * this.#blur) {
        this.#join(stretches, centroidOf([a, b, c]));
        continue;
      }
      const isHidden = ({ center }: Way): boolean =>
        !sides.some(({ owners }) => owners.includes(center)) && holds(sides, sources[center]);
      if (!ways.some(isHidden) && this.#tryLines(sides, stretches, ways)) continue;
      for (const half of this.#halves(sides, lengths.indexOf(size), ways)) {
        pending.push([half, ways]);
      }
    }
  }

  #halves(sides: Sides, longest: number, ways: readonly Way[]): Sides[] {
    const [base, right, left] = [0, 1, 2].map((i) => sides[(longest + i) % 3]);
    const [first, second] = splitSide(base, SPLIT);
    const cut = this.cutter.cut(second.from, left.from, [second.owners[0], left.owners[0]], ways);
    return [[first, cut, left], [second, right, reversedSide(cut)]];
  }

  /** Draws the patch if straight lines will do. */
  #tryLines(sides: Sides, stretches: readonly BorderStretch[], ways: readonly Way[]): boolean {
    const chords = this.#chords(stretches, ways);
    for (const [{ owner, from, to }, other] of chords ?? []) {
      this.#sink(owner, [to, from]);
      this.#sink(other, [from, to]);
    }
    if (chords) return true;
    const junction = this.#junction(sides, stretches, ways);
    if (junction) this.#join(stretches, junction);
    return junction !== undefined;
  }

  /** Cuts off, one by one, stretches that have one owner on both hands, if that leaves none. */
  #chords(
    stretches: readonly BorderStretch[],
    ways: readonly Way[],
  ): [BorderStretch, number][] | undefined {
    const chords: [BorderStretch, number][] = [];
    let rest = stretches;
    while (rest.length > 1) {
      const beside = (i: number, step: number): BorderStretch => rest.at((i + step) % rest.length)!;
      const index = rest.findIndex(({ owner, from, to, isOnOneSide }, i) =>
        !isOnOneSide && beside(i, -1).owner === beside(i, 1).owner &&
        !(rest.length === 2 && beside(i, 1).isOnOneSide) &&
        this.#isTrue(from, to, [owner, beside(i, 1).owner], ways)
      );
      if (index < 0) return undefined;
      const [before, after] = [beside(index, -1), beside(index, 1)];
      const isOnOneSide = before.isOnOneSide && after.isOnOneSide && rest[index].isOnOneSide;
      chords.push([rest[index], after.owner]);
      const others = Array.from(
        { length: Math.max(0, rest.length - 3) },
        (_, i) => beside(index, 2 + i),
      );
      rest = [{ ...before, to: after.to, isOnOneSide }, ...others];
    }
    return chords;
  }

  /** The place in the patch at which all its owners meet, if they do. */
  #junction(
    sides: Sides,
    stretches: readonly BorderStretch[],
    ways: readonly Way[],
  ): Vector | undefined {
    const owners = stretches.map(({ owner }) => owner);
    if (owners.length < 3 || new Set(owners).size < owners.length) return undefined;
    const [a, b, c] = stretches.map(({ owner, from }) => this.#wayOf(owner, from, ways));
    if (!a || !b || !c) return undefined;
    return equidistantPoints([a, b, c]).find((at) =>
      holds(sides, at) &&
      stretches.every(({ owner, from }, i) =>
        this.#isTrue(from, at, [owner, owners.at(i - 1)!], ways)
      )
    );
  }

  #join(stretches: readonly BorderStretch[], { x, y }: Vector): void {
    for (const { owner, from, to } of stretches) this.#sink(owner, [to, { x, y }, from]);
  }

  /** Whether a chord keeps close to the border between two owners. */
  #isTrue(from: Vector, to: Vector, owners: [number, number], ways: readonly Way[]): boolean {
    this.#work.count(50 + 9 * ways.length);
    return [0.25, 0.5, 0.75, 1].every((share) => {
      const at = along(from, to, share);
      const { length } = spotAt(ways, at, this.#blur);
      if (gapBetween(from, to) <= MOST_DEVIATION * length) return true;
      const [one, other] = owners.map((owner) => this.#wayOf(owner, at, ways));
      if (!one || !other) return false;
      // Where the two ways run nearly side by side, a small difference is a long way from the border.
      const steepness = Math.min(1, gapBetween(direction(one, at), direction(other, at)));
      const excess = Math.max(tripVia(one, at), tripVia(other, at)) - length;
      return excess <= MOST_DEVIATION * length * steepness + this.#slack;
    });
  }

  #wayOf(owner: number, at: Vector, ways: readonly Way[]): Way | undefined {
    return shortestTo(ways.filter(({ center }) => center === owner), at, this.#blur);
  }
}

function stretchesOf(sides: Sides): BorderStretch[] {
  const marks = sides.flatMap(({ marks, owners }, side) =>
    marks.map((at, i) => ({ at, side, owner: owners[i + 1] }))
  );
  return marks.map(({ at, side, owner }, i) => {
    const next = marks[(i + 1) % marks.length];
    return { owner, from: at, to: next.at, isOnOneSide: side === next.side };
  });
}

function holds(sides: Sides, { x, y }: Vector): boolean {
  return sides.every(({ from, to }) => orient(from.x, from.y, to.x, to.y, x, y) > 0);
}
