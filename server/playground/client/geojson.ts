// Puts the layers of a scene together as GeoJSON.
import type { GeoJsonInput } from "../../../mod.ts";
import {
  type Figure,
  isLine,
  type Places,
  type Point,
  type Properties,
  type Source,
} from "./scene.ts";

/** The `crs` of plain longitude and latitude. */
export const LONLAT = { type: "name", properties: { name: "urn:ogc:def:crs:OGC:1.3:CRS84" } };

/** Whether a position could be in degrees. */
export function isInDegrees([x, y]: Point): boolean {
  return Math.abs(x) < 180.000001 && Math.abs(y) < 90.000001;
}

/**
 * A file that only seems to be lon/lat stays unmarked, so that the server can doubt it. Once an
 * edit has left the range of degrees it is marked, or the server would take it for a plane.
 */
function crsOf({ crs }: Source, lines: readonly (readonly Point[])[]): unknown {
  return crs === undefined && !lines.every((line) => line.every(isInDegrees)) ? LONLAT : crs;
}

function feature(geometry: object, properties: Properties = {}): object {
  return { type: "Feature", properties, geometry };
}

/** Figures as polygons and lines, each with the floor that it is on if any says. */
export function figuresAsGeoJson(figures: readonly Figure[], source: Source): GeoJsonInput {
  const shapes: { type: string; coordinates: readonly unknown[]; floor?: Properties }[] = [];
  let rings: Point[][] = [];
  for (const { kind, vertices, floor } of figures) {
    const closed = vertices.concat([vertices[0]]);
    if (kind === "hole" || kind === "yard") rings.push(closed);
    else if (!isLine(kind)) shapes.push({ type: "Polygon", coordinates: rings = [closed], floor });
    else if (vertices.length > 1) shapes.push({ type: "LineString", coordinates: vertices, floor });
    else shapes.push({ type: "Point", coordinates: vertices[0], floor });
  }
  const crs = crsOf(source, figures.map(({ vertices }) => vertices));
  if (shapes.every(({ type, floor }) => type === "Polygon" && !floor)) {
    return { type: "MultiPolygon", crs, coordinates: shapes.map(({ coordinates }) => coordinates) };
  }
  const features = shapes.map(({ floor, ...geometry }) => feature(geometry, floor));
  return { type: "FeatureCollection", crs, features };
}

/** Places as features with what `keep` leaves of their properties, or else as bare positions. */
export function placesAsGeoJson(
  { positions, properties, drawn, source }: Places,
  keep?: (own?: Properties) => Properties | undefined,
): GeoJsonInput {
  const crs = crsOf(source, [positions]);
  if (!keep) return { type: "MultiPoint", crs, coordinates: positions };
  const features = positions
    .map((coordinates, index) => feature({ type: "Point", coordinates }, keep(properties[index])))
    .concat(drawn.map((place) => feature(place.geometry, keep(place.properties))));
  return { type: "FeatureCollection", crs, features };
}
