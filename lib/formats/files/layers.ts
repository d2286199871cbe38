// Finds the layers of a source: the files of an archive, the sheets of a workbook, the folders of
// KML, the objects of TopoJSON. Any other source is one layer.
import { InputError } from "../../base/errors.ts";
import { isRecord } from "../../input/geojson.ts";
import { formatOfBytes, formatOfName, formatOfText, isForeign, unsupported } from "../catalog.ts";
import { readCsv } from "../csv.ts";
import { decode } from "../decode.ts";
import { collection, LONLAT, withCrs } from "../geodata.ts";
import { fromJson, parseJson, withNames } from "../json.ts";
import { checkLimit } from "../limits.ts";
import { readText } from "../read.ts";
import { quoteAll } from "../text.ts";
import type { Geodata, Reading } from "../types.ts";
import { type Groups, readGpx, readKml } from "./kml_gpx.ts";
import { readShapefile } from "./shapefile.ts";
import { readTopologyObject } from "./topojson.ts";
import { readSheets } from "./workbook.ts";
import { declaredEncoding } from "./xml.ts";
import { type Folder, openZip } from "./zip.ts";

/** One set of features of a source. It is read only when asked. */
export interface Layer {
  readonly name: string;
  readonly isTable?: boolean;
  readonly read: (reading: Reading) => Geodata;
}

/** The reading of a whole source, which may ask for a layer by its name. */
type Opening = Reading & { readonly layer?: string };

type Content = Uint8Array | string;

/** The formats of the files that are opened inside an archive or among several. */
const MEMBERS = ["json", "wkt", "csv", "topojson", "kml", "gpx"];

/** The layers of one file. What `reading` is warned of concerns them all. */
export async function layersOfFile(content: Content, reading: Opening): Promise<Layer[]> {
  checkLimit("bytes", content.length);
  if (typeof content === "string") return layersOfText(content, reading);
  const format = formatOfBytes(content);
  if (format === "zip") return await layersOfFolder(openZip(content), reading);
  if (format !== "shapefile") return layersOfText(content, reading);
  return [{ name: "", read: (reading) => readShapefile({ shp: content }, reading) }];
}

/** The layers of the files of an archive, or of files that were given together. */
export async function layersOfFolder(folder: Folder, reading: Opening): Promise<Layer[]> {
  const paths = Array.from(folder.keys());
  if (folder.has("xl/workbook.xml")) return await layersOfWorkbook(folder, reading);
  if (folder.has("content.xml") && folder.has("mimetype")) throw unsupported("ods");
  const shapefiles = paths.filter((path) => /\.shp$/i.test(path));
  const others = paths.filter((path) => MEMBERS.includes(formatOfName(path) ?? ""));
  const foreign = paths.map(formatOfName).find((id) => id && isForeign(id));
  // Beside a map, a .txt is its licence or its notes.
  const hasMap = foreign || shapefiles.length > 0 ||
    others.some((path) => formatOfName(path) !== "csv");
  const files = others.filter((path) => !hasMap || !/\.txt$/i.test(path));
  const stems = shapefiles.concat(files).map(stemOf);
  const nameOf = (path: string) =>
    stems.indexOf(stemOf(path)) === stems.lastIndexOf(stemOf(path)) ? stemOf(path) : path;
  checkLimit("columns", stems.length);
  const layers = shapefiles.map((path) => shapefileLayer(folder, path, nameOf(path)))
    .concat(
      files.flatMap((path) => memberLayers(folder, path, nameOf(path), reading, stems.length)),
    );
  if (layers.length > 0) return layers;
  if (foreign) throw unsupported(foreign, true);
  throw new InputError(
    "UNSUPPORTED_FORMAT",
    `There is no .shp, nor any other file to read, among ${quoteAll(paths) || "no files"}. ` +
      "An archive or a workbook inside an archive has to be unpacked first.",
  );
}

function stemOf(path: string): string {
  return path.replace(/^.*\//s, "").replace(/\.\w+$/, "");
}

function shapefileLayer(folder: Folder, path: string, name: string): Layer {
  const part = (extension: string) => {
    const wanted = (path.slice(0, -3) + extension).toLowerCase();
    return Array.from(folder).find(([other]) => other.toLowerCase() === wanted)?.[1]();
  };
  const parts = () => ({ shp: part("shp")!, dbf: part("dbf"), prj: part("prj"), cpg: part("cpg") });
  return { name, read: (reading) => readShapefile(parts(), reading) };
}

/** The layers of one of `count` files. A fault in it matters only if it is chosen. */
function memberLayers(
  folder: Folder,
  path: string,
  name: string,
  reading: Reading,
  count: number,
): Layer[] {
  const content = folder.get(path)!;
  if (formatOfName(path) === "csv") {
    const read: Layer["read"] = (reading) => readText(decode(content(), reading), reading);
    return [{ name, isTable: true, read }];
  }
  try {
    return layersOfText(content(), reading).map((layer) => ({
      name: [count > 1 || !layer.name ? name : "", layer.name].filter(Boolean).join("/"),
      read: layer.read,
    }));
  } catch (error) {
    return [{
      name,
      read() {
        throw error;
      },
    }];
  }
}

async function layersOfWorkbook(folder: Folder, { layer = "all" }: Opening): Promise<Layer[]> {
  return Array.from(await readSheets(folder, layer !== "all"), ([name, { text, isNumber }]) => ({
    name,
    isTable: true,
    read(reading) {
      if (text.trim() === "") throw new InputError("EMPTY_INPUT", "The sheet is empty.");
      return readCsv(text, reading, isNumber);
    },
  }));
}

function layersOfText(content: Content, reading: Reading): Layer[] {
  const declared = typeof content === "string" ? undefined : declaredEncoding(content);
  const text = decode(content, { ...reading, encoding: reading.encoding ?? declared });
  const format = reading.format ?? formatOfText(text);
  if (format === "kml") return layersOfGroups(readKml(text, reading));
  if (format === "gpx") return layersOfGroups(readGpx(text));
  if (format !== "json") return [{ name: "", read: (reading) => readText(text, reading) }];
  const value = parseJson(text);
  if (!isRecord(value) || value.type !== "Topology") {
    return [{ name: "", read: (reading) => fromJson(value, reading) }];
  }
  const names = Object.keys(isRecord(value.objects) ? value.objects : {});
  if (names.length === 0) throw new InputError("EMPTY_INPUT", "The TopoJSON has no objects.");
  return names.map((name) => ({
    name,
    read: (reading) => withNames(readTopologyObject(value, name), reading),
  }));
}

function layersOfGroups(groups: Groups): Layer[] {
  if (groups.size === 0) groups.set("", []);
  return Array.from(groups, ([name, features]) => ({
    name: name || (groups.size > 1 ? "Document" : ""),
    read: (reading) => withNames(withCrs(collection(features), LONLAT), reading),
  }));
}
