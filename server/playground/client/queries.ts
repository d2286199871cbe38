// Puts a job into GraphQL.
import type { Question } from "../../../mod.ts";
import { QUESTION_KINDS } from "../../../lib/api/questions.ts";
import { TWO_WAYS } from "../../../lib/input/numbers.ts";
import { type DecimalMark, readNumeral } from "../../../lib/input/numerals.ts";
import { capitalized } from "../../../lib/input/wording.ts";
import { optionNames, rowOf } from "../../../lib/options/table.ts";
import { ALL_PARTS, enumValue } from "../../spelling.ts";
import { figuresAsGeoJson, placesAsGeoJson } from "./geojson.ts";
import type { Query } from "./graphql.ts";
import {
  countOf,
  figuresIn,
  has,
  isShapeLayer,
  nameIn,
  type PlaceList,
  type Places,
  type Properties,
  type Scene,
  type ShapeLayer,
  sizeOf,
} from "./scene.ts";
import { amongOf, columnsOf, creditOf, isUsed, SCENE_OPTIONS, valuesOf } from "./settings.ts";
import type { Job, Pair } from "./types.ts";

/** With more places than this, their names would slow every step of a drag. */
const MOST_NAMED = 5000;

/** The type of a variable: by its name, or else by what its option takes. */
const TYPES: Record<string, string | undefined> = {
  problem: "ProblemInput!",
  polygon: "PolygonInput!",
  facilities: "PointsInput",
  from: "PointsInput!",
  to: "PointsInput",
  rows: "[SweepRow!]!",
  compare: "[OtherPlan!]",
  within: "[Float!]",
  shapes: "PolygonInput",
  places: "PointsInput",
  switch: "Boolean",
  parts: "Int",
  text: "String",
};

function typeOf(name: string): string {
  const takes = rowOf(name)?.takes;
  return TYPES[name] ?? (Array.isArray(takes) ? capitalized(name) : TYPES[`${takes}`] ?? "Float");
}

/** A query of some fields. Undefined variables are declared but not sent, which means "not set". */
export function queryOf(fields: readonly string[], variables: Record<string, unknown>): Query {
  const body = fields.join("\n").replace(/^/gm, "  ");
  // The name of a column, which is a string here, may look like a variable.
  const named = body.match(/"(?:\\.|[^"\\])*"|\$\w+/g);
  const used = Object.entries(variables).filter(([name]) => named?.includes(`$${name}`));
  const declared = used.map(([name]) => `$${name}: ${typeOf(name)}`);
  return {
    query: `query (${declared.join(", ")}) {\n${body}\n}\n`,
    variables: Object.fromEntries(used),
  };
}

/** The values of some settings as variables carry them. */
function argumentsOf(job: Job, names: readonly string[]): Record<string, unknown> {
  const entries = Object.entries(valuesOf(job, names)).map(([name, value]) => {
    const isWord = Array.isArray(rowOf(name)!.takes);
    const spelled = isWord ? enumValue(String(value)) : value;
    return [name, name === "parts" && value === "all" ? ALL_PARTS : spelled];
  });
  return Object.fromEntries(entries);
}

function shapesInput(scene: Scene, layer: ShapeLayer): object | undefined {
  const figures = figuresIn(scene, layer), source = scene.sources[layer];
  if (figures.length === 0) return undefined;
  // A bare ring is planar beyond doubt. That of a file may be in degrees, and the server warns of it.
  const isBare = layer === "polygon" && figures.length === 1 && source.crs === null && !source.file;
  return isBare ? { ring: figures[0].vertices } : { geojson: figuresAsGeoJson(figures, source) };
}

/** Whether the server is told the names of some places. */
export function sendsNames(places: Places): boolean {
  return sizeOf(places) <= MOST_NAMED &&
    (places.drawn.length > 0 || places.properties.some((own) => nameIn(own) !== undefined));
}

/** Some columns of a place. The server refuses a number like 1,200 until its decimal mark is chosen. */
function amountsIn(own: Properties, columns: readonly string[], mark?: string): Properties {
  const entries = Object.entries(own)
    .filter(([key]) => columns.some((column) => column.toLowerCase() === key.toLowerCase()))
    .map(([key, value]) => {
      const isOpen = mark && typeof value === "string" && TWO_WAYS.test(value);
      return [key, isOpen ? readNumeral(value)[mark as DecimalMark] : value];
    });
  return Object.fromEntries(entries);
}

/** A list of places. Only downloads need its properties in full. */
export function placesInput(job: Job, list: PlaceList, inFull: boolean): object {
  const places = job.scene[list], columns = columnsOf(job, list);
  const keep = (own: Properties = {}) => ({
    ...inFull ? own : { name: nameIn(own) },
    ...amountsIn(own, columns, job.question.decimal),
  });
  // A refusal numbers bare facilities from 0 in its prose. As features they come in pieces.
  const isNamed = inFull ? places.properties.some(Boolean) : sendsNames(places);
  if (list === "existing" || isNamed || places.drawn.length + columns.length > 0) {
    return { geojson: placesAsGeoJson(places, keep) };
  }
  return places.source.crs === null
    ? { list: places.positions }
    : { geojson: placesAsGeoJson(places) };
}

