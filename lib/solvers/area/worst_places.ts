import { orient } from "../../geometry/orient.ts";
import { direction, gapBetween, type Vector } from "../../geometry/vector.ts";

import { Heap } from "../../paths/wavefront/heap.ts";
import { tripVia } from "../covering/anchor_center.ts";
import { equidistantPoints } from "../one_center/equidistant.ts";
import type { CenterMaps } from "./center_maps.ts";
import { type MeasuredPlace, type Peak, sharesInside, sharesOnWall } from "./peaks.ts";
import {
  along,
  boundByCorners,
  distinctBends,
  leadsTo,
  narrow,
  type Patch,
  spotAt,
  tiesAlong,
  type Way,
} from "./ways.ts";

/** A patch is split until it has no more last bends than this, or if it is small, twice as many. */
const MOST_BENDS = 4;
/** A map must reach this factor beyond its center's worst place, or it is short. */
const HEADROOM = 1.04;
/** Sizes of patches, as shares of a trip. The trips into a small one differ by less than the headroom. */
const SMALL = 0.02;
const MIDDLING = 0.4;
const TINY = 1e-3;
/** So many tiny patches are split for each center. That is ample for many ties at one place. */
const TINY_EACH = 300;
/** No more peaks are looked for once there are so many, and so many more for each center. */
const MOST_PEAKS = 50;
const MOST_PEAKS_EACH = 10;

/** A patch that is still to be searched. */
interface Pending {
  readonly patch: Patch;
  readonly triangle: number;
  /** Which of its sides are on walls, as bits. */
  readonly walls: number;
  readonly ways: readonly Way[];
  /** No trip into it is longer. */
  readonly bound: number;
}

/**
 * For each center, the farthest of the places that it is nearest to.
 *
 * The length of a way is convex, and along a tie of two ways it has no maximum either. So in any patch
 * the worst place is a corner, a tie of two on a side, or a tie of three. Patches that cannot beat the
 * worst so far are discarded. The others are halved, the most promising first, until they have so few
 * ways that all ties can be tried.
 *
 * That holds where no way is missing, which is within the limits of the maps. If any center's places
 * come near its limit, then one is found to be `short`, and the other results mean nothing.
 */
export class WorstPlaces {
  /** For each center its worst place, unless it serves none. */
  readonly places: (MeasuredPlace | undefined)[];
  /** The centers whose maps must reach farther. */
  readonly short = new Set<number>();
  /** The peaks at which ways tie, down to a share of the longest trip at least. */
  readonly ties: Peak[] = [];
  /** The longest of the trips. */
  longest = 0;
  /** How far rounding can put a length or a position off. */
  readonly blur: number;
  readonly #maps: CenterMaps;
  #share: number;
  /** The length of each center's worst trip so far. */
  readonly #worst: Float64Array;
  readonly #pending: (Pending | undefined)[] = [];
  /** The places of those in the list, the highest bound first. */
  readonly #order = new Heap();
  /** The triangle of the patch in hand. */
  #triangle = 0;
  #tinyCount = 0;

