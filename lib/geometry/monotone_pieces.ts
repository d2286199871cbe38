import type { Boundary } from "./boundary.ts";
import { turn } from "./turn.ts";

/** The lower side of a piece. */
export const FLOOR = 1;
/** The upper side of a piece. */
export const CEILING = -1;

/**
 * A corner is left for later if its right edge spans less than this share of the vertices that its left
 * edge spans. Otherwise a smooth shore would become one fan of slivers.
 */
const BALANCE = 0.1;

/**
 * The triangles of a polygon, in slots that count from 1. Without holes the slot is a vertex: in any
 * triangulation, each of 1 to n - 2 has the middle number of the three in exactly one triangle.
 */
export interface Triangles {
  /** The triangle's corner with the lowest number. */
  readonly lows: Int32Array;
  /** With holes, its corner with the middle number. */
  readonly middles: Int32Array | undefined;
  /** The triangle's corner with the highest number. */
  readonly highs: Int32Array;
  /** The triangle's place in an order that goes upward along every vertical line. */
  readonly places: Int32Array;
}

/**
 * Parts of a polygon that every vertical line meets once at most. Each is fed its vertices left
 * to right. The textbook method keeps what is left of a piece as a stack, bulging inward from one side:
 *
 *     s0 ------------------ v      A vertex v on the other side sees the whole stack.
 *       `-- s1                     One on the same side cuts off the top of the stack
 *              `- s2               for as long as that is a convex corner.
 *                   \
 *                    s3
 *
 * That alone joins nearly every vertex to the opposite shore, and a path has to cross all those slivers.
 * So vertices first *wait*, on a stack for each side, for as long as a horizontal line parts the two sides.
 * Then neither can reach into a convex corner of the other, and each cuts off its own. That fills the
 * bays with triangles that paths pass by, and only the capes go on to the textbook method.
 *
 * A triangle cut off by a floor vertex is under all the rest of its piece, and one cut off by a
 * ceiling vertex over it. With the pieces kept in a list, that orders all triangles upward.
 */
export class MonotonePieces {
  readonly #xy: Float64Array;
  // The stacks are linked lists that share one pool of cells. Cell 0 stands for none.
  readonly #cellVertices: Int32Array;
  readonly #cellsUnder: Int32Array;
  /** For each cell, the one that its piece got next. */
  readonly #cellsAfter: Int32Array;
  /** For each cell, FLOOR or CEILING, or 0 once its corner is cut off. */
  readonly #cellSides: Int8Array;
  #cellCount = 0;
  // For each piece. Piece 0 is empty, and closes the list of pieces into a ring.
  readonly #tops: Int32Array;
  readonly #latest: Int32Array;
  readonly #below: Int32Array;
  readonly #above: Int32Array;
  #pieceCount = 1;
  // For each *shore*: 2p is the floor of piece p, and 2p + 1 its ceiling.
  /** The top of its waiting stack. */
  readonly #waiting: Int32Array;
  /** How far inward its waiting vertices reach: the greatest y on a floor, and -y on a ceiling. */
  readonly #reaches: Float64Array;
  /** How many triangles it has cut off. */
  readonly #cuts: Int32Array;
  /** For each triangle, the shore that cut it off. Until the end, its place counts along that shore. */
  readonly #shores: Int32Array;
  readonly #triangles: Triangles;
  #lastSlot = 0;

