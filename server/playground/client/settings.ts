// The options and the terms of a job. Each is kept as its text, as a flag of the command would have
// it, so a reach of "30 min" follows the speed. Here the texts become the module's values and back.
import type { Question } from "../../../mod.ts";
import { QUESTION_KINDS } from "../../../lib/api/questions.ts";
import { type LengthUnit, METRES_IN } from "../../../lib/base/units.ts";
import { type Description, descriptionOf } from "../../../lib/options/descriptions.ts";
import { optionNames, rowOf } from "../../../lib/options/table.ts";
import {
  type FlagKinds,
  inUnit,
  kindOf,
  METRES_PER_SECOND,
  type WrittenLength,
} from "../../../lib/options/values.ts";
import type { LengthWriter } from "../../../lib/output/quantities.ts";
import { PlanWords } from "../../../lib/output/wording.ts";
import { ALL_PARTS } from "../../spelling.ts";
import { Fault } from "./graphql.ts";
import {
  everything,
  figuresIn,
  has,
  isLonLat,
  isMercator,
  isOnGlobe,
  type PlaceList,
  type Scene,
  sourcesOf,
  unitOf,
  writerOf,
} from "./scene.ts";
import type { Answer, Asking, Cover, Job } from "./types.ts";
import { groundScale, spanOf } from "./view.ts";

/** What a setting is called, and what it takes. */
export type Setting = Description & { readonly takes: keyof FlagKinds | readonly string[] };

/** The two terms that are arguments of the module's calls, and so not in its table of options. */
const ARGUMENTS: Record<string, Setting | undefined> = {
  k: { label: "New centers", about: "With 0, the existing facilities are scored.", takes: "count" },
  reach: { label: "Reach", about: "The longest trip that counts as served.", takes: "trip" },
};

/** The options that a scene holds as texts. Its shapes are options too, but are layers here. */
export const SCENE_OPTIONS: readonly string[] = optionNames("region", "problem", "placing")
  .filter((name) => rowOf(name)!.takes !== "shapes");

/** The terms that a question holds. */
export const TERMS: readonly string[] = [
  ...Object.keys(ARGUMENTS),
  ...optionNames("question"),
  ...["decimal", "maxWork", "within", "speed", "delay", "title", "credit", "theme", "trips"],
];

/** The setting with a name, which may be any option of the module. */
export function settingOf(name: string): Setting {
  return ARGUMENTS[name] ?? { ...descriptionOf(name), takes: rowOf(name)?.takes } as Setting;
}

/** The text of a setting, or undefined if it is not set. There is always a reach to start from. */
export function textOf(job: Job, name: string): string | undefined {
  const holder = SCENE_OPTIONS.includes(name) ? job.scene.options : job.question;
  const text = (holder as Record<string, string | undefined>)[name];
  return text ?? (name === "reach" ? written(job, name, likelyReach(job.scene)) : undefined);
}

/** The job with another text for a setting, or with none. */
export function withSetting({ scene, question }: Job, name: string, text?: string): Job {
  return SCENE_OPTIONS.includes(name)
    ? { question, scene: { ...scene, options: { ...scene.options, [name]: text } } }
    : { scene, question: { ...question, [name]: text } };
}

/** A round length that a few centers could keep to. */
function likelyReach(scene: Scene): number {
  const outline = figuresIn(scene, "polygon").flatMap(({ vertices }) => vertices);
  const spread = outline.length > 0 ? outline : everything(scene);
  if (spread.length === 0) return 20;
  const scale = isMercator(scene) ? groundScale(spread[0]) : 1;
  return Number((scale * spanOf(spread, isLonLat(scene)) / 5).toPrecision(1));
}

/** Whether a setting has a meaning for the question. One that has none is kept, and not sent. */
export function applies({ question, scene }: Job, name: string): boolean {
  const isOfPoints = question.serve === "points";
  if (name === "weights") return isOfPoints && question.mode === "place";
  if (name === "delay") return question.speed !== undefined;
  if (name === "unit") return !isOnGlobe(scene);
  if (!(name in ARGUMENTS) && rowOf(name)?.group !== "question") return true;
  const { needs, takes } = QUESTION_KINDS[question.kind];
  const terms: string[] = [...needs, ...takes];
  return terms.includes(name) && (isOfPoints || (name !== "share" && name !== "capacity"));
}

/** Whether a setting is set, and applies. */
export function isUsed(job: Job, name: string): boolean {
  return applies(job, name) && textOf(job, name) !== undefined;
}

/** Where new centers go, given what the scene has. */
export function amongOf({ scene, question: { among, serve } }: Job): Asking["among"] {
  const isPossible = among === "sites" ? has(scene, "sites") : serve === "points";
  return isPossible ? among : "anywhere";
}

function refusal(job: Job, name: string, fault: string): Fault {
  const message = `“${settingOf(name).label}” is ${textOf(job, name)}, ${fault}`;
  return new Fault(message, { code: "INVALID_OPTION" });
}

/** A number of some unit, in the unit of the server's lengths. */
function converted(job: Job, name: string, number: number, unit: LengthUnit): number {
  const own = unitOf(job.scene) as LengthUnit | undefined;
  if (own) return inUnit(number, unit, own);
  throw refusal(
    job,
    name,
    "but the unit of this plane is not known. Choose its “Unit” under Data.",
  );
}

