// How a plan does for a whole area.
import { largest, sum } from "../base/lists.ts";
import { readOption } from "../input/options.ts";
import { evenDomain, movedTo } from "../paths/even_domain.ts";
import type { PreparedRegion } from "../prepare/regions/prepared_region.ts";
import { areaOf } from "../solvers/area/area_sample.ts";
import { areaWithin } from "../solvers/area/area_within.ts";
import { Coverage } from "../solvers/area/coverage.ts";
import { type Outage, worstOutage } from "../solvers/area/outage.ts";
import { foreignToArea, locateAreaCover } from "./area_cover.ts";
import type { AreaCover } from "./area_types.ts";
import { readBudget } from "./arguments.ts";
import type { AreaScore } from "./types.ts";

/** The centers of one part, measured. */
interface MeasuredPart {
  readonly coverage: Coverage;
  /** Where each is in the plan's list. */
  readonly numbers: readonly number[];
  readonly unit: number;
}

/** `Region.score`. The outage costs a measurement for each center, which waits until it is read. */
export function areaScoreOf(region: PreparedRegion, plan: AreaCover, options: unknown): AreaScore {
  const lengths = readOption(options, "within") ?? [];
  const { work } = region;
  const budget = readBudget(options);
  return work.charging(budget, () => {
    const parts = measure(region, plan);
    const areaBy = (of: (coverage: Coverage, unit: number) => number): number =>
      sum(parts, ({ coverage, unit }) => of(coverage, unit) * unit ** 2);
    const total = areaBy(({ maps }) => areaOf(maps.domain));
    const longest = largest(parts, (part) => part.coverage.radius * part.unit);
    let outage: Outage | undefined;
    return {
      total,
      within: lengths.map((length) => {
        const weight = areaBy(({ maps, radius }, unit) =>
          radius * unit <= length ? areaOf(maps.domain) : areaWithin(maps, length / unit)
        );
        return { length, weight, share: Math.min(1, weight / total) };
      }),
      longest,
      get outage(): Outage | null {
        if (plan.centers.length < 2) return null;
        return outage ??= work.charging(budget, () => worstOfAll(parts));
      },
    };
  });
}

function measure(region: PreparedRegion, plan: AreaCover): MeasuredPart[] {
  const { parts, places } = locateAreaCover(region, plan);
  return parts.map((part) => {
    const { domain: given, unit } = part.embedding;
    const numbers = Array.from(places.keys()).filter((center) => places[center]?.part === part);
    region.work.check(places.length);
    if (numbers.length === 0) throw foreignToArea();
    const domain = evenDomain(given);
    const centers = movedTo(domain, given, numbers.map((center) => places[center]!.located));
    return { coverage: new Coverage(domain, centers), numbers, unit };
  });
}

function worstOfAll(parts: readonly MeasuredPart[]): Outage {
  const outages = parts.map(({ coverage, numbers, unit }) => {
    const { center, longest } = worstOutage(coverage);
    return { center: numbers[center], longest: longest * unit };
  });
  return outages.reduce((worst, outage) => outage.longest > worst.longest ? outage : worst);
}