  /** Makes room for a polygon with the given number of pieces. */
  constructor({ xy, vertexCount: n, rings }: Boundary, pieces: number, general: boolean) {
    const slots = n + 2 * (rings.length - 1);
    this.#xy = xy;
    this.#cellVertices = new Int32Array(n + 4 * pieces);
    this.#cellsUnder = new Int32Array(n + 4 * pieces);
    this.#cellsAfter = new Int32Array(n + 4 * pieces);
    this.#cellSides = new Int8Array(n + 4 * pieces);
    this.#tops = new Int32Array(pieces + 1);
    this.#latest = new Int32Array(pieces + 1);
    this.#below = new Int32Array(pieces + 1);
    this.#above = new Int32Array(pieces + 1);
    this.#waiting = new Int32Array(2 * pieces + 2);
    this.#reaches = new Float64Array(2 * pieces + 2).fill(-Infinity);
    this.#cuts = new Int32Array(2 * pieces + 2);
    this.#shores = new Int32Array(slots);
    this.#triangles = {
      lows: new Int32Array(slots),
      middles: general ? new Int32Array(slots) : undefined,
      highs: new Int32Array(slots),
      places: new Int32Array(slots),
    };
  }

  /** Starts a piece at v, next over the piece `under`, or at the bottom if that is 0. */
  open(v: number, under: number): number {
    const piece = this.#pieceCount++;
    const over = this.#above[under];
    this.#below[piece] = under;
    this.#above[piece] = over;
    this.#above[under] = this.#below[over] = piece;
    this.#tops[piece] = this.#latest[piece] = this.#addCell(v, FLOOR, 0);
    return piece;
  }

  /**
   * FLOOR or CEILING: a side of a piece that ends in a vertex in sight of v. The side that got the latest
   * vertex always does. The other is taken if its end is nearer in y, and no waiting vertex is in the way.
   */
  sideInSight(piece: number, v: number): number {
    const latest = this.#latest[piece];
    const side = this.#cellSides[latest];
    const other = this.#waiting[shoreOf(piece, -side)];
    const y = this.#xy[2 * v + 1];
    const gapTo = (cell: number) => Math.abs(y - this.#xy[2 * this.#cellVertices[cell] + 1]);
    const isClear = other !== 0 && side * y > this.#reaches[shoreOf(piece, side)];
    return isClear && gapTo(other) < gapTo(latest) ? -side : side;
  }

  /** Starts a piece at the last vertex of one side of another, and next to it on that side. */
  branch(piece: number, side: number): number {
    const cell = this.#waiting[shoreOf(piece, side)] || this.#latest[piece];
    return this.open(this.#cellVertices[cell], side === FLOOR ? this.#below[piece] : piece);
  }

  /** Gives a piece the next vertex of its FLOOR or CEILING. */
  extend(piece: number, v: number, side: number): void {
    const shore = shoreOf(piece, side);
    const reach = side * this.#xy[2 * v + 1];
    if (-reach <= this.#reaches[shore ^ 1]) this.#flush(piece);
    this.#reaches[shore] = Math.max(this.#reaches[shore], reach);
    const cell = this.#addCell(
      v,
      side,
      this.#cutCorners(piece, this.#waiting[shore], v, side, BALANCE),
    );
    this.#cellsAfter[this.#latest[piece]] = cell;
    this.#waiting[shore] = this.#latest[piece] = cell;
  }

  /** Gives a piece its last vertex. */
  close(piece: number, v: number): void {
    this.#flush(piece);
    this.#fan(piece, this.#tops[piece], v);
  }

  /** The triangles, once every piece is closed. */
  finish(): Triangles {
    const cuts = this.#cuts;
    const { places } = this.#triangles;
    // Floor triangles count up from the first place of their piece, the others down from its last.
    for (let piece = this.#above[0], place = 0; piece !== 0; piece = this.#above[piece]) {
      const size = cuts[2 * piece] + cuts[2 * piece + 1];
      cuts[2 * piece] = place;
      place += size;
      cuts[2 * piece + 1] = place - 1;
    }
    for (let slot = 1; slot < places.length - 1; slot++) {
      const shore = this.#shores[slot];
      places[slot] = cuts[shore] + (1 - 2 * (shore & 1)) * places[slot];
    }
    return this.#triangles;
  }

  /** Puts the waiting vertices of a piece through the textbook method, from left to right. */
  #flush(piece: number): void {
    let top = this.#tops[piece];
    for (let cell = this.#cellsAfter[top]; cell !== 0; cell = this.#cellsAfter[cell]) {
      const side = this.#cellSides[cell];
      if (side === 0) continue;
      const v = this.#cellVertices[cell];
      if (side === this.#cellSides[top]) top = this.#cutCorners(piece, top, v, side, 0);
      else this.#fan(piece, top, v);
      this.#cellsUnder[cell] = top;
      top = cell;
    }
    this.#tops[piece] = top;
    this.#waiting[2 * piece] = this.#waiting[2 * piece + 1] = 0;
    this.#reaches[2 * piece] = this.#reaches[2 * piece + 1] = -Infinity;
  }

  /** Joins v to the whole of a stack, and leaves only its top. */
  #fan(piece: number, top: number, v: number): void {
    const unders = this.#cellsUnder;
    const shore = shoreOf(piece, -this.#cellSides[top]);
    // The triangle at the bottom of the stack counts first.
    for (let cell = top; unders[cell] !== 0; cell = unders[cell]) this.#cuts[shore]++;
    for (let cell = top, place = this.#cuts[shore]; unders[cell] !== 0; cell = unders[cell]) {
      this.#file(cell, v, shore, --place);
    }
    unders[top] = 0;
  }

  /**
   * Cuts off the top of a stack while v makes it a convex corner, and returns the new top. It stops at
   * a corner whose right edge is less than `balance` times as wide as its left, counted in cells.
   */
  #cutCorners(piece: number, top: number, v: number, side: number, balance: number): number {
    const vertices = this.#cellVertices;
    const unders = this.#cellsUnder;
    const shore = shoreOf(piece, side);
    for (; unders[top] !== 0; top = unders[top]) {
      if (side * turn(this.#xy, vertices[unders[top]], vertices[top], v) <= 0) break;
      if (this.#cellCount + 1 - top < balance * (top - unders[top])) break;
      this.#file(top, v, shore, this.#cuts[shore]++);
      this.#cellSides[top] = 0;
    }
    return top;
  }

  #addCell(v: number, side: number, under: number): number {
    const cell = ++this.#cellCount;
    this.#cellVertices[cell] = v;
    this.#cellsUnder[cell] = under;
    this.#cellSides[cell] = side;
    return cell;
  }

  /** Files the triangle of a cell, the cell under it, and v. */
  #file(cell: number, v: number, shore: number, place: number): void {
    const a = this.#cellVertices[cell];
    const b = this.#cellVertices[this.#cellsUnder[cell]];
    const low = Math.min(a, b, v);
    const high = Math.max(a, b, v);
    const middle = a + b + v - low - high;
    const { lows, middles, highs, places } = this.#triangles;
    const slot = middles ? ++this.#lastSlot : middle;
    lows[slot] = low;
    if (middles) middles[slot] = middle;
    highs[slot] = high;
    places[slot] = place;
    this.#shores[slot] = shore;
  }
}

function shoreOf(piece: number, side: number): number {
  return 2 * piece + (1 - side >> 1);
}
