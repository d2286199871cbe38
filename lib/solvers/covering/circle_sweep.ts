import type { LocatedPoint } from "../../geometry/mesh.ts";
import { type Arc, crossings, pointOn } from "../../paths/arc.ts";
import type { Domain } from "../../paths/domain.ts";
import { type CorePoint, slackOf } from "./core.ts";
import type { CoverColumn } from "./locations.ts";

/** For an arc of less than so many radians, a look at one distance is cheaper than a search of a long rim. */
const SHORT_ARC = 0.5;
const LONG_RIM = 12;
/** The right half of a circle is within this angle of 0, with a margin. */
const RIGHT_HALF = 1.6;
/** A probe counts for a stretch only if it is this many radians from both ends, and so no near tie. */
const CLEARANCE = 1e-3;

/** A place on an arc, whose trips tell which disks hold the stretch around it. */
interface ArcProbe {
  readonly angle: number;
  readonly place: LocatedPoint;
}

/** An arc, with a plain disk around it that rules out most meetings. */
interface BoundedArc extends Arc {
  readonly hubX: number;
  readonly hubY: number;
  readonly extent: number;
}

/** The disk of a row. */
export interface RowDisk {
  readonly index: number;
  readonly row: CorePoint;
  /** Its circle. */
  readonly arcs: readonly BoundedArc[];
  /** Arcs that, with a slack added to their radii, contain the boundary of the disk a slack larger. */
  readonly rim: readonly BoundedArc[];
  /** The plain disks around those, as x, y and radius. Among many holes a rim is long, and often scanned. */
  readonly hubs: Float64Array;
}

/** A stretch of an arc that the same disks hold. */
interface ArcStretch {
  readonly arc: Arc;
  readonly angle: number;
  /** A bit for each disk. */
  readonly held: Int32Array;
}

/** Puts a plain disk around an arc. */
function bounded(arc: Arc): BoundedArc {
  const { x, y, radius, from, to } = arc;
  const isLong = to - from > 2;
  const hub = isLong ? arc : pointOn(arc, (from + to) / 2);
  const extent = isLong ? radius : radius * (to - from) / 2;
  return { x, y, radius, from, to, hubX: hub.x, hubY: hub.y, extent };
}

/**
 * Moves a center along the circle of one row, and lists the places where it reaches most: those
 * after it has entered a disk and before it next leaves one.
 *
 * ```text
 *     circle  ----(--------(==)----(=====)---)----     = is listed
 *              enter A     B  B    C     A   C
 * ```
 */
export class CircleSweep {
  readonly #domain: Domain;
  readonly #radius: number;
  readonly #slack: number;
  /** Doubt about a tie counts as reaching, which can only weaken a proof, never falsify it. */
  readonly #reach: number;
  /** Locating a probe is dear, so all the disks share those of the current arc. The first is its middle. */
  #probes: ArcProbe[] = [];

  /** Sweeps circles of this radius, against disks that are a slack larger. */
  constructor(domain: Domain, radius: number) {
    this.#domain = domain;
    this.#radius = radius;
    this.#slack = slackOf(domain, radius);
    this.#reach = radius + this.#slack + domain.tolerance(radius) / 2;
  }

