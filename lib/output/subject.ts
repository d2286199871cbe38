import { seatingOf } from "../api/area_cover.ts";
import type { AreaCover, Plan } from "../api/area_types.ts";
import { readContents } from "../api/contents.ts";
import { preparedPointsOf, Problem } from "../api/problem.ts";
import { Region } from "../api/region.ts";
import { type Polygons, serviceAreasOf } from "../api/service_areas.ts";
import type { Cover } from "../api/types.ts";
import type { WorkBudget } from "../base/budget.ts";
import { InputError } from "../base/errors.ts";
import { optionsIn } from "../input/options.ts";
import { show } from "../input/wording.ts";
import type { Part } from "../prepare/regions/part.ts";
import type { PreparedRegion } from "../prepare/regions/prepared_region.ts";
import { areaServicesOf, type Service, servicesOf } from "./services.ts";

/** What a map is of: a cover of a problem's points, or of a whole region. */
export interface Subject {
  readonly cover: Plan;
  readonly region: PreparedRegion;
  /** The parts in use. */
  readonly parts: readonly Part[];
  readonly services: readonly Service[];
  /** Of these two, the one that it is. */
  readonly points?: { readonly problem: Problem; readonly cover: Cover };
  readonly area?: AreaCover;
  /** Whether service areas are shown unless something else is asked for. */
  readonly showsAreas: boolean;
  readonly maxWork: WorkBudget | undefined;
}

/** Checks that a cover belongs to a Problem or a Region, and finds what each center serves. */
export function subjectOf(
  source: Problem | Region,
  cover: Cover | AreaCover,
  options: unknown,
  maxWork: WorkBudget | undefined,
): Subject {
  const showsAreas = readServiceAreas(options);
  if (source instanceof Problem) {
    const points = { problem: source, cover: cover as Cover };
    const { region, parts } = preparedPointsOf(source);
    const services = servicesOf(source, points.cover, maxWork);
    return { cover, region, parts, services, points, showsAreas: showsAreas ?? false, maxWork };
  }
  if (source instanceof Region) {
    const area = cover as AreaCover;
    const region = readContents(source, undefined).prepared;
    const { parts, seats } = region.work.charging(maxWork, () => seatingOf(region, area));
    const services = areaServicesOf(area, seats);
    return { cover, region, parts, services, area, showsAreas: showsAreas ?? true, maxWork };
  }
  throw new InputError(
    "INVALID_PROBLEM",
    `The problem is ${show(source)}. Give the Problem that the cover came from, or its Region ` +
      "for a cover of the whole area.",
  );
}

/** The service area of each center. */
export function areasOf({ region, services, maxWork }: Subject): Polygons[] {
  const seats = services.map(({ seat }) => seat);
  return region.work.charging(maxWork, () => serviceAreasOf(seats, region.coordinates));
}

function readServiceAreas(options: unknown): boolean | undefined {
  const value = optionsIn(options).serviceAreas ?? undefined;
  if (value === undefined || typeof value === "boolean") return value;
  throw new InputError(
    "INVALID_OPTION",
    `The option serviceAreas is ${show(value)}. Give true or false.`,
  );
}
