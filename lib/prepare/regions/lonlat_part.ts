import type { Point } from "../../base/point.ts";
import type { Warning } from "../../base/warning.ts";
import type { Work } from "../../base/work.ts";
import { pointsOf } from "../../input/positions.ts";
import type { Obstacles, Rings } from "../../input/ring.ts";
import type { Chart } from "../coordinates/chart.ts";
import type { Embedding } from "../coordinates/embedding.ts";
import { DEGREES, metresApart } from "../coordinates/graticule.ts";
import { middleMeridian, turnedToward, unwrapAll, withoutCut } from "../coordinates/longitudes.ts";
import { LonLatEmbedding } from "../coordinates/lonlat_embedding.ts";
import { type PolarEmbedding, subtractAroundPole } from "../coordinates/polar_embedding.ts";
import { projectPart } from "../coordinates/projected_part.ts";
import type { RingContext } from "../repair/simple_ring.ts";
import { type Cut, type CutParts, nameOfPiece, Part, STEPS_PER_SEARCH } from "./part.ts";

/** One connected piece of a lon/lat polygon, with a projection of its own. */
export class LonLatPart extends Part {
  readonly #aroundPole: boolean;
  /** The middle of the caller's range of longitudes. */
  readonly #meridian: number;
  #embedding: Embedding | undefined;

  constructor(given: Rings, work: Work, cut?: Cut, meridian = middleMeridian(given.outer.xy)) {
    const rings = unwrapAll(given);
    super(rings, work, cut);
    this.#aroundPole = rings.outer.aroundPole;
    this.#meridian = meridian;
  }

  override get embedding(): Embedding {
    if (this.#embedding) return this.#embedding;
    const chart = this.#chart();
    return this.#embedding = new LonLatEmbedding(chart, projectPart(chart));
  }

  override surrounds(longitude: number, latitude: number): boolean {
    return this.#spellings(longitude).some((x) => super.surrounds(x, latitude));
  }

  override hasInHole(longitude: number, latitude: number): boolean {
    return this.#spellings(longitude).some((x) => super.hasInHole(x, latitude));
  }

  override restate([longitude, latitude]: Point): Point {
    return [turnedToward(longitude, this.#meridian), latitude];
  }

  override lessCleanHoles(): Part | undefined {
    return this.#aroundPole ? undefined : super.lessCleanHoles();
  }

  override less(obstacles: Obstacles, avoidsHoles: boolean): CutParts {
    if (!this.#aroundPole) return super.less(obstacles, avoidsHoles);
    const rings = avoidsHoles ? this.rings : { ...this.rings, holes: [] };
    const { pieces, isObstructed } = subtractAroundPole(this.#chart(), rings, obstacles);
    const cut = { flat: this.flat, by: { holes: rings.holes.length > 0, obstacles: isObstructed } };
    const parts = pieces.map((piece, index) => {
      const name = nameOfPiece(rings.name, index, pieces.length);
      return new PolarPiece({ ...this.rings, name }, this.work, cut, this.#meridian, piece);
    });
    return { parts, isObstructed };
  }

  protected override get context(): RingContext {
    const restate = (point: Point) => this.restate(point);
    return { ...super.context, magnitude: 360, restate, metresBetween: metresApart };
  }

  protected override derive(rings: Rings, cut: Cut): Part {
    return new LonLatPart(rings, this.work, cut, this.#meridian);
  }

  protected override uncut(rings: Float64Array[]): Float64Array[] {
    return this.#aroundPole ? rings.map(withoutCut) : rings;
  }

  /** The ways to write a longitude within the ring's range, the nearest to its middle first. */
  #spellings(longitude: number): number[] {
    const { minX, maxX } = this.bounds;
    const x = turnedToward(longitude, (minX + maxX) / 2);
    const spellings = [x];
    for (let shift = 360; 2 * shift - 360 <= maxX - minX; shift += 360) {
      spellings.push(x - shift, x + shift);
    }
    this.work.check(STEPS_PER_SEARCH * (spellings.length - 1));
    return spellings;
  }

  #chart(): Chart {
    const { flat } = this;
    const find = (longitude: number, latitude: number) =>
      this.#spellings(longitude).map((x) => flat.place(x, latitude)).find((located) => located);
    return {
      name: this.rings.name,
      work: this.work,
      graticule: DEGREES,
      flat,
      rings: this.ringsInUse(),
      find,
      settle: (x, y) => find(x, y) ?? flat.nearest(this.#spellings(x)[0], y),
      restate: (position) => this.restate(position),
    };
  }
}

/** A piece of a polygon around a pole. It was cut in the projection, so only that knows its shape. */
class PolarPiece extends LonLatPart {
  readonly #piece: PolarEmbedding;

  constructor(whole: Rings, work: Work, cut: Cut, meridian: number, piece: PolarEmbedding) {
    super(whole, work, cut, meridian);
    this.#piece = piece;
  }

  override get embedding(): Embedding {
    return this.#piece;
  }

  override get repairs(): readonly Warning[] {
    return this.#piece.warnings;
  }

  override surrounds(longitude: number, latitude: number): boolean {
    this.work.check(2 * STEPS_PER_SEARCH);
    return this.#piece.place(longitude, latitude) !== undefined;
  }

  override polygon(): Point[][] {
    const piece = this.#piece;
    return piece.domain.rings.map((xy) => pointsOf(xy).map(([x, y]) => piece.toCaller({ x, y })));
  }
}
