// With few centers or a long reach, most sites matter to most points, and the table is no longer
// sparse. A large problem is therefore first solved for fewer points that stand for the rest. That
// gives a good plan and a true bound, and is all there is if the whole table would not fit the
// memory or the work.
import { sum } from "../../base/lists.ts";
import { type SearchGoal, Standing } from "../allocation/standing.ts";
import { aggregate, type Aggregation } from "./aggregation.ts";
import { missedWithin, travelOf } from "./flows.ts";
import { SiteSearch } from "./site_search.ts";
import type { CenterSearch, PartCenter } from "./types.ts";
import type { WeightedDemand } from "./weighted_demand.ts";

/** A table may have so many entries, which is 300 MB, and must leave this many steps for each. */
const MOST_ENTRIES = 25_000_000;
const STEPS_AN_ENTRY = 10;
/** The first stage aims at a table of this size, and is left out for one under a few times that. */
const FIRST_ENTRIES = 500_000;
const WORTH_A_STAGE = 10;
/** A stage on fewer points gets so many steps for each entry. Its own optimum is not worth a proof. */
const STAGE_STEPS = 16;
/** For the average, a row lists about this many times the sites that there are for each center. */
const LISTED_CELLS = 2.5;
/** The size of a table for a reach is judged by so many of its columns. */
const SAMPLES = 8;

/** Fewer points, and the search on them. */
type Stage = Aggregation & { readonly search: SiteSearch };

/** A search among sites that takes problems of any size. */
export class StagedSearch implements CenterSearch {
  wasTooLarge = false;
  readonly #demand: WeightedDemand;
  readonly #sites: readonly PartCenter[];
  readonly #whole: SiteSearch;
  readonly #mostEntries: number;
  readonly #stages = new Map<number, Stage>();
  /** The last reach that was asked about, with the size of its table. */
  #known = { reach: -1, entries: 0 };

  constructor(demand: WeightedDemand, sites: readonly PartCenter[]) {
    const affordable = Math.max(FIRST_ENTRIES, demand.work.left / STEPS_AN_ENTRY);
    this.#demand = demand;
    this.#sites = sites;
    this.#whole = new SiteSearch(demand, sites);
    this.#mostEntries = Math.min(MOST_ENTRIES, affordable);
  }

  prepare(reach: number): void {
    const entries = this.#entriesWithin(reach);
    if (entries <= this.#mostEntries) return this.#whole.prepare(reach);
    const { search, radius } = this.#stage(this.#mostEntries / 8, entries);
    search.prepare(reach + radius);
  }

  mostCovered(k: number, reach: number, standing: Standing<PartCenter>): void {
    const entries = this.#entriesWithin(reach);
    if (entries <= this.#mostEntries) return this.#whole.mostCovered(k, reach, standing);
    this.wasTooLarge = true;
    const size = this.#mostEntries / 8;
    const { search, radius } = this.#stage(size, entries);
    const { target, tolerance = 0 } = standing.goal;
    const goal = { target, tolerance };
    const solve = (reach: number): Standing<PartCenter> => {
      search.prepare(reach);
      return this.#briefly(size, standing, goal, (own) => search.mostCovered(k, reach, own));
    };
    const offer = ({ places }: Standing<PartCenter>): void =>
      standing.offer(places, missedWithin(this.#demand, places, reach));
    const plain = solve(reach);
    offer(plain);
    // What serves the fewer points with room to spare serves those that they stand for.
    if (plain.isOnTarget && !standing.isOnTarget) {
      offer(solve(Math.max(0, reach - radius)));
    }
    if (standing.isSettled) return;
    standing.prove(solve(reach + radius).bound - tolerance);
  }

  leastAverage(k: number, standing: Standing<PartCenter>): void {
    const demand = this.#demand;
    const { tolerance = 0 } = standing.goal;
    const share = Math.min(1, LISTED_CELLS / (k + demand.facilities.length));
    const entries = share * this.#pairs();
    const fits = entries <= this.#mostEntries;
    const first = entries > WORTH_A_STAGE * FIRST_ENTRIES ? [FIRST_ENTRIES] : [];
    for (const size of fits ? first : [...first, this.#mostEntries / 2]) {
      const stage = this.#stage(size, entries);
      const { places, bound } = this.#briefly(size, standing, { tolerance }, (own) => {
        own.offer(own.places, travelOf(stage.demand, own.places));
        stage.search.leastAverage(k, own);
      });
      demand.work.essential(() => standing.offer(places, travelOf(demand, places)));
      standing.prove(bound - stage.moved - tolerance);
    }
    if (fits) this.#whole.leastAverage(k, standing);
    else this.wasTooLarge = true;
  }

  /** Runs a search on a stage for a limited time, from the incumbent's places. */
  #briefly(
    entries: number,
    { places }: Standing<PartCenter>,
    goal: SearchGoal,
    search: (own: Standing<PartCenter>) => void,
  ): Standing<PartCenter> {
    const { work } = this.#demand;
    const own = new Standing<PartCenter>(goal);
    own.places = places;
    work.attemptWithin(Math.min(STAGE_STEPS * entries, 0.9 * work.left), () => search(own));
    return own;
  }

  /** The stage whose table has about `size` entries where the whole has `entries`. */
  #stage(size: number, entries: number): Stage {
    const count = 2 ** Math.max(4, Math.floor(Math.log2(this.#demand.size * size / entries)));
    if (!this.#stages.has(count)) {
      const fewer = aggregate(this.#demand, count);
      this.#stages.set(count, { ...fewer, search: new SiteSearch(fewer.demand, this.#sites) });
    }
    return this.#stages.get(count)!;
  }

  /** The pairs of a point and a site in the same part. */
  #pairs(): number {
    return sum(this.#sites, ({ part }) => this.#demand.parts[part].demand.size);
  }

  #entriesWithin(reach: number): number {
    if (reach === this.#known.reach) return this.#known.entries;
    const sites = this.#sites;
    let entries = this.#pairs();
    if (entries > this.#mostEntries) {
      entries = 0;
      for (let i = 0; i < SAMPLES; i++) {
        const site = sites[Math.floor((i + 0.5) / SAMPLES * sites.length)];
        entries += this.#demand.column(site, reach).rows.length * sites.length / SAMPLES;
      }
    }
    this.#known = { reach, entries };
    return entries;
  }
}
