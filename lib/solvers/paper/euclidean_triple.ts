// Section 6.1: a lower bound on the radius γ of a chain that takes no shortest path.

import { dotAt, planeDisk } from "../one_center/plane_disk.ts";
import type { Chains } from "./chains.ts";

/**
 * Three points of a chain whose smallest disk in the open plane is large. No path is shorter than a
 * straight line, so that disk is a bound on γ, and in open water the best three give γ itself.
 *
 * On a smooth shore they move little from one chain to the next, so each climbs from where it was:
 *
 * ```text
 *              . - o - .  ->        The ends of the chain move on by a point,
 *           '             '         and the third follows by about as much.
 *    first o       +       o last
 *          ^               v
 * ```
 */
export class EuclideanTriple {
  /** The three, counted on past the last position as the ends of a chain are. */
  readonly positions = [-1, -1, -1];
  readonly #chains: Chains;
  #radius = 0;
  /** The square of their disk's diameter. */
  #size = 0;
  /** The signed square of the cosine of their widest angle. Unless it is positive, two fix the disk. */
  #cosine = 0;
  #first = -1;
  #last = 0;
  #enough = 0;

  constructor(chains: Chains) {
    this.#chains = chains;
  }

  /** Moves onto a chain, climbs until the radius is `enough` or no step helps, and returns it. */
  climb(first: number, last: number, enough: number): number {
    const { positions } = this;
    // A climb that fell short has got as high as it can.
    const isRepeat = first === this.#first && last === this.#last;
    if (isRepeat && this.#radius < this.#enough) return this.#radius;
    if (positions[0] > positions[1] || positions[1] > positions[2]) positions.sort((a, b) => a - b);
    if (positions[0] < first || positions[0] > last) positions[0] = first;
    if (positions[1] <= first || positions[1] >= last) positions[1] = (first + last) >> 1;
    if (positions[2] < first || positions[2] > last) positions[2] = last;
    this.#first = first;
    this.#last = last;
    this.#enough = enough;
    this.#size = -1;
    this.#improves();
    this.#moves(0, first);
    this.#moves(2, last);
    this.#ascend();
    return this.#radius;
  }

  /**
   * Goes on from a climb, which may have ended on the lower of two lobes. The farthest point outside the
   * disk replaces one of the three, until the radius is `enough` or the disk holds the whole chain.
   */
  complete(): number {
    const { chords, demand: { domain } } = this.#chains;
    const { visits } = chords;
    while (this.#radius < this.#enough) {
      const reach = this.#radius + domain.tolerance(this.#radius) / 2;
      const [p, q, r] = this.positions.map((position) => this.#chains.at(position));
      const outlier = chords.farthest(this.#first, this.#last, planeDisk(p, q, r).center, reach);
      if (![0, 1, 2].some((which) => this.#moves(which, outlier))) break;
      this.#ascend();
    }
    domain.work.count(chords.visits - visits);
    return this.#radius;
  }

  #ascend(): void {
    for (let which = 0; which < 3; which++) {
      if (!this.#gallops(which, 1)) this.#gallops(which, -1);
    }
  }

  /** Moves one of the three as far as helps, in strides that double and then halve. */
  #gallops(which: number, way: number): boolean {
    let stride = 1;
    while (this.#moves(which, this.positions[which] + way * stride)) stride *= 2;
    const hasMoved = stride > 1;
    while ((stride >>= 1) > 0) {
      const from = this.positions[which];
      if (!this.#moves(which, from + stride)) this.#moves(which, from - stride);
    }
    return hasMoved;
  }

  /** Moves one of the three, if that is needed and helps. */
  #moves(which: number, to: number): boolean {
    const from = this.positions[which];
    if (to < this.#first || to > this.#last || to === from) return false;
    if (this.#radius >= this.#enough) return false;
    this.positions[which] = to;
    if (this.#improves()) return true;
    this.positions[which] = from;
    return false;
  }

  /** Measures the three, and keeps the result if it is the best yet. */
  #improves(): boolean {
    const chains = this.#chains;
    const p = chains.at(this.positions[0]);
    const q = chains.at(this.positions[1]);
    const r = chains.at(this.positions[2]);
    const pq = dotAt(p, q, q);
    const qr = dotAt(q, r, r);
    const rp = dotAt(r, p, p);
    const longest = Math.max(pq, qr, rp);
    // A difference of nearly equal squares would lose the angle of a thin triangle.
    const dot = longest === pq ? dotAt(r, p, q) : longest === qr ? dotAt(p, q, r) : dotAt(q, r, p);
    const product = longest === pq ? qr * rp : longest === qr ? rp * pq : pq * qr;
    const cosine = product > 0 ? dot * Math.abs(dot) / product : -1;
    // The widest angle is at least 60 degrees, so in an acute triangle its sine is precise too.
    const size = cosine > 0 ? longest / (1 - Math.min(cosine, 0.25)) : longest;
    chains.demand.domain.work.count(2);
    // A third point inside the disk of two heads for its rim, where it may begin to count.
    const nearerRim = size === this.#size && cosine <= 0 && cosine > this.#cosine;
    if (!(size > this.#size || nearerRim)) return false;
    this.#size = size;
    this.#radius = Math.sqrt(size) / 2;
    this.#cosine = cosine;
    return true;
  }
}
