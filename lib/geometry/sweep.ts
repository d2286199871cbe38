import type { Boundary } from "./boundary.ts";
import { type Contact, contactAt, contactBetween } from "./contact.ts";
import { CEILING, FLOOR, MonotonePieces, type Triangles } from "./monotone_pieces.ts";
import { NONE, SplayList } from "./splay_list.ts";
import type { SweepOrder } from "./sweep_order.ts";
import { turn } from "./turn.ts";

/**
 * One pass from left to right that cuts a polygon into monotone pieces and checks that no edges meet.
 *
 * A *chain* is a stretch of a ring that only goes right. Chains begin and end in pairs, and those
 * that the sweep line meets are, from the bottom, a floor, a ceiling, a floor and so on. So the
 * winding of a ring plays no part.
 *
 *        ______          ________        ______            ________
 *       /######          ########        ######\           ########
 *      v#######          ###v<___        #######v          ___>v###
 *       \______          ########        ______/           ########
 *        open             split           close             merge
 *
 * The check is that every vertex is strictly between the chains on either side of it. The leftmost
 * two edges that meet are neighbours by the time they do, and nothing can come between
 * them once they have crossed, so it fails at the latest where one of them ends.
 */
export class Sweep {
  /** With holes: for each edge, the one that it faces across the outside where it begins, or -1. */
  readonly facing: Int32Array | undefined;
  /** The first vertex met at which a ring has the inside on its right. */
  misplaced: number | undefined;
  readonly #boundary: Boundary;
  readonly #xy: Float64Array;
  readonly #sorted: SweepOrder;
  readonly #chains: SplayList;
  readonly #pieces: MonotonePieces;
  /** For each edge that the sweep has reached, its chain. */
  readonly #chainOfEdge: Int32Array;
  // For each chain: the ends of its current edge, whether it is a FLOOR or a CEILING, and the piece
  // along it. A floor and its ceiling have different pieces from a merge until the next vertex.
  readonly #lefts: Int32Array;
  readonly #rights: Int32Array;
  readonly #sides: Int8Array;
  readonly #pieceOf: Int32Array;
  #chainCount = 0;

  /** Prepares to sweep rings whose vertices all differ. A `general` sweep allows for holes and flips. */
  constructor(boundary: Boundary, sorted: SweepOrder, general = boundary.rings.length > 1) {
    const pairs = countLeftTips(boundary, sorted.ranks);
    this.facing = general ? new Int32Array(boundary.vertexCount) : undefined;
    this.#boundary = boundary;
    this.#xy = boundary.xy;
    this.#sorted = sorted;
    this.#chains = new SplayList(2 * pairs);
    this.#pieces = new MonotonePieces(boundary, pairs, general);
    this.#chainOfEdge = new Int32Array(boundary.vertexCount);
    this.#lefts = new Int32Array(2 * pairs);
    this.#rights = new Int32Array(2 * pairs);
    this.#sides = new Int8Array(2 * pairs);
    this.#pieceOf = new Int32Array(2 * pairs);
  }

  /** Runs the sweep, once. */
  run(): Triangles | Contact {
    const { order, ranks } = this.#sorted;
    const n = order.length;
    for (let rank = 0; rank < n; rank++) {
      const v = order[rank];
      const before = this.#boundary.previous(v);
      const after = this.#boundary.next(v);
      const fromBefore = ranks[before] < rank;
      const fromAfter = ranks[after] < rank;
      // The sweep has met both of v's edges, one, or neither: chains end there, go on, or begin.
      let contact: Contact | undefined;
      if (fromBefore && fromAfter) contact = this.#endChains(v, before);
      else if (fromBefore) contact = this.#advance(this.#chainOfEdge[before], v, after);
      else if (fromAfter) contact = this.#advance(this.#chainOfEdge[v], v, before);
      else contact = this.#beginChains(v, before, after);
      if (contact) return contact;
    }
    return this.#pieces.finish();
  }

  #advance(chain: number, v: number, next: number): Contact | undefined {
    if (!this.#isClear(v, chain, chain)) return this.#findContact();
    this.#feed(chain, v);
    this.#setEdge(chain, v, next);
    if (this.facing) this.#face(chain, this.facing);
  }

