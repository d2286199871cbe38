import { InputError } from "../base/errors.ts";
import { sum } from "../base/lists.ts";
import { phraseOf } from "../base/phrase.ts";
import { distinct, type Warning } from "../base/warning.ts";
import { forEachGeometry, isRecord, readerWarnings } from "../input/geojson.ts";
import { optionsIn, readText } from "../input/options.ts";
import type { GeoJsonInput } from "../input/types.ts";
import { collection, feature, featuresOf } from "./common/geodata.ts";
import { checkLimit } from "./common/limits.ts";
import type { FileRole, Geodata, Layer, Reading, ReadLayer, ReadOptions } from "./common/types.ts";
import { inSystemOf } from "./conversion/convert.ts";
import { warnOfMixedLayers } from "./drawing_layers.ts";
import { namedLayers, obviousLayer, readLayer, wantOf } from "./layers.ts";
import { offerOfWalls, proposedRole } from "./proposals.ts";
import { startReading, withReading } from "./read.ts";
import { layersOfFile, layersOfFolder } from "./readers.ts";
import { selected, severalLevels } from "./where.ts";

/** The content of a file, or of several by their names, as the parts of a Shapefile come. */
export type FileSource = Uint8Array | string | Readonly<Record<string, Uint8Array>>;

/** What to tell a reader of files that they do not say themselves. */
export interface FileOptions extends ReadOptions {
  /** The layer, folder or sheet to read, a list, or `"all"`. By default, the only one that fits. */
  readonly layer?: string | readonly string[];
}

/**
 * Reads a polygon from a file of any format. If one layer of the file has points, they come along,
 * so the result can be passed as the points too.
 *
 * @throws {InputError} If the file is broken, or `AMBIGUOUS_LAYER` with a remedy for each choice.
 */
export function readPolygonFile(source: FileSource, options?: FileOptions): Promise<GeoJsonInput> {
  return readFile(source, options, "polygon");
}

/**
 * Reads points, sites or facilities from a file of any format.
 *
 * @throws {InputError} If the file is broken, or `AMBIGUOUS_LAYER` with a remedy for each choice.
 */
export function readPointsFile(source: FileSource, options?: FileOptions): Promise<GeoJsonInput> {
  return readFile(source, options, "points");
}

/**
 * Reads polygons and lines, for the option `obstacles`, from a file of any format.
 *
 * @throws {InputError} If the file is broken, or `AMBIGUOUS_LAYER` with a remedy for each choice.
 */
export function readObstaclesFile(
  source: FileSource,
  options?: FileOptions,
): Promise<GeoJsonInput> {
  return readFile(source, options, "obstacles");
}

/**
 * Reads lines, areas and points, for the option `doors`, from a file of any format.
 *
 * @throws {InputError} If the file is broken, or `AMBIGUOUS_LAYER` with a remedy for each choice.
 */
export function readDoorsFile(source: FileSource, options?: FileOptions): Promise<GeoJsonInput> {
  return readFile(source, options, "doors");
}

/** Every layer of a file as it is read for a role, with the role that its name suggests. */
export async function listLayers(
  source: FileSource,
  options: FileOptions,
  role: FileRole,
): Promise<(ReadLayer & { proposed?: FileRole })[]> {
  const layers = await layersOf(source, startReading(options, wantOf(role)).reading);
  return layers.map((layer) => readLayer(layer, options, role))
    .map((layer) => ({ ...layer, proposed: proposedRole(layer) }));
}