  /** Searches the whole domain. Peaks are collected down to `share` of the longest trip. */
  constructor(maps: CenterMaps, share: number) {
    const { domain, lengths, nearest } = maps;
    this.#maps = maps;
    this.#share = share;
    this.#worst = new Float64Array(maps.maps.length);
    this.places = maps.maps.map(() => undefined);
    this.blur = domain.tolerance(domain.diagonal);
    for (let v = 0; v < lengths.length; v++) {
      if (nearest[v] < 0 || lengths[v] <= this.#worst[nearest[v]]) continue;
      const { x, y, triangle } = maps.vertex(v);
      this.#recordWorst(nearest[v], { x, y, triangle, length: lengths[v] });
    }
    const isConvex = domain.rings.length === 1;
    for (let triangle = 0; triangle < domain.triangleCount; triangle++) {
      if (!this.#isPlain(triangle, isConvex)) this.#begin(triangle);
    }
    domain.work.check(2 * domain.triangleCount);
    while (this.#order.size > 0) {
      const next = this.#order.pop();
      this.#visit(this.#pending[next]!);
      this.#pending[next] = undefined;
    }
  }

  /** Whether the trips to its corners alone show that a triangle has nothing of interest. */
  #isPlain(triangle: number, isConvex: boolean): boolean {
    const maps = this.#maps;
    const { nearest, lengths } = maps;
    const { corners } = maps.domain.mesh;
    const a = corners[3 * triangle];
    const b = corners[3 * triangle + 1];
    const c = corners[3 * triangle + 2];
    const floor = Math.min(maps.leastIn(triangle, this.#worst), this.#share * this.longest);
    const longest = Math.max(lengths[a], lengths[b], lengths[c]);
    // Without holes, the distance from one center is convex.
    if (isConvex && nearest[a] === nearest[b] && nearest[a] === nearest[c] && longest < Infinity) {
      if (longest <= floor || maps.countIn(triangle) === 1) return true;
    }
    return longest <= floor && boundByCorners(maps.patch(triangle)) <= floor;
  }

  #begin(triangle: number): void {
    const maps = this.#maps;
    const { twins } = maps.domain.mesh;
    const wall = (side: number): number => twins[3 * triangle + side] < 0 ? 1 << side : 0;
    this.#triangle = triangle;
    this.#queue(
      maps.patch(triangle),
      wall(0) | wall(1) | wall(2),
      maps.waysIn(triangle, this.blur),
    );
  }

  #queue(patch: Patch, walls: number, offered: readonly Way[]): void {
    const [ways, bound] = narrow(offered, patch, this.blur);
    this.#maps.domain.work.check(24 + ((5 * offered.length) >> 1));
    if (!this.#mayMatter(ways, bound)) return;
    this.#order.push(this.#pending.length, -bound);
    this.#pending.push({ patch, triangle: this.#triangle, walls, ways, bound });
  }

  /** Once one map is too short the search must be repeated, so it only looks for others that are too. */
  #mayMatter(ways: readonly Way[], bound: number): boolean {
    if (this.short.size > 0) return HEADROOM * bound > this.#limitOf(ways);
    return ways.length > 0 && bound > Math.min(this.#floorOf(ways), this.#share * this.longest);
  }

  #floorOf(ways: readonly Way[]): number {
    let floor = Infinity;
    for (const { center } of ways) floor = Math.min(floor, this.#worst[center]);
    return floor;
  }

  /** The least limit of the maps that are not yet known to be short. */
  #limitOf(ways: readonly Way[]): number {
    let limit = Infinity;
    for (const { center } of ways) {
      if (!this.short.has(center)) limit = Math.min(limit, this.#maps.maps[center]!.limit);
    }
    return limit;
  }

  #visit({ patch, triangle, walls, ways, bound }: Pending): void {
    if (!this.#mayMatter(ways, bound)) return;
    const sides = [0, 1, 2].map((side) => gapBetween(patch[side], patch[(side + 1) % 3]));
    const size = Math.max(sides[0], sides[1], sides[2]);
    const limit = this.#limitOf(ways);
    this.#triangle = triangle;
    // A map is short if a small patch may pass its limit, or if a corner of a middling one does.
    const reached = size <= SMALL * limit ? bound : Math.max(...patch.map(({ length }) => length));
    if (size <= MIDDLING * limit && HEADROOM * reached > limit) {
      for (const { center } of ways) {
        if (HEADROOM * reached > this.#maps.maps[center]!.limit) this.short.add(center);
      }
      return;
    }
    if (bound <= limit) {
      const most = size <= SMALL * bound ? 2 * MOST_BENDS : MOST_BENDS;
      const bends = distinctBends(ways, most, this.blur);
      if (bends) return this.#tryTies(patch, ways, bends, walls);
      if (!this.#isWorthSplitting(ways, bound, size)) return;
    }
    const side = sides.indexOf(size);
    const [a, b, c] = [patch[side], patch[(side + 1) % 3], patch[(side + 2) % 3]];
    const turned = (walls | walls << 3) >> side;
    const middle = this.#offer(ways, along(a, b, 0.5));
    this.#queue([a, middle, c], turned & 0b101, ways);
    this.#queue([middle, b, c], turned & 0b011, ways);
  }

  /**
   * Where bends are in a row or centers close together, a patch keeps many ways however small it gets.
   * It is split to the end if it may hold the longest trip of all, for a while if it may hold some
   * center's worst place, and hardly at all if it can only hold a lower peak.
   */
  #isWorthSplitting(ways: readonly Way[], bound: number, size: number): boolean {
    if (size <= this.blur) return false;
    if (bound > this.longest || size > SMALL * bound) return true;
    if (bound <= this.#floorOf(ways)) return false;
    return size > TINY * bound || this.#tinyCount++ < TINY_EACH * this.places.length;
  }

  #tryTies(patch: Patch, ways: readonly Way[], bends: readonly Way[], walls: number): void {
    for (let i = 1; i < bends.length; i++) {
      for (let j = 0; j < i; j++) {
        for (let side = 0; side < 3; side++) {
          const isWall = (walls >> side & 1) === 1;
          this.#tryTwo(patch[side], patch[(side + 1) % 3], ways, [bends[i], bends[j]], isWall);
        }
        for (let m = 0; m < j; m++) this.#tryThree(patch, ways, [bends[i], bends[j], bends[m]]);
      }
    }
  }

  #tryTwo(from: Vector, to: Vector, ways: readonly Way[], pair: Way[], isWall: boolean): void {
    this.#maps.domain.work.count(2);
    for (const share of tiesAlong(from, to, pair[0], pair[1])) {
      // A tie at a corner is one for both centers, whichever side of it rounding has chosen.
      if (!(share >= -1e-9 && share <= 1 + 1e-9)) continue;
      const place = this.#offer(ways, along(from, to, Math.min(1, Math.max(0, share))));
      if (isWall && this.#isTie(place, pair)) {
        this.#addPeak(place, pair, sharesOnWall(place, pair, direction(from, to)));
      }
    }
  }

  /** A tie that rounding puts just outside the patch is as good as one of two on the side. */
  #tryThree([a, b, c]: Patch, ways: readonly Way[], three: [Way, Way, Way]): void {
    this.#maps.domain.work.count(21);
    for (const at of equidistantPoints(three)) {
      const isLeftOf = (from: Vector, to: Vector) =>
        orient(from.x, from.y, to.x, to.y, at.x, at.y) >= 0;
      if (!isLeftOf(a, b) || !isLeftOf(b, c) || !isLeftOf(c, a)) continue;
      const place = this.#offer(ways, at);
      if (this.#isTie(place, three)) this.#addPeak(place, three, sharesInside(place, three));
    }
  }

  /** Measures a position, and offers it as the worst place of every center that is nearest. */
  #offer(ways: readonly Way[], at: Vector): MeasuredPlace {
    const { x, y, length } = spotAt(ways, at, this.blur);
    const place = { x, y, length, triangle: this.#triangle };
    this.#maps.domain.work.count(4 + ((5 * ways.length) >> 2));
    for (const way of ways) {
      if (length <= this.#worst[way.center] || length === Infinity) continue;
      if (this.#isTie(place, [way]) && leadsTo(way, at, this.blur)) {
        this.#recordWorst(way.center, place);
      }
    }
    return place;
  }

  #isTie(place: MeasuredPlace, ways: readonly Way[]): boolean {
    return ways.every((way) => Math.abs(tripVia(way, place) - place.length) <= 64 * this.blur);
  }

  #recordWorst(center: number, place: MeasuredPlace): void {
    this.#worst[center] = place.length;
    this.places[center] = place;
    this.longest = Math.max(this.longest, place.length);
    if (HEADROOM * place.length > this.#maps.maps[center]!.limit) this.short.add(center);
  }

  #addPeak(place: MeasuredPlace, ways: readonly Way[], shares: readonly number[]): void {
    if (shares.length === 0 || place.length < this.#share * this.longest) return;
    const arrivals = ways.map((bend, i) => ({ center: bend.center, bend, share: shares[i] }));
    // The highest peaks are found first. Among many holes there are thousands more, and each is dear.
    const most = MOST_PEAKS + MOST_PEAKS_EACH * this.places.length;
    if (this.ties.push({ ...place, arrivals }) >= most) this.#share = 1;
  }
}
