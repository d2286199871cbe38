import type { LocatedPoint } from "../../geometry/mesh.ts";
import { gapBetween } from "../../geometry/vector.ts";
import type { Path } from "../../paths/domain.ts";
import type { SimpleDemand } from "../../paths/simple/simple_domain.ts";
import { diskOfThree, diskOfTwo, type GeodesicDisk } from "./basic_disks.ts";
import { type PlaneDisk, planeDisk } from "./plane_disk.ts";

/** A disk with the members that fix it. */
export interface BasedDisk extends PlaneDisk {
  readonly basis: readonly number[];
}

/** The smallest disk of one, two or three members of a table. */
export interface TableDisk extends GeodesicDisk {
  readonly basis: readonly number[];
  /** The distances from its center to the members, where known. */
  readonly distances: (number | undefined)[];
  /** The smallest disk of its basis and one more member, where known. */
  readonly grown: (TableDisk | undefined)[];
}

/** The disks that a table remembers at most, which bounds the memory of a long search. */
const MOST_DISKS = 20_000;
/** It remembers paths until they have so many bends in all. A path counts as ten bends more. */
const MOST_BENDS = 50_000;

/**
 * Smallest enclosing disks among a few demand points, its *members*, which are numbered in the
 * order added. Distance is convex along shortest paths, so every such disk is fixed by a *basis* of
 * at most three members, and exchanging one member of the basis at a time finds it.
 */
export class DiskTable {
  readonly demand: SimpleDemand;
  /** Each member's point among the demand points. */
  readonly points: number[] = [];
  readonly #singles: TableDisk[] = [];
  /** The disks of triples, and those of pairs under negative keys. */
  readonly #disks = new Map<number, TableDisk>();
  readonly #paths = new Map<number, Path>();
  #bendCount = 0;

  constructor(demand: SimpleDemand) {
    this.demand = demand;
  }

  /** Makes a point a member, if it is none yet, and returns its number. */
  add(point: number): number {
    const known = this.points.indexOf(point);
    if (known >= 0) return known;
    const member = this.points.push(point) - 1;
    this.#singles.push(tableDisk({ center: this.demand.at(point), radius: 0 }, [member]));
    return member;
  }

  /** The disk of one member. */
  single(member: number): TableDisk {
    return this.#singles[member];
  }

