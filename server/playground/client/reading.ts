// Reads files in the browser, with the readers of the entry point ./formats.
import type { GeoJsonInput, InputError } from "../../../mod.ts";
import { swapped, withShapes, withSource } from "./changes.ts";
import { contentsOf, figuresOf, placesOf } from "./contents.ts";
import { figuresAsGeoJson, LONLAT, placesAsGeoJson } from "./geojson.ts";
import { Fault, faultOf, type Remedy, send } from "./graphql.ts";
import { queryOf } from "./queries.ts";
import { spell } from "./remedies.ts";
import {
  figuresIn,
  has,
  isShapeLayer,
  type Layer,
  LAYERS,
  type Note,
  type Offer,
  type PlaceList,
  type Scene,
  type Source,
  sourceOf,
} from "./scene.ts";
import { edit, report, state } from "./store.ts";
import type { Upload } from "./types.ts";

type Readers = typeof import("./readers.ts");

/** Far more than a server admits by default, and little enough not to stall the page. */
export const MOST_MEGABYTES = 64;

/** A browser remembers an import that failed, so each new try needs an address of its own. */
let failures = 0;

function readers(): Promise<Readers> {
  const query = failures > 0 ? `?try=${failures}` : "";
  return import(new URL(`playground/readers.js${query}`, document.baseURI).href).catch(() => {
    failures++;
    throw new Fault("The readers could not be loaded from the server.", { code: "NO_ANSWER" });
  });
}

/** Runs a reader, and gives its refusal in the page's words. */
async function withReaders<T>(task: (readers: Readers) => T | Promise<T>): Promise<T> {
  const loaded = await readers();
  try {
    return await task(loaded);
  } catch (thrown) {
    if ((thrown as Error).name !== "InputError") throw thrown;
    const { code, remedies } = thrown as InputError;
    throw new Fault(loaded.reword(thrown as InputError, { option: spell }), { code, remedies });
  }
}

/** What a file holds, and what the reader assumed, with the options that would settle it. */
export interface Reading {
  readonly data: GeoJsonInput;
  readonly doubts: readonly { text: string; remedies: Remedy[] }[];
}

/** The page has shown every layer of the file, and applies a condition to every file. */
const ANSWERED = ["WALLS_UNREAD", "LAYERS_SKIPPED", "WHERE_UNUSED"];

async function bytesOf({ files }: Upload): Promise<Record<string, Uint8Array>> {
  if (files.reduce((sum, { size }) => sum + size, 0) > MOST_MEGABYTES * 1e6) {
    throw new Fault(`It has more than ${MOST_MEGABYTES} MB.`);
  }
  const entries = files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())]);
  return Object.fromEntries(await Promise.all(entries));
}

const roleOf = (layer: Layer) => isShapeLayer(layer) ? layer : "points";

/** The layers of a file that could hold anything, each read as if for a layer of the scene. */
export function layersIn(upload: Upload, layer: Layer) {
  return withReaders(async ({ usableLayers }) =>
    await usableLayers(await bytesOf(upload), upload.options, roleOf(layer))
  );
}

/** Reads a file for a layer of the scene, in the system of `like` if that is given. */
export function read(upload: Upload, layer: Layer, like?: GeoJsonInput): Promise<Reading> {
  return withReaders(async ({ READERS, inSystemOf, reword }) => {
    const own = await READERS[roleOf(layer)](await bytesOf(upload), upload.options);
    const data = like ? inSystemOf(own, like) : own;
    const warnings = (data.readWarnings ?? []).filter(({ code }) => !ANSWERED.includes(code));
    const doubts = warnings.map((warning) => {
      const remedies: Remedy[] = [];
      const text = reword(warning, {
        option(option, value) {
          // The option `areas` is not a reader's. The answer offers it, once there are areas.
          if (value !== undefined && option !== "areas") remedies.push({ option, value });
          return spell(option, value);
        },
      });
      return { text, remedies };
    });
    return { data, doubts };
  });
}

