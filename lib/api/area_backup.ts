// The method for the fewest centers that give every place of an area a second one.
import { InputError } from "../base/errors.ts";
import { largest } from "../base/lists.ts";
import { say } from "../base/phrase.ts";
import { showLength } from "../base/units.ts";
import { indexOfMax } from "../geometry/arrays.ts";
import type { AreaSolution } from "../solvers/area/area_solver.ts";
import { worstOutage } from "../solvers/area/outage.ts";
import { fewestWithBackup } from "../solvers/weighted/area_backup.ts";
import type { BackupTask, UnservedPlace } from "../solvers/weighted/backup_search.ts";
import { readRadius, scaled } from "./arguments.ts";
import type { Demand, Method } from "./demand.ts";
import type { Facilities } from "./facilities.ts";
import { missingBackup } from "./infeasible.ts";
import { outOfReach } from "./out_of_reach.ts";
import type { Question } from "./question.ts";
import { checkSites } from "./weighted.ts";

type BackupQuestion = Extract<Question, { kind: "count" }> & { backup: number };

/** Whether a question asks for backup, and for nothing that needs weights. */
export function isBackupAlone(question: Question): question is BackupQuestion {
  return "backup" in question && !("share" in question || "capacity" in question);
}

/** Hands each part to the search in its own unit. */
export function areaBackup(demand: Demand<AreaSolution, unknown>): Method<AreaSolution> {
  const { work } = demand.contents.prepared;
  return (question, facilities, terms) => {
    const { reach, backup } = question as BackupQuestion;
    checkSites(question, facilities, false);
    const tasks = demand.parts.map(({ embedding }, part) => ({
      domain: embedding.domain,
      existing: facilities.byPart[part].existing,
      sites: facilities.byPart[part].sites ?? [],
      reach: readRadius(reach, "The reach", embedding),
      backup: readRadius(backup, "The backup", embedding),
    }));
    const found = fewestWithBackup(tasks, terms);
    if ("cause" in found) {
      throw refusal(found, tasks[found.part], question as BackupQuestion, demand, facilities);
    }
    const unitOf = (part: number): number => demand.parts[part].embedding.unit;
    const placements = found.placements.map((placement, part) => scaled(placement, unitOf(part)));
    const radius = largest(placements, (part) => part.radius);
    const longestSecond = (): number =>
      largest(placements, ({ coverage }, part) => worstOutage(coverage).longest * unitOf(part));
    return {
      placements,
      proofs: [],
      k: found.count,
      radius,
      lowerBound: 0,
      optimal: found.count === found.bound,
      isCountOnly: true,
      stopReason: found.stopReason,
      objective: { value: found.count, bound: found.bound },
      leastReach: () => {
        const second = work.charging(terms.budget, () => work.essential(longestSecond, Infinity));
        return Math.max(radius, second * reach / backup);
      },
    };
  };
}

function refusal(
  { cause, place, part }: UnservedPlace & { readonly part: number },
  { domain, existing, sites }: BackupTask,
  question: BackupQuestion,
  demand: Demand<AreaSolution, unknown>,
  facilities: Facilities,
): InputError {
  const map = domain.map(place, Infinity);
  const [nearest = Infinity, second = Infinity] = existing.concat(sites)
    .map((at) => map.distance(at)).sort((a, b) => a - b);
  if (nearest === Infinity) {
    const fault = say`There is no site or existing facility on ${demand.nameOf(part)}.`;
    const advice = say`Add two sites there, or serve fewer with ${{ option: "parts" }}.`;
    return new InputError("PART_WITHOUT_SITE", say`${fault} ${advice}`);
  }
  if (cause === "reach") {
    const trips = Float64Array.from(sites, (at) => -map.distance(at));
    const site = sites.length > 0 ? indexOfMax(trips) : undefined;
    const distance = site === undefined ? nearest : -trips[site];
    return outOfReach(question.reach, { place, site, distance }, demand, facilities, part);
  }
  const { what, location } = demand.identify(part, { place, distance: second });
  const { unit } = demand.parts[part].embedding;
  const found = { points: [], nearest: nearest * unit, second: second * unit };
  const show = (length: number): string => showLength(length, demand.contents.prepared.unit, 4);
  return missingBackup({ cause, ...found }, question, what, show, [location]);
}