function lengthOf(job: Job, name: string, { number, unit, isTime }: WrittenLength): number {
  if (!isTime) return unit ? converted(job, name, number, unit) : number;
  const { speed, delay = 0 } = valuesOf(job, ["speed", "delay"]) as Record<string, number>;
  if (!speed) throw refusal(job, name, "and a time needs a “Speed”. Give one, such as 25 kn.");
  if (number < delay) throw refusal(job, name, "which is over before the “Delay” is.");
  return (number - delay) * speed;
}

/** The value of a setting, as the module takes it. */
export function valueOf(job: Job, name: string): unknown {
  const { takes } = settingOf(name), value = kindOf(takes).read(textOf(job, name)!);
  if (value === undefined) throw refusal(job, name, `but it takes ${kindOf(takes).advice}.`);
  if (takes === "speed") return converted(job, name, value as number, "m");
  if (takes === "trips") return (value as WrittenLength[]).map((trip) => lengthOf(job, name, trip));
  if (takes !== "length" && takes !== "trip") return value;
  const length = lengthOf(job, name, value as WrittenLength);
  if (Number.isFinite(length)) return length;
  throw refusal(job, name, "which is too long to compute with. Give a shorter one.");
}

/** The values of those among some settings that are in use. */
export function valuesOf(job: Job, names: readonly string[]): Record<string, unknown> {
  const used = names.filter((name) => isUsed(job, name));
  return Object.fromEntries(used.map((name) => [name, valueOf(job, name)]));
}

/** The ways in which a number might be written, the likeliest first. */
function spellings(job: Job, name: string, value: number): string[] {
  const { takes } = settingOf(name), unit = unitOf(job.scene) as LengthUnit | undefined;
  const short = (number: number, after: string) => `${Number(number.toPrecision(6))}${after}`;
  if (takes === "share") return [short(100 * value, "%"), `${value}`];
  if (takes === "duration") return [short(value / 60, " min"), `${value} s`];
  if (!unit || !["speed", "length", "trip", "trips"].includes(String(takes))) return [`${value}`];
  const metres = value * METRES_IN[unit];
  if (takes === "speed") {
    return Object.entries(METRES_PER_SECOND).map(([word, one]) => short(metres / one, ` ${word}`))
      .concat(`${metres} m/s`);
  }
  const minutes = takes === "length" ? undefined : tripWriterOf(job).minutes(value);
  return [
    ...minutes === undefined ? [] : [short(minutes, " min")],
    ...metres >= 1000 ? [short(metres / 1000, " km"), short(metres / METRES_IN.nmi, " nmi")] : [],
    `${value} ${unit}`,
  ];
}

/** A value of the module as the text of a setting: the one with the fewest digits that means the same. */
export function written(job: Job, name: string, value: unknown): string {
  if (Array.isArray(value)) return value.map((one) => written(job, name, one)).join(", ");
  if (name === "parts" && Number(value) >= ALL_PARTS) return "all";
  if (typeof value !== "number") return String(value);
  const all = spellings(job, name, value);
  const isSame = (text: string) => `${valueOf(withSetting(job, name, text), name)}` === `${value}`;
  const digits = (text: string) => text.replace(/\D/g, "").replace(/^0+|0+$/g, "").length;
  const exact = all.length > 1 ? all.filter(isSame) : [];
  return exact.sort((a, b) => digits(a) - digits(b))[0] ?? all.at(-1)!;
}

/** What is asked, as the module takes it. */
export function questionOf(job: Job): Question {
  const terms = valuesOf(job, ["k", "reach", ...optionNames("question")]);
  return { kind: job.question.kind, ...terms } as Question;
}

/** The length that a cover is meant to keep trips within. A least average has none. */
export function reachOf(answer: Answer): number | undefined {
  const { kind } = answer.question;
  if (kind === "average") return undefined;
  return kind === "longest" ? answer.cover?.objective.value : valueOf(answer, "reach") as number;
}

/** Writes lengths with their minutes, if there is a speed that can be used. */
export function tripWriterOf(job: Job): LengthWriter {
  const names = unitOf(job.scene) ? ["speed", "delay"] : [];
  const { speed, delay = 0 } = valuesOf(job, names) as Record<string, number>;
  return writerOf(job.scene, speed ? { speed, delay } : undefined);
}

/** The words for a cover, which are those of every other output. */
export function planWordsOf(job: Job, cover: Cover, question = questionOf(job)): PlanWords {
  const noun = job.question.serve === "everywhere" ? "area" : job.scene.options.weights ?? "points";
  const plan = {
    ...cover,
    question,
    objective: { ...cover.objective, kind: question.kind },
    stopReason: cover.stopReason === "TIE" ? "tie" as const : "work" as const,
  };
  return new PlanWords(plan, tripWriterOf(job), {
    demand: `the ${noun}`,
    total: cover.score?.total,
  });
}

/** The columns of a list of places that the question uses: for their weights, or capacities. */
export function columnsOf(job: Job, list: PlaceList): string[] {
  const { weights, capacity } = valuesOf(job, ["weights", "capacity"]);
  const areCenters = list !== "points" || amongOf(job) === "points";
  return [list === "points" && weights, areCenters && capacity]
    .filter((column) => typeof column === "string");
}

/** The credit that is due for the data, with the user's own. */
export function creditOf({ scene, question }: Job): string {
  const credits = [...sourcesOf(scene), question].flatMap(({ credit }) => credit ?? []);
  return Array.from(new Set(credits)).join(" ");
}
