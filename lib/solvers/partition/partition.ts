import type { Work } from "../../base/work.ts";
import { countBelow } from "../../geometry/arrays.ts";
import type { SimpleDomain } from "../../paths/simple/simple_domain.ts";
import type { CoreCover, CoreSolver } from "../core_set/core_set.ts";
import { type BasedDisk, DiskTable, type TableDisk } from "../one_center/disk_table.ts";
import type { Task } from "../search.ts";

/** With up to so many centers the tree stays small, and paths between members cost more than they save. */
const FEW_CENTERS = 4;

/** Whether two demand points have to go to different centers. */
type Separation = (a: number, b: number) => boolean;

/** The problem with some points kept apart, and a radius that it then needs at least. */
export interface PartitionCase {
  readonly separates?: Separation;
  readonly bound: number;
}

/** The members given to one center. */
interface Cluster {
  readonly members: readonly number[];
  /** Their smallest disk in the open plane, or `geodesic` itself once that holds them all. */
  readonly disk: BasedDisk;
  /** The latest geodesic disk, which may be of only some of them. */
  readonly geodesic: TableDisk;
}

/** A node of the search tree: some of the members, shared out. */
interface Branch {
  readonly clusters: readonly Cluster[];
  readonly separates?: Separation;
}

/**
 * The exact k-center of a few demand points, its *members*, by best-first branch and bound: take the
 * branch with the least radius, find a member that none of its disks reaches, and give that to each
 * center in turn. The first branch that reaches them all is optimal. A new member only raises radii,
 * so the search then goes on from where it was.
 */
export class PartitionSearch implements CoreSolver {
  readonly #table: DiskTable;
  readonly #k: number;
  readonly #work: Work;
  /** For each member, the distance to the nearest existing facility. */
  readonly #toExisting: number[] = [];
  /** For each member, how often it has been a dead end: it raised the radius wherever it went. */
  readonly #deadEnds: number[] = [];
  /** The open branches and their lower bounds, the least first. */
  #branches: Branch[] = [];
  #bounds: number[] = [];
  /** The cases that have no branch yet, the least bound last. There can be one for each point. */
  #cases: PartitionCase[] = [{ bound: 0 }];

  constructor({ demand, k, work }: Task<SimpleDomain>) {
    this.#table = new DiskTable(demand);
    this.#k = k;
    this.#work = work;
  }

  get points(): readonly number[] {
    return this.#table.points;
  }

  admit(point: number, toExisting: number): void {
    const member = this.#table.add(point);
    this.#toExisting[member] = toExisting;
    this.#deadEnds[member] ??= 1;
  }

  /** Starts anew from some cases, one of which has an optimal solution. */
  restart(cases: readonly PartitionCase[]): void {
    this.#branches = [];
    this.#bounds = [];
    this.#cases = cases.toSorted((a, b) => b.bound - a.bound);
    this.#work.count(10 * cases.length);
  }