/** The options of the outputs, which are arguments of the fields that give them. */
const SHOWN = ["within", "speed", "delay", "title", "theme", "trips"];

/** Every variable that a field may use. */
export function variablesOf(job: Job, inFull = false): Record<string, unknown> {
  const { scene } = job;
  const region = {
    polygon: shapesInput(scene, "polygon"),
    obstacles: shapesInput(scene, "obstacles"),
    doors: shapesInput(scene, "doors"),
    ...argumentsOf(job, SCENE_OPTIONS),
  };
  return {
    problem: { ...region, points: placesInput(job, "points", inFull) },
    ...region,
    ...argumentsOf(job, SHOWN),
    credit: creditOf(job) || undefined,
    facilities: placesInput(job, "existing", inFull),
    sites: placesInput(job, "sites", inFull),
  };
}

/** An argument that takes the variable of the same name. */
export const passed = (name: string): string => `${name}: $${name}`;

/** The arguments for those among some options that are in use. */
export function optionArguments(job: Job, names: readonly string[]): string[] {
  return names.filter((name) => isShapeLayer(name) ? has(job.scene, name) : isUsed(job, name))
    .map(passed);
}

/** The arguments that describe the polygon to a field that takes no `$problem`. */
export function regionArguments(job: Job): string[] {
  return optionArguments(job, ["polygon", ...optionNames("region")]);
}

/** A field with its arguments, if it has any. */
export function withArguments(name: string, args: readonly string[]): string {
  return args.length > 0 ? `${name}(${args.join(", ")})` : name;
}

function call(name: string, args: readonly string[], selection: string): string {
  return `${withArguments(name, args)} {\n  ${selection}\n}`;
}

/** A field that takes `$problem`. */
export function field(name: string, args: readonly string[], selection: string): string {
  return call(name, [passed("problem"), ...args], selection);
}

/** The field that answers a question, under the name `cover`. `cap` ends its search sooner. */
export function coverField(job: Job, question: Question, selection: string, cap?: number): string {
  const { kind, ...terms } = question, among = amongOf(job);
  const own = valuesOf(job, ["maxWork"]).maxWork as number | undefined;
  const maxWork = Math.min(own ?? Infinity, cap ?? Infinity);
  const limit = maxWork < Infinity ? [`maxWork: ${maxWork}`] : [];
  const args = [
    ...Object.entries(terms).map(([name, value]) =>
      `${kind === "count" && name === "reach" ? "radius" : name}: ${JSON.stringify(value)}`
    ),
    ...has(job.scene, "existing") ? [passed("facilities")] : [],
    ...{ sites: [passed("sites")], points: ["sitesAtPoints: true"], anywhere: [] }[among],
  ];
  const { call: name } = QUESTION_KINDS[kind];
  if (job.question.serve === "everywhere") {
    const options = optionArguments(job, ["parts", ...optionNames("placing")]);
    const all = [...regionArguments(job), ...options, ...args, ...limit];
    return call(`cover: area${capitalized(name)}`, all, selection);
  }
  return kind === "longest" && args.join() === "k: 2"
    ? field("cover: twoCenter", limit, selection)
    : field(`cover: ${name}`, [...args, ...limit], selection);
}

/** The field for the best cover that keeps a pair's chains whole. */
export function restrictedField(alias: string, { i, j }: Pair, selection: string): string {
  return field(`${alias}: restrictedTwoCenter`, [`i: ${i}`, `j: ${j}`], selection);
}

/** The field for the paper's decision. */
export function decisionField({ i, j }: Pair, r: number): string {
  return field("decision", [`i: ${i}`, `j: ${j}`, `r: ${r}`], "feasible centers");
}

/** The fields for the hull and the candidate pairs. */
export const HULL_FIELDS: readonly string[] = [
  field("hull", [], "extremes boundary"),
  field("candidatePairs", [], "i j"),
];

/** What the page asks of warnings. */
export const WARNINGS = "warnings { code message pieces { text option value noun index } }";

/** Whether the parts in use may differ from the polygon as it is drawn. */
export function mayBeReshaped(scene: Scene): boolean {
  const { holes, invert, clearance } = scene.options;
  return countOf(scene, "outline") > 1 || has(scene, "obstacles") || has(scene, "doors") ||
    holes === "fill" || !!(invert ?? clearance);
}

/** The field that tells what the server made of the scene, without what the page knows already. */
export function preparedField(scene: Scene, selection = "size"): string {
  const { outside, snapWithin, clearance, areas } = scene.options;
  const hasAreas = areas === "point" && scene.points.drawn.length > 0;
  const fields = [
    selection,
    mayBeReshaped(scene) && "polygons",
    (outside || snapWithin || clearance || hasAreas) && "points",
    hasAreas && "givenPoints names",
  ];
  return field("prepared: problem", [], fields.filter(Boolean).join(" "));
}
