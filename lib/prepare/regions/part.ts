import { InputError } from "../../base/errors.ts";
import { largest } from "../../base/lists.ts";
import type { Point } from "../../base/point.ts";
import type { Warning } from "../../base/warning.ts";
import type { Work } from "../../base/work.ts";
import { boundsOf, type Box } from "../../geometry/ring.ts";
import { pointsOf } from "../../input/positions.ts";
import {
  type Obstacles,
  reversed,
  type Ring,
  type Rings,
  signedArea,
  withoutRepeats,
} from "../../input/ring.ts";
import type { Embedding } from "../coordinates/embedding.ts";
import { PlaneEmbedding } from "../coordinates/plane_embedding.ts";
import { subtract } from "../overlay/subtract.ts";
import { triangulatedAsGiven, triangulatedRing } from "../overlay/triangulated.ts";
import { faultIn } from "../refusals.ts";
import type { RingContext } from "../repair/simple_ring.ts";
import { RingIndex } from "./ring_index.ts";

/** The work of looking for one position in a ring. */
export const STEPS_PER_SEARCH = 30;

/** What has been cut out of a polygon. */
export interface CutBy {
  readonly holes: boolean;
  readonly obstacles: boolean;
}

/** A piece that cutting has left, or the fault that kept a polygon from being cut. */
export interface Cut {
  readonly flat: PlaneEmbedding | InputError;
  readonly by: CutBy;
}

/** The pieces that are left of a polygon, and whether any obstacle met it. */
export interface CutParts {
  readonly parts: Part[];
  readonly isObstructed: boolean;
}

const UNCUT: CutBy = { holes: false, obstacles: false };

/**
 * One connected piece of a planar polygon: all that is within an outer ring, or what is left of
 * that when holes and obstacles are cut out. The first kind is not checked or built before it is
 * needed, so a fault in a part that nobody uses refuses nothing.
 */
export class Part {
  /** Its name and outer ring, and all the holes of the polygon that it comes from. */
  readonly rings: Rings;
  /** A box around every position that the part holds. */
  readonly bounds: Box;
  readonly cutBy: CutBy;
  protected readonly work: Work;
  /** The unit of the plane, for messages. */
  readonly #unit: string | undefined;
  #flat: PlaneEmbedding | InputError | undefined;
  #outerIndex: RingIndex | undefined;
  #holeIndex: RingIndex | undefined;

  constructor(rings: Rings, work: Work, cut?: Cut, unit?: string) {
    this.work = work;
    this.#unit = unit;
    this.rings = rings;
    this.bounds = padded(boundsOf(rings.outer.xy));
    this.cutBy = cut?.by ?? UNCUT;
    this.#flat = cut?.flat;
  }

  /** The part made ready for the solvers. It throws if a ring is beyond repair. */
  get embedding(): Embedding {
    return this.flat;
  }

  /** The repairs that the rings need. None if one is beyond repair. */
  get repairs(): readonly Warning[] {
    const flat = this.#flatOrFault();
    return flat instanceof InputError ? [] : flat.warnings;
  }

  /** The holes that trips may cross. */
  get filledHoles(): readonly Float64Array[] {
    return this.cutBy.holes ? [] : this.rings.holes;
  }

  /** Whether the part holds a position. A ring beyond repair is judged by the even-odd rule. */
  surrounds(x: number, y: number): boolean {
    const { minX, minY, maxX, maxY } = this.bounds;
    if (!(x >= minX && x <= maxX && y >= minY && y <= maxY)) return false;
    const flat = this.#flatOrFault();
    if (!(flat instanceof InputError)) {
      this.work.check(STEPS_PER_SEARCH);
      return flat.place(x, y) !== undefined;
    }
    return this.#ask(this.#outerIndex ??= new RingIndex([this.rings.outer.xy], this.work), x, y);
  }

  /** Whether a position is within one of the filled holes. */
  hasInHole(x: number, y: number): boolean {
    if (this.filledHoles.length === 0) return false;
    return this.#ask(this.#holeIndex ??= new RingIndex(this.filledHoles, this.work), x, y);
  }

  /** A position of `rings` as the caller would write it. */
  restate(point: Point): Point {
    return point;
  }

  /** The outer ring, open and counter-clockwise. A ring beyond repair comes as it was given. */
  outline(): Point[] {
    return this.polygon()[0];
  }

  /** The outline, and then the holes that trips go around, open and clockwise. */
  polygon(): Point[][] {
    return this.#restated(this.ringsInUse());
  }

