import { FUNNEL_SIZE, type FunnelList } from "./funnel_list.ts";

/** Fibonacci hashing. */
const MULTIPLIER = 0x9e3779b9;

/** Finds the funnels of a triangle, in memory proportional to the number of funnels. */
export class FunnelIndex {
  readonly list: FunnelList;
  /**
   * The first funnel of each triangle, or -1: by number if that takes little room, else by hash. A
   * hashed one is followed by its triangle, which saves a read from far away.
   */
  readonly #firsts: Int32Array;
  readonly #nexts: Int32Array;
  /** What a hash is shifted by, or 0 if there is no hashing. */
  readonly #shift: number;

  /** Indexes a list of at least one funnel. */
  constructor(list: FunnelList, triangleCount: number) {
    const count = list.end / FUNNEL_SIZE;
    const bits = 33 - Math.clz32(count);
    const isHashed = 2 << bits < triangleCount;
    const firsts = this.#firsts = new Int32Array(isHashed ? 2 << bits : triangleCount).fill(-1);
    const nexts = this.#nexts = new Int32Array(count);
    this.list = list;
    this.#shift = isHashed ? 32 - bits : 0;
    for (let i = count - 1; i >= 0; i--) {
      const triangle = list.triangleOf(i * FUNNEL_SIZE);
      const slot = this.#slotOf(triangle);
      if (isHashed) firsts[slot + 1] = triangle;
      nexts[i] = firsts[slot];
      firsts[slot] = i * FUNNEL_SIZE;
    }
  }

  /** The first funnel of a triangle, or -1. */
  first(triangle: number): number {
    return this.#firsts[this.#slotOf(triangle)];
  }

  /** The next funnel of the same triangle, or -1. */
  next(funnel: number): number {
    return this.#nexts[funnel / FUNNEL_SIZE | 0];
  }

  #slotOf(triangle: number): number {
    if (this.#shift === 0) return triangle;
    const firsts = this.#firsts;
    let slot = Math.imul(triangle, MULTIPLIER) >>> this.#shift << 1;
    while (firsts[slot] >= 0 && firsts[slot + 1] !== triangle) {
      slot = (slot + 2) & (firsts.length - 1);
    }
    return slot;
  }
}
