import { InputError } from "../base/errors.ts";
import { sum } from "../base/lists.ts";
import { joined, phraseOf, say } from "../base/phrase.ts";
import type { Point } from "../base/point.ts";
import { type Warning, warning } from "../base/warning.ts";
import { countUpTo } from "../geometry/arrays.ts";
import type { LocatedPoint } from "../geometry/mesh.ts";
import { isRecord } from "../input/geojson.ts";
import { optionsIn, readPlacingOptions } from "../input/options.ts";
import {
  FACILITIES,
  type GivenPoints,
  nameIn,
  type PointRole,
  readPointsInput,
  SITES,
} from "../input/points_input.ts";
import { pointAt } from "../input/positions.ts";
import type { InputOptions } from "../input/types.ts";
import { counted, show } from "../input/wording.ts";
import { ListedPlaces } from "../prepare/points/listed_places.ts";
import type { Part } from "../prepare/regions/part.ts";
import type { PreparedRegion } from "../prepare/regions/prepared_region.ts";
import { OwnPositions } from "./own_positions.ts";
import type { Cover, Listing } from "./types.ts";

/** What one part has to begin with, for the solvers. */
export interface PartFacilities {
  readonly existing: readonly LocatedPoint[];
  /** Absent if new centers may go anywhere. It can be empty only where there are facilities. */
  readonly sites?: readonly LocatedPoint[];
}

/** The centers that a solver chose for one part: its existing facilities, and then the new ones. */
interface PartCenters {
  readonly centers: readonly LocatedPoint[];
  /** For each center, its position among the part's sites. */
  readonly siteIndices?: readonly number[];
}

/** The centers of all the parts as one list. */
export interface CenterList {
  readonly fields: Pick<Cover, "centers" | "existing" | "siteIndices" | "sites" | "listings">;
  /** For each part, where each of its centers is in the list. */
  readonly numbers: readonly number[][];
  readonly warnings: Warning[];
}

/** One center of the list. */
interface ListedCenter {
  readonly position: Point;
  readonly site: number;
  readonly listing: Listing | null;
}

/** The options `existing` and `sites` of one call, placed in the parts that are served. */
export class Facilities {
  readonly existing: ListedPlaces | undefined;
  readonly sites: ListedPlaces | undefined;
  /** For each part that is served, what it has. */
  readonly byPart: readonly PartFacilities[];
  /** Keeps a new center on its own side of a wall or of a shared border. */
  readonly positions: OwnPositions;
  readonly #served: readonly Part[];
  readonly #warnings: readonly Warning[];

  /** `defaults` are the options of the Problem or the Region, and `asSites` gives its points. */
  constructor(
    region: PreparedRegion,
    served: readonly Part[],
    options: unknown,
    defaults: InputOptions,
    asSites?: () => GivenPoints,
  ) {
    const rules = { ...defaults, ...readPlacingOptions(options, defaults) };
    const place = (option: string, role: PointRole) => {
      const input = readList(options, option, role);
      const reading = { role, areas: rules.areas, outlines: region.givenOutlines };
      try {
        return input && new ListedPlaces(region, served, readPointsInput(input, reading), rules);
      } catch (error) {
        throw withMisplacedRemedy(error, options);
      }
    };
    this.existing = place("existing", FACILITIES);
    const atPoints = asSites && optionsIn(options).sites === "points";
    this.sites = atPoints
      ? new ListedPlaces(region, served, asSites(), { ...rules, outside: "drop" })
      : place("sites", SITES);
    // What there is to say of the points has been said already.
    this.#warnings = [this.existing, atPoints ? undefined : this.sites]
      .flatMap((places) => places?.warnings ?? []);
    this.byPart = served.map((part) => ({
      existing: this.existing?.locatedIn(part) ?? [],
      sites: this.sites?.locatedIn(part),
    }));
    this.#served = served;
    this.positions = new OwnPositions(region, served);
  }

