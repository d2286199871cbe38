import type { AreaCover } from "../api/area_types.ts";
import type { Problem } from "../api/problem.ts";
import type { Region } from "../api/region.ts";
import type { Cover } from "../api/types.ts";
import { sum } from "../base/lists.ts";
import type { SvgOptions } from "./display.ts";
import { centerList, key } from "./legend.ts";
import { mapOf, MOST_CENTERS, MOST_DETAILED } from "./map.ts";
import { MOST_TRIPS } from "./map_trips.ts";
import { element } from "./markup.ts";
import { caveatsOf, leftOutNote, paceNote, warningsOf } from "./notes.ts";
import { type Block, columns, INNER, page, paragraph, readPage } from "./page.ts";
import { amount, counted } from "./quantities.ts";
import type { Scene } from "./scene.ts";
import { type Subject, subjectOf } from "./subject.ts";
import { measuresOf } from "./tables.ts";
import type { Theme } from "./theme.ts";
import { View } from "./view.ts";

const MOST_WARNINGS = 12;
/** The worst outage takes every point's second center. With more points, that costs more than the map. */
const MOST_FOR_OUTAGE = 10_000;

/**
 * A map of a cover as a self-contained SVG document: the outline, the disks, the points coloured by
 * center, the longest trips, the witness, a legend, a scale bar, and whether the cover is proven.
 * It stays under 2 MB however large the problem is.
 *
 * @example
 * ```ts
 * import { Problem, toSvg } from "@geodesic/two-center";
 *
 * const problem = new Problem([[0, 0], [12, 0], [12, 2], [0, 2]], [[0, 1], [4, 1], [11, 1]]);
 * console.log(toSvg(problem, problem.twoCenter(), { title: "The long hall", unit: "m" }));
 * ```
 */
export function toSvg(problem: Problem, cover: Cover, options?: SvgOptions): string;
/** The same for a cover of a whole area, with the service areas and the trips to the worst places. */
export function toSvg(region: Region, cover: AreaCover, options?: SvgOptions): string;
export function toSvg(
  source: Problem | Region,
  cover: Cover | AreaCover,
  options?: SvgOptions,
): string {
  return mapPage(subjectOf(source, cover, options), options);
}

/** The SVG document of a subject. */
export function mapPage(subject: Subject, options?: SvgOptions): string {
  const { theme, title, credit } = readPage(options);
  const { heading, shortVerdict, isSure } = subject.words;
  const result = `${heading}. ${shortVerdict}`;
  // The measures come first, because the map can do with whatever work they leave.
  const figures = measures(subject, theme);
  const { scene, map } = drawn(subject, theme);
  const note = (words: string) => paragraph(words, 12, theme.paint("note"));
  const warnings = warningsOf([subject.cover]);
  const unsaid = warnings.splice(MOST_WARNINGS).length;
  return page(theme, title ?? heading, result, [
    paragraph(title ?? heading, 19, { ...theme.paint("ink"), "font-weight": "bold" }),
    paragraph(title ? result : shortVerdict, 14, theme.paint(isSure ? "note" : "alert")),
    map,
    centerList(scene),
    key(scene),
    figures,
    note(leftOutNote(subject).join(" ")),
    note([caveatsOf(subject), omissionsOf(scene), paceNote(subject.write)].flat().join(" ")),
    ...warnings.map(note),
    note(
      unsaid > 0 ? `There ${unsaid > 1 ? "are" : "is"} ${counted(unsaid, "more warning")}.` : "",
    ),
    paragraph(credit ?? "", 11, theme.paint("note")),
  ]);
}

/** The map alone, and the scene that its legend is drawn from. */
export function drawn(
  subject: Subject,
  theme: Theme,
  { hidesWitness = false } = {},
): { scene: Scene; map: Block } {
  const { cover, parts, points, area } = subject;
  const polygons = parts.map((part) => part.polygon());
  const view = new View(polygons.map(([outer]) => outer), cover.coordinates, INNER);
  // A witness that proves nothing is not worth marking.
  const isMarked = cover.lowerBound > 0 && !hidesWitness;
  const witness = isMarked && points ? points.cover.witness : [];
  const witnessPlaces = isMarked && area ? area.witnessPoints : [];
  let scene: Scene = { ...subject, witness, witnessPlaces, view, theme };
  let layers: string[] = [];
  // Among thousands of holes, shading can take more work than finding the plan did.
  if (!subject.region.work.attempt(() => layers = mapOf(scene, polygons))) {
    scene = { ...scene, showsAreas: false, reach: undefined, within: [], isUnshaded: true };
    layers = mapOf(scene, polygons);
  }
  const { height } = view;
  const markup = element("svg", { width: INNER, height }, layers.join("\n"));
  return { scene, map: { markup, height } };
}

/** The other measures. Scoring an area can take longer than drawing it, so that must be asked for. */
function measures({ points, within, words, write, score }: Subject, theme: Theme): Block {
  const { demand, capacity, backup } = words.facts;
  const isWanted = points || within.length > 0 || backup !== undefined;
  if (!isWanted) return columns([], theme);
  const isSlow = backup === undefined && (points?.problem.size ?? 0) > MOST_FOR_OUTAGE;
  // The outage is a getter, which a copy would run.
  const shown = isSlow ? Object.create(score(), { outage: { value: null } }) : score();
  return columns(Array.from(measuresOf(shown, write, demand, capacity)), theme);
}

/** What the map leaves out, to stay legible and small. */
export function omissionsOf({ services, showsAreas, showsAllTrips, isUnshaded }: Scene): string[] {
  const areas = services.length > MOST_CENTERS ? "service areas" : "";
  const hidden = [showsAreas ? areas : "disks", showsAllTrips ? "" : "trips"].filter(Boolean);
  const trips = sum(services, ({ count }) => count);
  return [
    isUnshaded === true && "The work limit left no room to shade what each center serves.",
    services.length > MOST_DETAILED && hidden.length > 0 &&
    `With so many centers, their ${hidden.join(" and ")} are not drawn.`,
    services.length > MOST_CENTERS && `Only the first ${MOST_CENTERS} are shown.`,
    showsAllTrips && trips > MOST_TRIPS &&
    `An even sample of the ${amount(trips)} trips is drawn.`,
  ].filter((note) => note !== false);
}