  /** The distance between two members. */
  between(a: number, b: number): number {
    return this.distance(this.#singles[Math.max(a, b)], Math.min(a, b));
  }

  /** A length that the distance between two members is at least, without looking for a path. */
  atLeastBetween(a: number, b: number): number {
    const single = this.#singles[Math.max(a, b)];
    return single.distances[Math.min(a, b)] ?? this.beeline(single, Math.min(a, b));
  }

  /** The distance from the center of a disk to a member. */
  distance(disk: TableDisk, member: number): number {
    return disk.distances[member] ??= this.demand.domain.distance(disk.center, this.#place(member));
  }

  /** The same as if nothing were in the way, which is never longer. */
  beeline({ center }: PlaneDisk, member: number): number {
    return gapBetween(center, this.#place(member));
  }

  /** Whether a member is within `reach` of a disk's center. */
  isWithin(disk: TableDisk, member: number, reach: number): boolean {
    const known = disk.distances[member];
    if (known !== undefined) return known <= reach;
    if (this.beeline(disk, member) > reach) return false;
    if (disk.basis.length === 2) {
      // Geodesic triangles are thinner than Euclidean ones, so the Euclidean median is an upper bound.
      const a = this.between(disk.basis[0], member);
      const b = this.between(disk.basis[1], member);
      if ((a * a + b * b) / 2 - disk.radius ** 2 <= reach * reach) return true;
      // And by the triangle inequality this is a lower bound.
      if (Math.max(a, b) - disk.radius > reach) return false;
    }
    return this.distance(disk, member) <= reach;
  }

  /** The smallest disk of `members` in the open plane, starting from the last of them and a basis. */
  encloseInPlane(members: readonly number[], basis: readonly number[]): BasedDisk {
    const { domain } = this.demand;
    let disk: BasedDisk = { center: this.#place(basis[0]), radius: -1, basis };
    for (let member = members.at(-1); member !== undefined;) {
      const { basis, radius } = disk;
      for (let i = 0; i < basis.length; i++) {
        for (let j = 0; j <= i; j++) {
          const { center, radius } = this.#planeDisk(member, basis[i], basis[j]);
          if (radius > disk.radius) disk = { center, radius, basis: [basis[i], basis[j], member] };
        }
      }
      domain.work.count(10 + members.length);
      if (disk.radius === radius) break;
      const reach = disk.radius + domain.tolerance(disk.radius) / 2;
      member = members.find((other) => this.beeline(disk, other) > reach);
    }
    return disk;
  }

  /** The smallest disk of `members`, starting from the disk of some of them. */
  enclose(members: readonly number[], start: TableDisk = this.single(members[0])): TableDisk {
    // Every exchange raises the radius. Where rounding hides that, a basis can come round again.
    const tried: TableDisk[] = [];
    for (let disk = start; !tried.includes(disk);) {
      const member = members.findLast((member) => !this.#holds(disk, member));
      if (member === undefined) return disk;
      tried.push(disk);
      disk = disk.grown[member] ??= this.#exchange(disk.basis, member);
    }
    return this.#tightest(tried, members);
  }

  /** The smallest disk of a basis and a member outside its disk, which the new basis must include. */
  #exchange(basis: readonly number[], member: number): TableDisk {
    // The path to the likeliest partner will be needed for their disk, and gives their distance too.
    const likely = basis.reduce((a, b) =>
      this.atLeastBetween(member, b) > this.atLeastBetween(member, a) ? b : a
    );
    this.#pair(member, likely);
    const far = basis.reduce((a, b) => this.between(member, b) > this.between(member, a) ? b : a);
    const pair = this.#pair(member, far);
    if (basis.length === 1 || basis.every((other) => this.#holds(pair, other))) return pair;
    if (basis.length === 2) return this.#triple(member, basis[0], basis[1]);
    // The largest of the triples is the one, and in the open plane it is likely to be the largest too.
    const [p, q, r] = basis;
    const choices = [[q, p, r], [r, p, q], [r, q, p]]
      .sort((x, y) =>
        this.#planeDisk(member, y[0], y[1]).radius - this.#planeDisk(member, x[0], x[1]).radius
      );
    const triples: TableDisk[] = [];
    for (const [a, b, dropped] of choices) {
      const triple = this.#triple(member, a, b);
      if (this.#holds(triple, dropped)) return triple;
      triples.push(triple);
    }
    return this.#tightest(triples, [member, ...basis]);
  }

  #pair(a: number, b: number): TableDisk {
    if (a > b) return this.#pair(b, a);
    const key = -keyOfPair(a, b);
    return this.#recall(key) ?? this.#remember(
      key,
      [a, b],
      diskOfTwo(this.demand.domain, [this.#place(a), this.#place(b)], this.#path(a, b)),
    );
  }

  #triple(a: number, b: number, c: number): TableDisk {
    // If two of the three fix the disk, they are the two that are farthest apart.
    const ab = this.between(a, b);
    const bc = this.between(b, c);
    const ca = this.between(c, a);
    const [p, q, other] = ca > Math.max(ab, bc) ? [c, a, b] : bc > ab ? [b, c, a] : [a, b, c];
    const pair = this.#pair(p, q);
    if (this.#holds(pair, other)) return pair;
    const x = Math.min(a, b, c);
    const z = Math.max(a, b, c);
    const y = a + b + c - x - z;
    const key = z * z * z + keyOfPair(x, y);
    return this.#recall(key) ?? this.#remember(
      key,
      [x, y, z],
      diskOfThree(
        this.demand.domain,
        [this.#place(x), this.#place(y), this.#place(z)],
        [this.#path(x, y), this.#path(y, z), this.#path(x, z)],
      ),
    );
  }

  /** The path from a member to a later one. Many triples share it. */
  #path(a: number, b: number): Path {
    const key = keyOfPair(a, b);
    let path = this.#paths.get(key);
    if (path) {
      this.demand.domain.work.count(path.bends.length);
      return path;
    }
    path = this.demand.domain.path(this.#place(a), this.#place(b));
    this.#singles[b].distances[a] ??= path.length;
    this.#bendCount += 10 + path.bends.length;
    if (this.#bendCount < MOST_BENDS) this.#paths.set(key, path);
    return path;
  }

  #planeDisk(a: number, b: number, c: number): PlaneDisk {
    return planeDisk(this.#place(a), this.#place(b), this.#place(c));
  }

  #recall(key: number): TableDisk | undefined {
    this.demand.domain.work.count(30);
    return this.#disks.get(key);
  }

  #remember(key: number, basis: readonly number[], found: GeodesicDisk): TableDisk {
    if (this.#disks.size >= MOST_DISKS) this.#forget();
    const disk = tableDisk(found, basis);
    this.#disks.set(key, disk);
    return disk;
  }

  #forget(): void {
    for (const disk of [...this.#singles, ...this.#disks.values()]) disk.grown.length = 0;
    this.#disks.clear();
  }

  /** The disk whose center is nearest to its farthest member. Their radii may tie by rounding. */
  #tightest(disks: readonly TableDisk[], members: readonly number[]): TableDisk {
    const reach = (disk: TableDisk): number =>
      members.reduce((most, member) => Math.max(most, this.distance(disk, member)), 0);
    return disks.reduce((best, disk) => reach(disk) < reach(best) ? disk : best);
  }

  #holds(disk: TableDisk, member: number): boolean {
    return this.isWithin(disk, member, disk.radius + this.demand.domain.tolerance(disk.radius) / 2);
  }

  #place(member: number): LocatedPoint {
    return this.#singles[member].center;
  }
}

/** A positive number that no other pair has, for members a < b. It is less than (b + 1)². */
function keyOfPair(a: number, b: number): number {
  return b * b + a;
}

function tableDisk({ center, radius }: GeodesicDisk, basis: readonly number[]): TableDisk {
  return { center, radius, basis, distances: [], grown: [] };
}