async function readFile(source: FileSource, options: FileOptions = {}, role: FileRole) {
  const names = [optionsIn(options).layer].flat()
    .flatMap((layer) => readText({ layer }, "layer") ?? []);
  const { reading, warnings } = startReading(options, wantOf(role));
  const layers = await layersOf(source, reading);
  const isWhole = layers.length === 1 && names.every((name) => name === "all");
  const chosen = isWhole
    ? undefined
    : choose(layers.map((layer) => readLayer(layer, options, role)), role, names, warnings);
  return withReading(options, wantOf(role), (reading) => {
    const data = selected(chosen ?? layers[0].read({ ...reading, role }), reading);
    if (names.length === 0 && role !== "points") warnOfMixedLayers(data, reading);
    const levels = /obstacles|doors/.test(role) && severalLevels(data, reading);
    if (levels && role === "doors") throw levels;
    // Obstacles only draw a warning: they may be buildings, whose "floor" is a number of storeys.
    if (levels) reading.warn(levels.code, phraseOf(levels));
    return data;
  }, warnings);
}

/** The layers that fill a role, as one. What there is to say of them is added to `warnings`. */
function choose(
  layers: readonly ReadLayer[],
  role: FileRole,
  names: readonly string[],
  warnings: Warning[],
): Geodata {
  const { chosen, among } = names.length === 0
    ? { chosen: [obviousLayer(layers, role, warnings)], among: layers }
    : namedLayers(layers, role, names);
  const own = chosen.map(({ data, error }) => {
    if (error) throw error;
    return data!;
  });
  const parts = (role === "polygon" ? withOwnPoints(own, among) : own)
    .map((part, at) => at === 0 ? part : inSystemOfLayer(part, own[0]));
  for (const said of distinct(parts.flatMap(readerWarnings))) warnings.push(said);
  if (role === "polygon" && (among !== layers || chosen[0].contents)) {
    warnings.push(...offerOfWalls(among.filter((layer) => !chosen.includes(layer))));
  }
  if (parts.length === 1) return parts[0];
  const { crs } = parts[0];
  return { ...collection(parts.flatMap(featuresOf)), ...(crs !== undefined && { crs }) };
}

function inSystemOfLayer(data: Geodata, other: Geodata): Geodata {
  const [from, to] = [data, other] as unknown as GeoJsonInput[];
  return inSystemOf(from, to) as unknown as Geodata;
}

async function layersOf(source: FileSource, reading: Reading): Promise<Layer[]> {
  if (typeof source === "string" || source instanceof Uint8Array) {
    return await layersOfFile(source, reading);
  }
  const files = Object.entries(isRecord(source) ? source : {});
  if (files.length === 0 || !files.every(([, bytes]) => bytes instanceof Uint8Array)) {
    throw new InputError(
      "UNSUPPORTED_FORMAT",
      "A reader takes a string, a Uint8Array, or an object with a Uint8Array for each file's name.",
    );
  }
  if (files.length === 1) return await layersOfFile(files[0][1], reading);
  checkLimit("bytes", sum(files, ([, bytes]) => bytes.length));
  return await layersOfFolder(new Map(files.map(([name, bytes]) => [name, () => bytes])), reading);
}

/** The polygon's layers with the file's points, or with none if it is unclear which those are. */
function withOwnPoints(parts: Geodata[], layers: readonly ReadLayer[]): Geodata[] {
  const others = layers.filter(({ data, kinds }) => kinds.has("Point") && !parts.includes(data!));
  if (others.length === 0) return parts;
  const count = layers.filter(({ kinds }) => kinds.has("Point")).length;
  const points = count === 1 && others[0].data;
  const bare = parts.map((data) => only(data, (type) => !type.endsWith("Point")));
  try {
    if (!points) return bare;
    return parts.concat(only(inSystemOfLayer(points, parts[0]), (type) => type.endsWith("Point")));
  } catch (error) {
    // The caller may not want these points, so a fault in them is no reason to refuse the polygon.
    if (error instanceof InputError) return bare;
    throw error;
  }
}

function only(data: Geodata, keeps: (type: string) => boolean): Geodata {
  const features: unknown[] = [];
  forEachGeometry(data, ({ type, coordinates, properties }) => {
    if (type && keeps(type)) features.push(feature({ type, coordinates }, properties as Geodata));
  });
  return { ...collection(features), crs: data.crs, readWarnings: data.readWarnings };
}
