// From the flags to the questions that the module answers.
import { optionNames } from "../lib/options/table.ts";
import type { Question } from "../mod.ts";
import type { Settings } from "./flags.ts";
import { optionsOf, type Scale } from "./lengths.ts";
import type { Request } from "./request.ts";

/** Which of the four questions some flags ask. */
export function kindAsked({ average, centers, reach, sweep }: Settings): Question["kind"] {
  if (average) return "average";
  if (sweep?.reaches) return "count";
  if (!reach) return "longest";
  return centers === undefined && !sweep ? "count" : "covered";
}

/** The question that the flags ask, or with `--sweep` one for each of its values. */
export function questionsOf({ settings, saved }: Request, scale: Scale): Question[] {
  const { centers = 2, sweep } = settings;
  const kind = kindAsked(settings);
  const terms = optionsOf(settings, ["reach", ...optionNames("question")], () => scale);
  // A sweep goes upward, since it leaves out those at its start that are too small.
  const reaches = sweep?.reaches?.map((reach) =>
    optionsOf({ ...settings, reach }, ["reach"], () => scale) as { reach: number }
  ).sort((a, b) => a.reach - b.reach);
  const counts = kind === "count" ? [{}] : (sweep?.counts ?? [centers]).map((k) => ({ k }));
  // A saved pair is a term of the two-center only, and of no other question.
  const isBare = kind === "longest" && !sweep && centers === 2 && Object.keys(terms).length === 0;
  if (saved?.pair && isBare && !settings.existing && !settings.sites) terms.pair = saved.pair;
  return (reaches ?? counts).map((own) => ({ kind, ...own, ...terms }) as Question);
}
