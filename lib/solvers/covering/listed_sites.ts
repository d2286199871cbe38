import type { Work } from "../../base/work.ts";
import type { LocatedPoint } from "../../geometry/mesh.ts";
import type { Domain } from "../../paths/domain.ts";
import { type CorePoint, slackOf } from "./core.ts";
import type { ColumnPool, CoverColumn, Locations, OneCenter } from "./locations.ts";
import { maximalOf } from "./matrix_of.ts";
import { tripVia } from "./anchor_center.ts";

/** The most trips that are kept from one radius to the next, which is 32 MB. */
const MOST_KEPT = 1 << 22;

/** Centers may stand only at listed sites. No distance is kept but those from the core's rows. */
export class ListedSites implements Locations {
  readonly #sites: readonly LocatedPoint[];
  readonly #domain: Domain;
  readonly #work: Work;
  readonly #known = new Map<CorePoint, Float64Array>();

  constructor(sites: readonly LocatedPoint[], domain: Domain) {
    this.#sites = sites;
    this.#domain = domain;
    this.#work = domain.work;
  }

  columnsAt(rows: readonly CorePoint[], radius: number): ColumnPool {
    const reach = radius + slackOf(this.#domain, radius);
    const columns = this.#sites.map((place): CoverColumn => ({
      x: place.x,
      y: place.y,
      rows: [],
      place,
    }));
    const plateau = { low: 0, high: Infinity };
    let seen = 0;
    const extend = (row: CorePoint): void => {
      const trips = this.#tripsFrom(row);
      // Beyond its trip to an existing facility, the row needs no column at all.
      plateau.high = Math.min(plateau.high, row.served);
      for (let site = 0; site < trips.length; site++) {
        const trip = this.#trip(row, trips, site, reach);
        if (trip <= reach) {
          columns[site].rows.push(seen);
          plateau.low = Math.max(plateau.low, trip);
        } else if (trip < plateau.high) plateau.high = trip;
      }
      this.#work.check(trips.length >> 3);
    };
    return {
      plateau,
      confirm: () => true,
      current: (kept) => {
        for (; seen < rows.length; seen++) extend(rows[seen]);
        const maximal = maximalOf(columns.filter(({ rows }) => rows.length > 0), seen, this.#work);
        return [...new Set(maximal.concat(kept))];
      },
    };
  }

  oneCenter(rows: readonly CorePoint[], from: LocatedPoint): OneCenter {
    const trips = rows.map((row) => tripVia(row.lastBend(from), from));
    let radius = trips.reduce((longest, trip) => Math.max(longest, trip));
    let best = from;
    // The row that ruled out one site is likely to rule out the next.
    let hardest = rows[trips.indexOf(radius)];
    for (let index = 0; index < this.#sites.length; index++) {
      const site = this.#sites[index];
      if (hardest.beeline(site) >= radius) continue;
      let longest = this.#tripTo(index, hardest);
      this.#work.count(2);
      for (let i = 0; i < rows.length && longest < radius; i++) {
        const trip = rows[i].beeline(site) < radius ? this.#tripTo(index, rows[i]) : Infinity;
        if (trip >= radius) hardest = rows[i];
        longest = Math.max(longest, trip);
        this.#work.count(1);
      }
      if (longest < radius) [best, radius] = [site, longest];
    }
    this.#work.check(2 * rows.length + (this.#sites.length >> 2));
    return { place: best, radius };
  }

  /** A look-up in a large map misses the processor's cache many times, so none is made twice. */
  #tripTo(site: number, row: CorePoint): number {
    const trips = this.#known.get(row);
    return trips ? this.#trip(row, trips, site, Infinity) : row.map.distance(this.#sites[site]);
  }

  /** For each site, the trip from a row. One not yet measured is held as minus the straight distance. */
  #tripsFrom(row: CorePoint): Float64Array {
    let trips = this.#known.get(row);
    if (trips) return trips;
    trips = new Float64Array(this.#sites.length);
    for (let site = 0; site < trips.length; site++) trips[site] = -row.beeline(this.#sites[site]);
    this.#work.count(trips.length >> 2);
    if (this.#known.size * trips.length < MOST_KEPT) this.#known.set(row, trips);
    return trips;
  }

  /** The trip from a row to a site, or if that is above `limit`, perhaps only a straight line that is. */
  #trip(row: CorePoint, trips: Float64Array, site: number, limit: number): number {
    if (trips[site] > 0 || -trips[site] > limit) return Math.abs(trips[site]);
    this.#work.count(2);
    const trip = row.map.distance(this.#sites[site]);
    // The floor stands for any shorter trip, and may be lowered later.
    return trip > row.map.floor ? trips[site] = trip : trip;
  }
}