  #beginChains(v: number, before: number, after: number): Contact | undefined {
    const xy = this.#xy;
    const chains = this.#chains;
    const bend = turn(xy, v, before, after);
    if (bend === 0) return contactBetween(this.#boundary, before, v);
    // Only here is there a search. Any other vertex ends an edge, whose chain is known.
    let under = NONE;
    for (let chain = chains.root; chain !== NONE;) {
      const height = this.#heightOver(chain, v);
      if (height === 0) return contactAt(xy, this.#edgeOf(chain), v, v);
      if (height > 0) under = chain;
      chain = chains.children[height > 0 ? 2 * chain + 1 : 2 * chain];
    }
    const lower = this.#chainCount++;
    const upper = this.#chainCount++;
    chains.insertPair(lower, upper, under);
    this.#setEdge(lower, v, bend > 0 ? before : after);
    this.#setEdge(upper, v, bend > 0 ? after : before);
    // Just over a floor is the inside, which the new pair splits. Anywhere else it opens a new piece.
    if (under !== NONE && this.#sides[under] === FLOOR) this.#split(v, lower, upper);
    else this.#open(v, lower, upper);
    // A floor has the inside on its left if the ring runs along it to the right.
    if (bend < 0 !== (this.#sides[lower] === FLOOR)) this.misplaced ??= v;
    if (!this.facing) return;
    this.#face(lower, this.facing);
    this.#face(upper, this.facing);
  }

  #face(chain: number, facing: Int32Array): void {
    const { below, above } = this.#chains;
    const other = this.#sides[chain] === FLOOR ? below[chain] : above[chain];
    facing[this.#edgeOf(chain)] = other === NONE ? -1 : this.#edgeOf(other);
  }

  #open(v: number, lower: number, upper: number): void {
    const pieceOf = this.#pieceOf;
    const under = this.#chains.below[lower];
    pieceOf[lower] = pieceOf[upper] = this.#pieces.open(v, under === NONE ? 0 : pieceOf[under]);
    this.#sides[lower] = FLOOR;
    this.#sides[upper] = CEILING;
  }

  /**
   * Joins v to the last vertex of the floor or of the ceiling around it, whichever is in its sight.
   *
   *     ------------------ ceiling      The piece stays with the side opposite that vertex,
   *               __-- upper            and a new one branches off on its own side.
   *           . v<__                    After a merge there are two pieces already, and
   *       . '       -- lower            v is joined to the vertex that merged them.
   *     o----------------- floor
   */
  #split(v: number, lower: number, upper: number): void {
    const pieces = this.#pieces;
    const pieceOf = this.#pieceOf;
    const floor = this.#chains.below[lower];
    const ceiling = this.#chains.above[upper];
    const piece = pieceOf[floor];
    if (piece === pieceOf[ceiling]) {
      const side = pieces.sideInSight(piece, v);
      pieceOf[side === FLOOR ? floor : ceiling] = pieces.branch(piece, side);
    }
    pieceOf[lower] = pieceOf[floor];
    pieceOf[upper] = pieceOf[ceiling];
    this.#sides[lower] = CEILING;
    this.#sides[upper] = FLOOR;
    pieces.extend(pieceOf[lower], v, CEILING);
    pieces.extend(pieceOf[upper], v, FLOOR);
  }

  #endChains(v: number, before: number): Contact | undefined {
    const chains = this.#chains;
    const pieceOf = this.#pieceOf;
    const one = this.#chainOfEdge[before];
    const other = this.#chainOfEdge[v];
    const lower = chains.above[one] === other ? one : other;
    const upper = one + other - lower;
    // A chain between the two would have had to cross one of them to get out of the way.
    if (chains.above[lower] !== upper || !this.#isClear(v, lower, upper)) {
      return this.#findContact();
    }
    if (this.#sides[lower] === FLOOR) {
      this.#pieces.close(pieceOf[lower], v);
      if (pieceOf[upper] !== pieceOf[lower]) this.#pieces.close(pieceOf[upper], v);
    } else {
      // A merge. Its diagonal has to wait for the next vertex, so until then both pieces stay open.
      this.#feed(lower, v);
      this.#feed(upper, v);
    }
    chains.remove(lower);
    chains.remove(upper);
  }

  /** Gives v to the piece along a chain. If a merge left two pieces there, the nearer ends at v. */
  #feed(chain: number, v: number): void {
    const pieceOf = this.#pieceOf;
    const side = this.#sides[chain];
    const piece = pieceOf[side === FLOOR ? this.#chains.above[chain] : this.#chains.below[chain]];
    if (piece !== pieceOf[chain]) {
      this.#pieces.close(pieceOf[chain], v);
      pieceOf[chain] = piece;
    }
    this.#pieces.extend(piece, v, side);
  }

  /** Whether v is strictly over the chain below `lower`, and under the one above `upper`. */
  #isClear(v: number, lower: number, upper: number): boolean {
    const under = this.#chains.below[lower];
    const over = this.#chains.above[upper];
    return (under === NONE || this.#heightOver(under, v) > 0) &&
      (over === NONE || this.#heightOver(over, v) < 0);
  }

  #heightOver(chain: number, v: number): number {
    return turn(this.#xy, this.#lefts[chain], this.#rights[chain], v);
  }

  #setEdge(chain: number, left: number, right: number): void {
    this.#lefts[chain] = left;
    this.#rights[chain] = right;
    this.#chainOfEdge[this.#edgeOf(chain)] = chain;
  }

  #edgeOf(chain: number): number {
    const left = this.#lefts[chain];
    const right = this.#rights[chain];
    return this.#boundary.next(left) === right ? left : right;
  }

  /** Finds two neighbouring chains that meet. After a failed check there always are two. */
  #findContact(): Contact {
    const { above, bottom } = this.#chains;
    for (let chain = bottom; above[chain] !== NONE; chain = above[chain]) {
      const contact = contactBetween(
        this.#boundary,
        this.#edgeOf(chain),
        this.#edgeOf(above[chain]),
      );
      if (contact) return contact;
    }
    throw new Error("The sweep is out of order, yet no edges meet. Is a coordinate not finite?");
  }
}

/** How many vertices are left of both their neighbours. */
function countLeftTips(boundary: Boundary, ranks: Int32Array): number {
  let count = 0;
  for (let v = 0; v < ranks.length; v++) {
    count += +(ranks[v] < ranks[boundary.previous(v)]) & +(ranks[v] < ranks[boundary.next(v)]);
  }
  return count;
}
