// @ts-types="@types/shpjs"
import { parseShp } from "shpjs";
import { InputError } from "../../base/errors.ts";
import { largest } from "../../base/lists.ts";
import { isWkt, kindOf } from "../../input/systems.ts";
import { decode } from "../common/decode.ts";
import { collection, feature, nameOfWkt, withCrs, withNames } from "../common/geodata.ts";
import { checkLimit } from "../common/limits.ts";
import { polygonOfRings } from "../common/rings.ts";
import type { Beside, Geodata, Layer, Reading } from "../common/types.ts";
import { damaged, readDbf } from "./dbf.ts";

/** The types of shape. Altitudes add 10 to a type, and measures 20. */
const LINES = 3;
const POLYGONS = 5;
const MULTIPATCH = 31;
const HEADER = 100;

/** The one layer of a Shapefile. Of its files, only the shapes are needed. */
export function shapefileLayers(shp: Uint8Array, _: Reading, beside: Beside): Layer[] {
  return [{ name: "", read: (reading) => readShapefile(shp, beside, reading) }];
}

/** Reads a Shapefile in its own coordinates. Without a .prj they are lon/lat if they can be. */
function readShapefile(shp: Uint8Array, beside: Beside, reading: Reading): Geodata {
  const [shx, dbf, prj, cpg] = [".shx", ".dbf", ".prj", ".cpg"].map(beside);
  const shapes = shapesOf(shx && inOrderOf(shx, shp) || shp, reading);
  const records = dbf ? readDbf(dbf, cpg, reading) : shapes.map(() => ({}));
  if (records.length !== shapes.length) {
    throw damaged(`has ${shapes.length} shapes, but its .dbf has ${records.length} records`);
  }
  const features = records.flatMap((record, at) => record ? [feature(shapes[at], record)] : []);
  const data = withNames(collection(features), reading);
  const system = prj && decode(prj, { ...reading, warn() {} }).trim();
  if (!system) return data;
  if (isWkt(system) || kindOf(system) !== "unknown") return withCrs(data, nameOfWkt(system));
  reading.warn("CRS_UNREAD", "The .prj is not in WKT, so the coordinate system was not read.");
  return data;
}

/**
 * A shape that is edited in place leaves a gap, or moves to the end of the file, and only the index
 * knows. This is the file with its records packed in the index's order, if the index fits it.
 */
function inOrderOf(shx: Uint8Array, shp: Uint8Array): Uint8Array | undefined {
  if (shx.length <= HEADER || (shx.length - HEADER) % 8 !== 0) return undefined;
  const [index, file] = [shx, shp].map((b) => new DataView(b.buffer, b.byteOffset, b.length));
  if (2 * index.getUint32(24) !== shx.length) return undefined;
  const records = [shp.subarray(0, HEADER)];
  let length = HEADER;
  for (let at = HEADER; at < shx.length; at += 8) {
    // Both files count in words of two bytes.
    const [start, words] = [2 * index.getUint32(at), index.getUint32(at + 4)];
    const end = start + 8 + 2 * words;
    if (start < HEADER || end > shp.length || file.getUint32(start + 4) !== words) return undefined;
    if ((length += end - start) > shp.length) return undefined;
    records.push(shp.subarray(start, end));
  }
  // An old index beside a newer file would leave out the shapes that were added since.
  const last = largest(records, ({ byteOffset, length }) => byteOffset + length);
  const end = last - shp.byteOffset;
  if (end + 8 <= shp.length && file.getUint32(end) === records.length) return undefined;
  const packed = new Uint8Array(length);
  records.reduce((at, record) => (packed.set(record, at), at + record.length), 0);
  new DataView(packed.buffer).setUint32(24, length / 2);
  return packed;
}

function shapesOf(shp: Uint8Array, reading: Reading): (Geodata | null)[] {
  const copy = new Uint8Array(shp);
  const view = new DataView(copy.buffer);
  if (copy.length < HEADER || view.getInt32(0) !== 9994) throw damaged("does not start as one");
  const type = view.getInt32(32, true);
  if (type === MULTIPATCH) {
    throw new InputError(
      "UNSUPPORTED_FORMAT",
      "The Shapefile holds 3D surfaces. Flatten it with GDAL: " +
        "ogr2ogr out.gpkg FILE -dim XY -nlt MULTIPOLYGON",
    );
  }
  const length = 2 * view.getInt32(24);
  checkRecords(view, length);
  if (type === 0) return [];
  // shpjs gives a hole to an outline by their boxes alone, and drops one that fits none. Told that
  // the rings are lines, it leaves them as they are. It is not told of altitudes either, which come
  // after all else, and which it looks for past the end of some records.
  const hasRings = type % 10 === POLYGONS;
  view.setInt32(32, hasRings ? LINES : type % 10, true);
  const shapes = attempt(() => parseShp(copy.buffer.slice(0, length)));
  return shapes.map((shape) => {
    if (!shape || !("coordinates" in shape)) return null;
    const { type, coordinates } = shape;
    if (!hasRings) return { type, coordinates };
    const rings = (type === "LineString" ? [coordinates] : coordinates) as unknown[][];
    return polygonOfRings(rings.map((positions) => ({ positions })), reading);
  });
}

/** shpjs stops without a word where a file is cut short. */
function checkRecords(view: DataView, length: number): void {
  if (length > view.byteLength) throw damaged("is shorter than it states");
  checkLimit("items", length / 16);
  let at = HEADER;
  while (at + 12 <= length && view.getInt32(at + 4) > 0) at += 8 + 2 * view.getInt32(at + 4);
  if (at !== length) throw damaged("has a broken record or a gap, or is only an index (.shx)");
}

function attempt<Result>(parse: () => Result): Result {
  try {
    return parse();
  } catch {
    throw damaged("cannot be parsed");
  }
}