/** What a system is. The server knows the registry, and any polygon will make it say. */
export async function systemOf(crs: unknown, signal?: AbortSignal): Promise<Source> {
  if (crs === null) return { crs };
  if (crs === undefined || JSON.stringify(crs) === JSON.stringify(LONLAT)) {
    return { crs, globe: "lonlat" };
  }
  const polygon = { geojson: { type: "Polygon", crs, coordinates: [[[0, 0], [1, 0], [0, 1]]] } };
  const query = queryOf(["region(polygon: $polygon) { coordinates inMetres unit }"], { polygon });
  const { coordinates, inMetres, unit } = (await send<
    { region: { coordinates: string; inMetres: boolean; unit: string | null } }
  >(query, signal)).data.region;
  if (!inMetres) return { crs, unit: unit ?? undefined };
  return { crs, globe: coordinates === "LONLAT" ? "lonlat" : "mercator" };
}

/** The source of the polygon, as the option `coordinates` leaves it. */
function targetOf({ sources: { polygon }, options: { coordinates } }: Scene): Source {
  const isLonLat = polygon.globe === "lonlat";
  if (coordinates === "lonlat" && !isLonLat) return { crs: LONLAT, globe: "lonlat" };
  return coordinates === "planar" && isLonLat ? { crs: null } : polygon;
}

function converted(scene: Scene, layer: Layer, { inSystemOf }: Readers): Scene {
  const old = sourceOf(scene, layer), target = targetOf(scene);
  const data = isShapeLayer(layer)
    ? figuresAsGeoJson(figuresIn(scene, layer), old)
    : placesAsGeoJson(scene[layer], () => ({}));
  const polygon = figuresAsGeoJson(figuresIn(scene, "polygon"), target);
  const result = inSystemOf(data, polygon);
  if (result === data) return scene;
  const said = (result.readWarnings ?? [])
    .map(({ message }): Note => ({ text: `${old.file ?? "Drawn"}: ${message}` }));
  const notes = [...old.notes ?? [], ...said];
  const source = { ...old, crs: result.crs, globe: target.globe, notes };
  const contents = contentsOf(result);
  if (isShapeLayer(layer)) return withShapes(scene, layer, figuresOf(contents, layer), source);
  const { positions, drawn } = placesOf(contents), given = scene[layer];
  const named = drawn.map((place, at) => ({ ...place, properties: given.drawn[at].properties }));
  return { ...scene, [layer]: { ...given, positions, drawn: named, source } };
}

/** The scene with each layer that states another system converted to the polygon's. */
export function inOneSystem(given: Scene): Promise<Scene> {
  const layers = has(given, "polygon") ? LAYERS.slice(1).filter((layer) => has(given, layer)) : [];
  return withReaders((readers) =>
    layers.reduce((scene, layer) => {
      try {
        return converted(scene, layer, readers);
      } catch (thrown) {
        // Places that would fit with their axes swapped stay as they are, with a button for that.
        if ((thrown as InputError).code !== "POINTS_OUTSIDE" || isShapeLayer(layer)) throw thrown;
        const source = scene[layer].source;
        const text = `${source.file}: ${(thrown as InputError).message}`;
        const swap = offerToMend("Swap x and y", (scene) => {
          return swapped(withSource(scene, layer, source), layer as PlaceList);
        });
        return withSource(scene, layer, { ...source, notes: [{ text, offers: [swap] }] });
      }
    }, given)
  );
}

/** A button that changes the scene in a way that may call for a conversion. */
export function offerToMend(label: string, mend: (scene: Scene) => Scene): Offer {
  function take(): void {
    inOneSystem(mend(state.scene)).then(
      (scene) => edit(scene, { selected: undefined }),
      (thrown) => report({ title: `${label} failed`, fault: faultOf(thrown), retry: take }),
    );
  }
  return { label, take };
}
