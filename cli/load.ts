// Reads one file in one role, with the layer, the conditions and the columns that are meant for it.
import {
  type GeoJsonInput,
  InputError,
  readPoints,
  readPolygon,
  reword,
  type Warning,
} from "../mod.ts";
import type { FileOptions, FileSource } from "../formats.ts";
import { rowOf } from "../lib/options/table.ts";
import { Conditions } from "./conditions.ts";
import { badUsage, Failure } from "./failure.ts";
import { readSource } from "./files.ts";
import { about, exitCodeOf, flagOf, isOfPolygon, quoted } from "./hints.ts";
import { type Request, type Role, roleIn, tablesOf } from "./request.ts";

const LONLAT = { type: "name", properties: { name: "EPSG:4326" } };

/** These readers take a while to load, and most files do not need them. */
const formats = () => import("../formats.ts");

/** A file that has been read, and what it is given as. */
interface Given {
  readonly path: string;
  readonly source: FileSource;
  readonly role: Role;
}

/** Reads the files of a request, the polygon first. */
export class Loader {
  readonly conditions: Conditions;
  /** The bare name of `--layer` that the polygon was found under, which is then not for the points. */
  #layerTaken?: string;

  constructor(readonly request: Request) {
    this.conditions = new Conditions(request.settings.where ?? []);
  }

  /**
   * Reads a file, and puts its name on whatever there is to say about it. A file that goes with a
   * `polygon` comes in the polygon's coordinate system.
   */
  async load(path: string, role: Role, polygon?: GeoJsonInput): Promise<GeoJsonInput> {
    const file = { path, role, source: await readSource(path) };
    try {
      const data = await this.#readLayer(file);
      const whole = await (polygon ? this.#converted(data, polygon) : this.#withPoints(data, file));
      const readWarnings = whole.readWarnings?.filter((warning) => this.#matters(warning, path))
        .map((warning) => ({ ...warning, message: about(path, wordedFor(role, warning)) }));
      return { ...whole, readWarnings };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const culprit = isOfPolygon(error) ? this.request.polygonPath : path;
      throw new Failure(exitCodeOf(error), about(culprit, wordedFor(role, error)));
    }
  }

  /** A reader sees one file in one role, so some of its warnings are answered by the other flags. */
  #matters({ code }: Warning, path: string): boolean {
    if (code === "LAYERS_SKIPPED") return path !== this.request.polygonPath; // Its areas are the polygon.
    if (code === "WALLS_UNREAD") return !this.request.settings.obstacles;
    return code !== "WHERE_UNUSED"; // Another file has the property, or `Conditions` refuses it.
  }

  /** A bare `--layer NAME` is for the polygon if its file has such a layer, and else for the points. */
  async #readLayer(file: Given): Promise<GeoJsonInput> {
    const own = this.#layerFor(file.role);
    const isAmbiguous = () =>
      this.#read(file).then(() => false, (error) => error?.code === "AMBIGUOUS_LAYER");
    for (const layer of file.role === "polygon" && own === undefined ? this.#layersOf() : []) {
      try {
        // "all" fits any file, but is meant for one that would be refused without it.
        if (layer === "all" && !await isAmbiguous()) continue;
        const data = await this.#read(file, layer);
        this.#layerTaken = layer;
        return data;
      } catch (error) {
        if (!(error instanceof InputError && error.code === "LAYER_NOT_FOUND")) throw error;
      }
    }
    return await this.#read(file, own);
  }

