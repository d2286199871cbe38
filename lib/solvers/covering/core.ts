import type { LocatedPoint } from "../../geometry/mesh.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { DemandPoints } from "../../paths/demand_points.ts";
import type { Domain } from "../../paths/domain.ts";
import type { ShortestPathMap } from "../../paths/shortest_path_map.ts";
import type { Anchor } from "../one_center/equidistant.ts";

/** Maps reach this factor beyond the radius, so that they seldom end short of a center on the move. */
const MAP_MARGIN = 1.1;
/** Large maps get a smaller margin, since a rare search for one path beyond them costs less. */
const LARGE_MAP_MARGIN = 1.01;
/**
 * A new map may keep `ROOM / (FIRST_ROWS + rows)` funnels. A larger one keeps only the *band* from a
 * *floor* to its limit, since the exact distance matters only near its circles.
 */
const ROOM = 2_000_000;
const FIRST_ROWS = 50;
/** However large the map, its band begins at this share of the least radius so far, or lower. */
const HIGHEST_FLOOR = 0.985;
const NUDGES = [[1, 0], [-1, 0], [0, 1], [0, -1]];

/** The demand points, by number. */
export interface Points extends Pick<DemandPoints, "domain" | "at"> {
  /**
   * The whole list, if centers may stand anywhere. No center then gains by standing in a dead end that
   * holds no point, so the maps leave those out.
   */
  readonly all?: DemandPoints;
}

/** A demand point of the core, with the shortest paths from it. */
export class CorePoint {
  readonly point: number;
  readonly x: number;
  readonly y: number;
  /** The trip to the nearest existing facility. */
  readonly served: number;
  /** The core replaces it when a question is about a radius under its floor. */
  map: ShortestPathMap;
  readonly #domain: Domain;

  constructor(domain: Domain, point: number, served: number, map: ShortestPathMap) {
    this.#domain = domain;
    this.point = point;
    this.x = map.source.x;
    this.y = map.source.y;
    this.served = served;
    this.map = map;
  }

  /** The straight distance to a position, which no path is shorter than. */
  beeline({ x, y }: Vector): number {
    return Math.sqrt((x - this.x) ** 2 + (y - this.y) ** 2);
  }

  /**
   * Locates a position that the map covers. One on the mouth of a dead end, where paths often run, may
   * land in a triangle that the maps leave out. It is then nudged to the other side.
   */
  settle({ x, y }: Vector): LocatedPoint {
    const domain = this.#domain;
    const place = domain.settle(x, y);
    const nudge = domain.tolerance(0) / 64;
    const isMapped = (at: LocatedPoint): boolean => this.map.distance(at) < Infinity;
    if (isMapped(place) || Math.abs(place.x - x) + Math.abs(place.y - y) > nudge) return place;
    return NUDGES.map(([dx, dy]) => domain.settle(x + dx * nudge, y + dy * nudge)).find(isMapped) ??
      place;
  }

  /** Whether the trip to a place can be shorter than `length`, for all that the map shows. */
  mayBeWithin(place: LocatedPoint, length: number): boolean {
    return length > this.map.limit || this.map.distance(place) < length;
  }

  /**
   * The last bend on the way to a place, however far that is. Under the map's floor the way may be
   * taken as straight, which is too short but harmless, since the place is within reach anyway.
   */
  lastBend(place: LocatedPoint): Anchor {
    const { map } = this;
    if (map.distance(place) <= map.limit) {
      return map.lastBend(place) ?? { ...map.source, distance: 0 };
    }
    const { bends, milestones } = this.#domain.path(map.source, place);
    const { x, y } = bends.length > 0 ? this.#domain.vertex(bends.at(-1)!) : this;
    return { x, y, distance: milestones.at(-1) ?? 0 };
  }
}

/**
 * The *core*: the few demand points that centers are placed for. Each is a row of the set cover. Other
 * points join only when some centers miss them, which is constraint generation.
 */
export class Core {
  readonly domain: Domain;
  readonly rows: CorePoint[] = [];
  readonly #demand: Points;
  readonly #points = new Set<number>();
  /** The largest radius that may still be asked about. */
  #ceiling = Infinity;
  /** The least radius that has been asked about. */
  #lowest = Infinity;

  constructor(demand: Points) {
    this.domain = demand.domain;
    this.#demand = demand;
  }

  /** Its demand points. */
  points(): number[] {
    return [...this.#points];
  }

  /** Whether a demand point is in the core. */
  has(point: number): boolean {
    return this.#points.has(point);
  }

  /** Takes in a new point. No radius above `ceiling` may be asked about afterward. */
  add(point: number, served: number, ceiling: number): void {
    this.#ceiling = ceiling;
    this.rows.push(new CorePoint(this.domain, point, served, this.#mapOf(point)));
    this.#points.add(point);
    this.domain.work.check(100);
  }

  /** Makes again each map whose floor is too high for `radius`. Later maps suit that radius too. */
  prepareFor(radius: number, ceiling: number): void {
    this.#ceiling = ceiling;
    this.#lowest = Math.min(this.#lowest, radius);
    for (const row of this.rows) {
      if (row.map.floor > Math.max(0, radius - 2 * slackOf(this.domain, radius))) {
        row.map = this.#mapOf(row.point);
      }
    }
  }

  #mapOf(point: number): ShortestPathMap {
    const { domain } = this;
    const ceiling = this.#ceiling;
    const areMapsLarge = this.rows[0]?.map.floor > 0;
    const margin = areMapsLarge ? LARGE_MAP_MARGIN : MAP_MARGIN;
    const limit = margin * ceiling + 4 * slackOf(domain, ceiling);
    // A band takes a byte for each triangle, so it is no gain for a small map of a large mesh.
    const room = ROOM / (FIRST_ROWS + this.rows.length) + domain.triangleCount / 32;
    const highest = HIGHEST_FLOOR * Math.min(this.#lowest, ceiling) - 4 * slackOf(domain, ceiling);
    // A map around holes checks the work only after millions of steps, so check before beginning one.
    domain.work.check();
    // The funnels within a distance grow about as its square.
    const floorFor = (size: number): number =>
      size > room ? Math.min(highest, limit * Math.sqrt(1 - room / size)) : 0;
    return domain.map(this.#demand.at(point), limit, this.#demand.all, floorFor);
  }
}

/**
 * The *slack*: how far beyond a radius a center may be and still count as reaching a row. Where only a
 * single spot reaches some rows, rounding could lose it, and the slack widens it enough to be found.
 * A proof that no centers do even with the slack holds all the more for the radius itself.
 */
export function slackOf(domain: Domain, radius: number): number {
  return 4 * domain.tolerance(radius);
}