  solve(floor: number, ceiling: number, isExact: boolean): CoreCover | undefined {
    const { domain } = this.#table.demand;
    while (this.#hasBranch()) {
      const radius = Math.max(floor, this.#bounds[0]);
      const tolerance = domain.tolerance(radius);
      if (radius + tolerance >= ceiling) return undefined;
      const { clusters } = this.#branches[0];
      this.#work.check(20 + (this.points.length * clusters.length >> 1));
      const planar = clusters.findIndex(({ disk, geodesic }) => disk !== geodesic);
      if (isExact && planar >= 0) {
        this.#makeExact(this.#take(), planar, radius);
        continue;
      }
      const reach = radius + tolerance / 2;
      let member = this.#plainlyMissed(clusters, reach);
      if (member < 0 && isExact) member = this.#missed(clusters, reach);
      if (member >= 0) {
        this.#split(this.#take(), member, radius, ceiling);
        continue;
      }
      const centers = clusters.map(({ disk, geodesic }) =>
        disk === geodesic ? geodesic.center : domain.locate(disk.center)
      );
      if (centers.every(({ triangle }) => triangle >= 0)) return { centers, radius };
      // A disk of the open plane has its center outside the polygon, so straight lines will not do.
      isExact = true;
    }
  }

  /**
   * A member that is beyond `reach` by bounds that need no path from a center, or -1. The one likeliest
   * to fail keeps the tree small: it is far from every center, and has often been a dead end.
   */
  #plainlyMissed(clusters: readonly Cluster[], reach: number): number {
    // Straight lines are a poor guide among teeth and spikes, and the tree then grows fast.
    const usesPaths = this.#k > FEW_CENTERS && this.#branches.length > this.points.length;
    let chosen = -1;
    let most = 0;
    for (let member = 0; member < this.#toExisting.length; member++) {
      let nearest = this.#toExisting[member];
      for (const { disk } of clusters) {
        let gap = this.#table.beeline(disk, member);
        if (usesPaths && gap < nearest && nearest > reach) {
          gap = Math.max(gap, this.#farthestOfBasis(disk, member) - reach);
        }
        nearest = Math.min(nearest, gap);
      }
      if (nearest <= reach) continue;
      const score = nearest * Math.sqrt(this.#deadEnds[member]);
      if (score > most && !holds(clusters, member)) {
        chosen = member;
        most = score;
      }
    }
    return chosen;
  }

  /** The longest path from a member to one of those that fix a disk. */
  #farthestOfBasis({ basis }: BasedDisk, member: number): number {
    this.#work.check(2);
    return basis.reduce((most, other) => Math.max(most, this.#table.between(member, other)), 0);
  }

  /** The latest member that is beyond `reach` along shortest paths, or -1. */
  #missed(clusters: readonly Cluster[], reach: number): number {
    return this.#toExisting.findLastIndex((toExisting, member) =>
      toExisting > reach && !holds(clusters, member) &&
      !clusters.some(({ geodesic }) => this.#table.isWithin(geodesic, member, reach))
    );
  }

  /** Opens a branch for each way to serve a member: by an existing facility, a cluster, or a new center. */
  #split({ clusters, separates }: Branch, member: number, radius: number, ceiling: number): void {
    const table = this.#table;
    let isDeadEnd = true;
    const open = (clusters: readonly Cluster[], bound: number): void => {
      if (bound <= radius) isDeadEnd = false;
      if (bound < ceiling) this.#open({ clusters, separates }, Math.max(radius, bound));
    };
    open(clusters, this.#toExisting[member]);
    clusters.forEach(({ members, disk, geodesic }, index) => {
      let bound = 0;
      for (const other of members) {
        if (separates?.(table.points[other], table.points[member])) return;
        bound = Math.max(bound, table.atLeastBetween(member, other) / 2);
      }
      if (bound >= ceiling) return;
      members = [...members, member];
      disk = table.encloseInPlane(members, disk.basis);
      open(clusters.with(index, { members, disk, geodesic }), Math.max(bound, disk.radius));
    });
    const disk = table.single(member);
    if (clusters.length < this.#k) {
      open([...clusters, { members: [member], disk, geodesic: disk }], 0);
    }
    if (isDeadEnd) this.#deadEnds[member]++;
  }

  /** Opens a branch again, with the geodesic disk of one of its clusters. */
  #makeExact({ clusters, separates }: Branch, index: number, radius: number): void {
    const table = this.#table;
    const { members, geodesic, disk: plane } = clusters[index];
    const start = geodesic.radius > plane.radius ? geodesic : table.enclose(plane.basis);
    const disk = table.enclose(members, start);
    clusters = clusters.with(index, { members, disk, geodesic: disk });
    this.#open({ clusters, separates }, Math.max(radius, disk.radius));
  }

  /** Whether a branch is left. The next case is opened once its bound is the least. */
  #hasBranch(): boolean {
    const next = this.#cases.at(-1);
    if (next && next.bound < (this.#bounds[0] ?? Infinity)) {
      this.#open({ clusters: [], separates: this.#cases.pop()!.separates }, next.bound);
    }
    return this.#branches.length > 0;
  }

  #take(): Branch {
    this.#bounds.shift();
    return this.#branches.shift()!;
  }

  /** Of equal bounds the latest goes first, so that ties are searched in depth. */
  #open(branch: Branch, bound: number): void {
    const at = countBelow(this.#bounds, bound);
    this.#bounds.splice(at, 0, bound);
    this.#branches.splice(at, 0, branch);
    this.#work.count(20 + (this.#bounds.length >> 6));
  }
}

function holds(clusters: readonly Cluster[], member: number): boolean {
  return clusters.some(({ members }) => members.includes(member));
}
