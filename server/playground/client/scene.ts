// What the user has put on the map. It is never changed in place, so that it can be undone and
// compared by identity.

import type { Point } from "../../../mod.ts";
import { nameIn } from "../../../lib/input/points_input.ts";
import { capitalized } from "../../../lib/input/wording.ts";
import type { OptionName } from "../../../lib/options/table.ts";
import { LengthWriter, type Pace, type Rounding } from "../../../lib/output/quantities.ts";

export { nameIn, type Point };

/** The properties of a GeoJSON feature, or the other columns of a table's row. */
export type Properties = Readonly<Record<string, unknown>>;

/** A button that changes something. */
export interface Offer {
  readonly label: string;
  readonly take: () => void;
}

/** Something to know of a file or an answer. Its offers need the file, so no reload keeps them. */
export interface Note {
  readonly text: string;
  /** Whether it only reports what an option was set to do. */
  readonly isExpected?: boolean;
  readonly offers?: readonly Offer[];
}

/** Where a layer came from. */
export interface Source {
  readonly isPreset?: boolean;
  /** The names of its files, and of the layers in them. */
  readonly file?: string;
  /** The condition that chose its features, such as `level=1`. */
  readonly where?: string;
  readonly credit?: string;
  readonly unit?: string;
  /** The GeoJSON `crs`: null where none is stated, and undefined for lon/lat by default. */
  readonly crs: unknown;
  /** What that system is, unless it is a plane. */
  readonly globe?: "lonlat" | "mercator";
  /** What was assumed or skipped in reading it. */
  readonly notes?: readonly Note[];
}

/** The layer that each kind of figure belongs to. A doorway is a door that is drawn as an area. */
const LAYER_OF = {
  outline: "polygon",
  hole: "polygon",
  obstacle: "obstacles",
  yard: "obstacles",
  wall: "obstacles",
  door: "doors",
  doorway: "doors",
} as const;

/** An open ring, or a line. A hole or a yard belongs to the last outline or obstacle before it. */
export interface Figure {
  readonly kind: keyof typeof LAYER_OF;
  readonly vertices: readonly Point[];
  /** What its file says of the floor that it is on. */
  readonly floor?: Properties;
}

/** A place that its file draws as an area or a line. The option `areas` says if it counts. */
export interface DrawnPlace {
  readonly geometry: object;
  readonly properties?: Properties;
  readonly lines: readonly (readonly Point[])[];
}

/** Points, facilities or sites. The server numbers the drawn ones after the positions. */
export interface Places {
  readonly positions: readonly Point[];
  readonly properties: readonly (Properties | undefined)[];
  readonly drawn: readonly DrawnPlace[];
  readonly source: Source;
}

/** The lists of places in a scene. */
export const PLACE_LISTS = ["points", "existing", "sites"] as const;

/** One of those lists. */
export type PlaceList = typeof PLACE_LISTS[number];

/** The layers of figures in a scene. */
export const SHAPE_LAYERS = ["polygon", "obstacles", "doors"] as const;

/** One of those layers. */
export type ShapeLayer = typeof SHAPE_LAYERS[number];

/** What a file can be opened as. */
export type Layer = ShapeLayer | PlaceList;

/** Every layer, with the polygon first. */
export const LAYERS: readonly Layer[] = [...SHAPE_LAYERS, ...PLACE_LISTS];

/** The options that belong to a scene, each as the text of its control. */
export type Options = { readonly [Name in OptionName<"region" | "problem" | "placing">]?: string };

/** A polygon with its other shapes and its places, and how the server is to take them. */
export interface Scene extends Readonly<Record<PlaceList, Places>> {
  readonly figures: readonly Figure[];
  readonly sources: Readonly<Record<ShapeLayer, Source>>;
  readonly options: Options;
}

/** A list of positions in a scene. A number stands for that figure. */
export type List = PlaceList | number;

/** One position in a scene, which can be selected, moved and deleted. */
export interface Handle {
  readonly list: List;
  readonly index: number;
  /** Whether it stands for its whole figure. */
  readonly whole?: boolean;
}

/** A list with nothing in it. */
export const NO_PLACES: Places = {
  positions: [],
  properties: [],
  drawn: [],
  source: { crs: null },
};