  /** The names that `--layer` gives after a role, or with none. */
  #layersOf(role?: Role): string[] {
    const texts = (this.request.settings.layer ?? []).filter((text) => roleIn(text) === role);
    return role ? texts.map((text) => text.slice(role.length + 1)) : texts;
  }

  #layerFor(role: Role): FileOptions["layer"] {
    const own = this.#layersOf(role);
    if (own.length > 0) return own;
    if (role !== "points") return undefined;
    const left = this.#layersOf().filter((name) => name !== this.#layerTaken || name === "all");
    if (left.length < 2) return left[0];
    throw badUsage(
      `--layer names "${left[0]}" and "${left[1]}" for the points. Give one, or all. For another ` +
        "file, say which, as in --layer sites=NAME.",
    );
  }

  /** The column flags are for the points, or the only table. Another gets them only if it is unclear without. */
  #read({ path, source, role }: Given, layer?: FileOptions["layer"]): Promise<GeoJsonInput> {
    const { pointsPath, settings: { xColumn, yColumn, nameColumn, decimal, encoding } } =
      this.request;
    const hasPoints = role === "points" || (role === "polygon" && pointsPath === undefined);
    return this.conditions.read(role, async (where) => {
      const plain = { layer, where, decimal, encoding };
      const named = { ...plain, xColumn, yColumn };
      if (hasPoints) return await readAs(source, role, { ...named, nameColumn });
      if (tablesOf(this.request).join() === path) return await readAs(source, role, named);
      return await readAs(source, role, plain).catch((error) => {
        if (!(error instanceof InputError && error.code.includes("COLUMN"))) throw error;
        return readAs(source, role, named);
      });
    });
  }

  /** A file that is given alone, with the points of the layer that `--layer` names for them. */
  async #withPoints(polygon: GeoJsonInput, file: Given): Promise<GeoJsonInput> {
    const layer = this.request.pointsPath === undefined ? this.#layerFor("points") : undefined;
    if (layer === undefined) return polygon;
    const data = await this.#read({ ...file, role: "points" }, layer);
    const points = await this.#converted(data, polygon);
    const isPoint = (feature: GeoJsonInput) =>
      /Point$/.test((feature.geometry as GeoJsonInput | null)?.type ?? "Point");
    const featuresOf = (data: GeoJsonInput) =>
      (data.features ??
        [data.type === "Feature" ? data : { type: "Feature", geometry: data }]) as GeoJsonInput[];
    return {
      type: "FeatureCollection",
      crs: polygon.crs,
      features: featuresOf(polygon).filter((feature) => !isPoint(feature))
        .concat(featuresOf(points).filter(isPoint)),
      readWarnings: (polygon.readWarnings ?? []).concat(points.readWarnings ?? []),
    };
  }

  async #converted(data: GeoJsonInput, polygon: GeoJsonInput): Promise<GeoJsonInput> {
    const { coordinates } = this.request.settings;
    const [theirs, stated] = [data, polygon].map(systemOf);
    const ours = coordinates === "lonlat" ? "lonlat" : stated;
    const isUnstated = ours === "none" || (coordinates === "planar" && ours === "lonlat");
    if (theirs === ours || theirs === "none" || isUnstated) return data;
    const target = ours === stated ? polygon : { type: "MultiPoint", coordinates: [], crs: LONLAT };
    return (await formats()).inSystemOf(data, target);
  }
}

async function readAs(source: FileSource, role: Role, options: FileOptions): Promise<GeoJsonInput> {
  const { layer, ...plain } = options;
  const isShapes = rowOf(role)?.takes === "shapes";
  try {
    if (source instanceof Uint8Array && layer === undefined && !isShapes) {
      return (role === "polygon" ? readPolygon : readPoints)(source, plain);
    }
  } catch (error) {
    if (!(error instanceof InputError && error.code === "UNSUPPORTED_FORMAT")) throw error;
  }
  const { readDoorsFile, readObstaclesFile, readPointsFile, readPolygonFile } = await formats();
  const readers: Record<string, typeof readPointsFile> = {
    polygon: readPolygonFile,
    obstacles: readObstaclesFile,
    doors: readDoorsFile,
  };
  return await (readers[role] ?? readPointsFile)(source, options);
}

/** A first look, which only saves loading the converter where there is plainly no use for it. */
function systemOf(data: GeoJsonInput): string {
  const first = (Array.isArray(data.features) && data.features[0]) || data;
  const crs = [first.geometry?.crs, first.crs, data.crs].find((crs) => crs !== undefined);
  const text = JSON.stringify(crs) ?? "";
  return crs === null ? "none" : /^$|CRS84"|:4326"/.test(text) ? "lonlat" : text;
}

/** In flags, with `--layer` spelled so that it works as given, for this file. */
function wordedFor(role: Role, said: InputError | Warning): string {
  const owner = said.code === "WALLS_UNREAD" ? "obstacles" : role;
  const start = owner === "polygon" || owner === "points" ? "" : `${owner}=`;
  const option = (option: string, value?: string) =>
    flagOf(option, option === "layer" && value ? quoted(start + value) : value, false);
  return reword(said, { option });
}