  /**
   * The same for a backdrop, with nothing built: rings that have not been cut are as they were given.
   * Holes that are filled run counter-clockwise, and so add to what is painted.
   */
  sketch(avoidsHoles: boolean): Point[][] {
    if (this.cutBy !== UNCUT) return this.polygon();
    const holes = this.rings.holes.map((xy) => wound({ xy }, !avoidsHoles));
    return this.#restated(this.uncut([wound(this.rings.outer, true)].concat(holes)));
  }

  /** The part less its holes, if they are clean: simple, inside, and clear of each other. */
  lessCleanHoles(): Part | undefined {
    const piece = triangulatedAsGiven(this.rings, this.context, true);
    const by = { holes: true, obstacles: false };
    return piece && this.derive(this.rings, { flat: new PlaneEmbedding(piece), by });
  }

  /** What is left without some obstacles, and without the holes if they are to be avoided. */
  less(obstacles: Obstacles, avoidsHoles: boolean): CutParts {
    const rings = avoidsHoles ? this.rings : { ...this.rings, holes: [] };
    const { pieces, isObstructed } = subtract(rings, obstacles, this.context);
    const by = { holes: rings.holes.length > 0, obstacles: isObstructed };
    const parts = pieces.map((piece, index) => {
      const flat = new PlaneEmbedding(piece);
      const xy = flat.frame.allToCaller(flat.domain.rings[0]);
      const name = nameOfPiece(rings.name, index, pieces.length);
      return this.derive({ ...this.rings, name, outer: { xy } }, { flat, by });
    });
    return { parts, isObstructed };
  }

  /** The same part, to be refused with `fault` when it is used. */
  spoiledBy(fault: InputError): Part {
    return this.derive(this.rings, { flat: fault, by: UNCUT });
  }

  /** What `polygon` gives, in the plane of `rings`. */
  protected ringsInUse(): Float64Array[] {
    const flat = this.#flatOrFault();
    if (flat instanceof InputError) return this.uncut([wound(this.rings.outer, true)]);
    return this.uncut(flat.domain.rings.map((xy) => flat.frame.allToCaller(xy)));
  }

  /** Rings without what was added to lay them in a plane. */
  protected uncut(rings: Float64Array[]): Float64Array[] {
    return rings;
  }

  /** The rings with their coordinates taken as a plane. */
  protected get flat(): PlaneEmbedding {
    const flat = this.#flatOrFault();
    if (flat instanceof InputError) throw flat;
    return flat;
  }

  /** How to speak of `rings` in the caller's terms. */
  protected get context(): RingContext {
    return { name: this.rings.name, work: this.work, unit: this.#unit };
  }

  /** A part of the same kind, whose rings are in the same plane. */
  protected derive(rings: Rings, cut: Cut): Part {
    return new Part(rings, this.work, cut, this.#unit);
  }

  #restated(rings: Float64Array[]): Point[][] {
    return rings.map((xy) => pointsOf(xy).map((position) => this.restate(position)));
  }

  #ask(index: RingIndex, x: number, y: number): boolean {
    const encloses = index.encloses(x, y);
    this.work.check();
    return encloses;
  }

  #flatOrFault(): PlaneEmbedding | InputError {
    try {
      return this.#flat ??= new PlaneEmbedding(triangulatedRing(this.rings.outer, this.context));
    } catch (error) {
      return this.#flat = faultIn(error);
    }
  }
}

function wound(ring: Ring, isCounterClockwise: boolean): Float64Array {
  const { xy } = withoutRepeats(ring);
  return signedArea(xy) < 0 === isCounterClockwise ? reversed(xy) : xy;
}

/** What to call one of the pieces that something has come apart into. */
export function nameOfPiece(name: string, index: number, count: number): string {
  return count === 1 ? name : `piece ${index} of ${name}`;
}

/** A box with room for the positions that are outside by only a rounding error. */
export function padded({ minX, minY, maxX, maxY }: Box): Box {
  const pad = 1e-8 * Math.max(-minX, -minY, maxX, maxY, 0);
  return { minX: minX - pad, minY: minY - pad, maxX: maxX + pad, maxY: maxY + pad };
}

/** The longest diagonal of some parts, in the caller's unit of length. */
export function longestDiagonal(parts: readonly Part[]): number {
  return largest(parts, ({ embedding }) => embedding.domain.diagonal * embedding.unit);
}