/** A scene with nothing in it. */
export const EMPTY: Scene = {
  figures: [],
  sources: { polygon: { crs: null }, obstacles: { crs: null }, doors: { crs: null } },
  points: NO_PLACES,
  existing: NO_PLACES,
  sites: NO_PLACES,
  options: {},
};

/** Whether a layer holds figures, and not places. */
export function isShapeLayer(layer: string): layer is ShapeLayer {
  return SHAPE_LAYERS.includes(layer as ShapeLayer);
}

/** The figures of a layer. */
export function figuresIn({ figures }: Scene, layer: ShapeLayer): Figure[] {
  return figures.filter(({ kind }) => LAYER_OF[kind] === layer);
}

/** Whether a kind of figure is a line, and not a ring. */
export function isLine(kind: string): boolean {
  return kind === "wall" || kind === "door";
}

/** Whether a layer has anything in it. */
export function has(scene: Scene, layer: Layer): boolean {
  return (isShapeLayer(layer) ? figuresIn(scene, layer).length : sizeOf(scene[layer])) > 0;
}

/** Where a layer came from. */
export function sourceOf(scene: Scene, layer: Layer): Source {
  return isShapeLayer(layer) ? scene.sources[layer] : scene[layer].source;
}

/** How many figures of a kind there are. */
export function countOf({ figures }: Scene, kind: Figure["kind"]): number {
  return figures.filter((figure) => figure.kind === kind).length;
}

/** How many places a list has, in either form. */
export function sizeOf({ positions, drawn }: Places): number {
  return positions.length + drawn.length;
}

/** The positions in a list. */
export function positionsIn(scene: Scene, list: List): readonly Point[] {
  return typeof list === "number" ? scene.figures[list].vertices : scene[list].positions;
}

/** Where a handle is. */
export function positionOf(scene: Scene, { list, index }: Handle): Point {
  return positionsIn(scene, list)[index];
}

/** What to call a position: its name from the file, or else its number. */
export function nameOf(scene: Scene, { list, index, whole }: Handle): string {
  if (typeof list === "number") {
    const { kind } = scene.figures[list];
    return whole ? capitalized(kind) : `Vertex ${index}`;
  }
  const numbered = { points: `Point ${index}`, sites: `Site ${index}` };
  return nameIn(scene[list].properties[index]) ??
    (list === "existing" ? `Facility ${index + 1}` : numbered[list]);
}

/** The source whose system the map is drawn in. */
export function leadingSource(scene: Scene): Source {
  if (has(scene, "polygon")) return scene.sources.polygon;
  return sourcesOf(scene).find(({ crs }) => crs !== null) ?? scene.points.source;
}

/** Whether to draw the scene as longitude and latitude. */
export function isLonLat(scene: Scene): boolean {
  const { coordinates } = scene.options;
  return coordinates ? coordinates === "lonlat" : leadingSource(scene).globe === "lonlat";
}

/** Whether x and y are Web Mercator's, and lengths are those on the ground. */
export function isMercator(scene: Scene): boolean {
  return !scene.options.coordinates && leadingSource(scene).globe === "mercator";
}

/** Whether lengths are metres on the ground, whatever the coordinates are. */
export function isOnGlobe(scene: Scene): boolean {
  return isLonLat(scene) || isMercator(scene);
}

/** The unit of the server's lengths, if it is known. */
export function unitOf(scene: Scene): string | undefined {
  return isOnGlobe(scene) ? "m" : scene.options.unit ?? leadingSource(scene).unit;
}

/** Writes lengths as every other output does. */
export function writerOf(scene: Scene, pace?: Pace): LengthWriter {
  return new LengthWriter({ unit: unitOf(scene), pace, noise: isLonLat(scene) ? 1e-6 : 0 });
}

/** A length with its unit, which stays on the same line. */
export function lengthIn(scene: Scene, length: number, round?: Rounding): string {
  return writerOf(scene).length(length, round).replace(" ", "\u00a0");
}

/** The positions that the map is fitted to. */
export function everything(scene: Scene): Point[] {
  const outlines = figuresIn(scene, "polygon");
  const figures = outlines.length > 0 ? outlines : scene.figures;
  return figures.flatMap(({ vertices }) => vertices)
    .concat(PLACE_LISTS.flatMap((list) => scene[list].positions));
}

/** The sources of all the layers. */
export function sourcesOf(scene: Scene): Source[] {
  return LAYERS.map((layer) => sourceOf(scene, layer));
}