  /** Lists the existing facilities as given, and then `k` new centers, part by part. */
  arrange(placements: readonly PartCenters[], k: number): CenterList {
    const { existing, sites } = this;
    const kept = Array.from(countUpTo(existing?.size ?? 0)).filter((i) => existing!.position(i));
    const numberOf = new Map(kept.map((index, number) => [index, number]));
    const entries = kept.map((index) => entryOf(existing!, index, -1));
    const numbers = placements.map(({ centers, siteIndices }, p) => {
      const part = this.#served[p];
      const fixed = existing?.indicesIn(part) ?? [];
      return centers.map((located, i) => {
        if (i < fixed.length) return numberOf.get(fixed[i])!;
        const site = sites?.indicesIn(part)[siteIndices![i]];
        if (site !== undefined) return entries.push(entryOf(sites!, site, site)) - 1;
        const position = this.positions.of(located, part);
        return entries.push({ position, site: -1, listing: null }) - 1;
      });
    });
    // Centers that nobody needs are still owed. They double the last, and get no points.
    const spare = entries.length > kept.length || !sites ? entries.at(-1)! : this.#anySite();
    while (entries.length < kept.length + k) entries.push(spare);
    const listings = entries.map(({ listing }) => listing);
    const fields = {
      centers: entries.map(({ position }) => position),
      existing: kept.length,
      ...sites && {
        siteIndices: entries.map(({ site }) => site),
        sites: Array.from(countUpTo(sites.size), (index) => sites.position(index)),
      },
      ...listings.some((listing) => listing && addsToPosition(listing)) && { listings },
    };
    const warnings = this.#warnings.concat(this.#tooFewSites(k));
    return { fields, numbers, warnings };
  }

  #anySite(): ListedCenter {
    const index = countUpTo(this.sites!.size).find((index) =>
      this.sites!.position(index) !== null
    )!;
    return entryOf(this.sites!, index, index);
  }

  #tooFewSites(k: number): Warning[] {
    const count = sum(this.byPart, ({ sites }) => sites?.length ?? 0);
    if (!this.sites || k <= count) return [];
    return [warning(
      "TOO_FEW_SITES",
      `Only ${counted(count, "site")} can serve, for ${counted(k, "new center")}. The ${
        counted(k - count, "spare center")
      } ${k - count === 1 ? "repeats a site and serves" : "repeat a site and serve"} nothing.`,
    )];
  }
}

/** An option that lists places, unless it is not set. An empty list of facilities counts as not set. */
function readList(options: unknown, option: string, role: PointRole): object | undefined {
  const input = optionsIn(options)[option] ?? undefined;
  if (input === undefined || isRecord(input)) return input;
  if (Array.isArray(input) || input instanceof Float64Array) {
    return input.length === 0 && role === FACILITIES ? undefined : input;
  }
  throw new InputError(
    "INVALID_OPTION",
    `The option ${option} is ${show(input)}. Give an array of [x, y] pairs, or GeoJSON points.`,
  );
}

/** Some remedies are for the constructor. Given to the call, they would bring the same refusal again. */
function withMisplacedRemedy(error: unknown, options: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const tried = error.remedies.find(({ option, value }) =>
    (option === "touching" || option === "parts") && optionsIn(options)[option] === value
  );
  if (!tried) return error;
  const advice = say`This call does not take ${tried}. Give it to the constructor.`;
  return new InputError(error.code, joined([phraseOf(error), advice], "\n"), error);
}

function entryOf(places: ListedPlaces, index: number, site: number): ListedCenter {
  const { properties: all, xy } = places.given;
  const properties = isRecord(all[index]) ? { ...all[index] } : {};
  const name = nameIn(properties);
  const listing = {
    ...name !== undefined && { name },
    properties,
    position: pointAt(xy, index),
    moved: places.moved(index),
  };
  return { position: places.position(index)!, site, listing };
}

/** Whether a listing says more than the center's position does. */
function addsToPosition({ properties, moved }: Listing): boolean {
  return moved > 0 || Object.keys(properties).length > 0;
}