  /**
   * The boundary of the disk a slack larger is the same arcs, each a slack larger, and a tiny circle
   * around any bend that lies between the two boundaries. If `only` some triangles are wanted, that
   * boundary is drawn by itself, since it may be in one of them where the circle is not.
   */
  diskOf(row: CorePoint, index: number, only?: Uint8Array): RowDisk {
    const radius = this.#radius;
    const arcs = row.map.arcs(radius, only).map(bounded);
    const tinyCircles = row.map.bendsBetween(radius - this.#slack, this.#reach).map((
      { x, y, distance },
    ) => bounded({ x, y, radius: radius - distance, from: -Math.PI, to: Math.PI }));
    const larger = only && row.map.arcs(radius + this.#slack, only)
      .map((arc) => bounded({ ...arc, radius: arc.radius - this.#slack }));
    this.#domain.work.check(8 * arcs.length);
    const rim = (larger ?? arcs).concat(tinyCircles);
    const hubs = new Float64Array(3 * rim.length);
    rim.forEach(({ hubX, hubY, extent }, i) => {
      hubs[3 * i] = hubX;
      hubs[3 * i + 1] = hubY;
      hubs[3 * i + 2] = extent + 2 * this.#slack;
    });
    return { index, row, arcs, rim, hubs };
  }

  /**
   * The columns on the circle of one of `disks`, which are ascending.
   *
   * If all the circles are being swept, half of one that meets no wall is enough. Where its disk overlaps
   * others, the rightmost common place is on no wall. So it is on the right half of a circle like this
   * one, or else on a circle that does meet a wall, which is swept whole.
   */
  columns(own: RowDisk, disks: readonly RowDisk[], areAllSwept: boolean): CoverColumn[] {
    const best: ArcStretch[] = [];
    const scratch = new Int32Array((disks.length + 31) >> 5);
    const [first] = own.arcs;
    const meetsNoWall = own.rim.length === 1 && first.to - first.from === 2 * Math.PI;
    const arcs = areAllSwept && meetsNoWall
      ? [{ ...first, from: -RIGHT_HALF, to: RIGHT_HALF }]
      : own.arcs;
    for (const arc of arcs) this.#sweep(own.row, arc, disks, best, scratch.fill(0));
    this.#domain.work.check(best.length * (10 + (disks.length >> 3)));
    return best.map(({ arc, angle, held }) => {
      const rows: number[] = [];
      for (let word = 0; word < held.length; word++) {
        for (let bits = held[word]; bits !== 0; bits &= bits - 1) {
          rows.push(disks[32 * word + 31 - Math.clz32(bits & -bits)].index);
        }
      }
      const { x, y } = pointOn(arc, angle);
      return { x, y, rows, place: undefined };
    });
  }

  #sweep(
    own: CorePoint,
    arc: BoundedArc,
    disks: readonly RowDisk[],
    best: ArcStretch[],
    held: Int32Array,
  ): void {
    const events: { angle: number; disk: number }[] = [];
    this.#probes = [probeOf(own, arc, arc.from, arc.to)];
    for (let disk = 0; disk < disks.length; disk++) {
      const { row } = disks[disk];
      if (row === own) held[disk >> 5] |= 1 << disk;
      else if (!isApart(arc, row.x, row.y, this.#reach)) {
        const cuts = this.#isClear(arc, disks[disk])
          ? [arc.from, arc.to]
          : this.#cuts(arc, disks[disk]);
        for (let i = 1, inside = false; i < cuts.length; i++) {
          if (cuts[i - 1] === cuts[i]) continue;
          if (this.#holds(row, this.#probeIn(own, arc, cuts[i - 1], cuts[i])) === inside) continue;
          inside = !inside;
          if (cuts[i - 1] === arc.from) held[disk >> 5] |= 1 << disk;
          else events.push({ angle: cuts[i - 1], disk });
        }
      }
    }
    events.sort((a, b) => a.angle - b.angle);
    this.#domain.work.check(10 + (disks.length >> 2) + 6 * events.length);

    let from = arc.from;
    let isRising = true;
    for (const { angle, disk } of events) {
      const leaves = (held[disk >> 5] & 1 << disk) !== 0;
      if (leaves && isRising) this.#keep(best, arc, (from + angle) / 2, held);
      held[disk >> 5] ^= 1 << disk;
      from = angle;
      isRising = !leaves;
    }
    if (isRising) this.#keep(best, arc, (from + arc.to) / 2, held);
  }

  /** Whether a short arc is too far from a disk's boundary to meet it. That saves searching a long one. */
  #isClear(arc: BoundedArc, { row, rim }: RowDisk): boolean {
    if (rim.length < LONG_RIM || arc.to - arc.from > SHORT_ARC) return false;
    this.#domain.work.count(2);
    // Distance changes no faster than position.
    const distance = Math.min(row.map.distance(this.#probes[0].place), row.map.limit);
    return Math.abs(distance - this.#radius) > arc.extent + 2 * this.#slack;
  }

  /** The ends of an arc and, in order, every angle between at which a disk's boundary may cross it. */
  #cuts(arc: BoundedArc, { rim, hubs }: RowDisk): number[] {
    const cuts = [arc.from];
    const { hubX, hubY, extent: own } = arc;
    for (let i = 0; i < rim.length; i++) {
      const extent = hubs[3 * i + 2];
      if ((hubX - hubs[3 * i]) ** 2 + (hubY - hubs[3 * i + 1]) ** 2 > (own + extent) ** 2) continue;
      // The plain disk around a long arc holds much that is well inside its circle.
      const depth = arc.radius - extent - this.#slack;
      if (depth > 0 && (arc.x - hubs[3 * i]) ** 2 + (arc.y - hubs[3 * i + 1]) ** 2 < depth ** 2) {
        continue;
      }
      const other = rim[i];
      this.#domain.work.count(5);
      for (const angle of crossings(arc, other, other.radius + this.#slack)) {
        if (other.extent < other.radius) {
          const { x, y } = pointOn(arc, angle);
          if ((x - other.hubX) ** 2 + (y - other.hubY) ** 2 > extent ** 2) continue;
        }
        insertInOrder(cuts, angle);
      }
    }
    this.#domain.work.count(1 + (rim.length >> 3));
    cuts.push(arc.to);
    return cuts;
  }

  /** Whether a row's disk holds a probe, and so any stretch around it that its boundary does not cross. */
  #holds(row: CorePoint, { place }: ArcProbe): boolean {
    return row.beeline(place) <= this.#reach && row.map.distance(place) <= this.#reach;
  }

  /** A probe well inside a stretch of an arc around `own`: an earlier one if there is any, or else a new one. */
  #probeIn(own: CorePoint, arc: Arc, from: number, to: number): ArcProbe {
    const probes = this.#probes;
    const low = from === arc.from ? from : from + CLEARANCE;
    const high = to === arc.to ? to : to - CLEARANCE;
    let i = 0;
    while (i < probes.length && (probes[i].angle < low || probes[i].angle > high)) i++;
    const probe = probes[i] ?? probeOf(own, arc, from, to);
    if (i === probes.length && to - from > 2 * CLEARANCE) probes.push(probe);
    this.#domain.work.count(2 + (i >> 3));
    return probe;
  }

  /** Adds a stretch unless a listed one has all its disks, and drops those that it has all of. */
  #keep(best: ArcStretch[], arc: Arc, angle: number, held: Int32Array): void {
    this.#domain.work.count(4 + (best.length >> 1));
    // The latest are the likeliest to hold it.
    for (let i = best.length - 1; i >= 0; i--) if (isSubset(held, best[i].held)) return;
    let kept = 0;
    for (const stretch of best) if (!isSubset(stretch.held, held)) best[kept++] = stretch;
    best.length = kept;
    best.push({ arc, angle, held: held.slice() });
  }
}

/** The probe in the middle of a stretch. That may be just where the circle touches the mouth of a dead end. */
function probeOf(own: CorePoint, arc: Arc, from: number, to: number): ArcProbe {
  const angle = (from + to) / 2;
  return { angle, place: own.settle(pointOn(arc, angle)) };
}

/** Whether an arc is sure to stay out of a plain disk. */
function isApart(arc: BoundedArc, x: number, y: number, radius: number): boolean {
  return (arc.hubX - x) ** 2 + (arc.hubY - y) ** 2 > (arc.extent + radius) ** 2;
}

/** The lists are too short for `sort` to pay. */
function insertInOrder(angles: number[], angle: number): void {
  let at = angles.length;
  for (; angles[at - 1] > angle; at--) angles[at] = angles[at - 1];
  angles[at] = angle;
}

function isSubset(part: Int32Array, whole: Int32Array): boolean {
  for (let word = 0; word < part.length; word++) if (part[word] & ~whole[word]) return false;
  return true;
}
