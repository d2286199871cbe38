// Takes the GeoJSON that the readers return apart into what the map can edit.
import { arrayIn, forEachGeometry, type Geometry } from "../../../lib/input/geojson.ts";
import { ResultFilter } from "../../../lib/input/own_results.ts";
import { isFloorKey } from "../../../lib/input/polygon_input.ts";
import { show } from "../../../lib/input/wording.ts";
import { isInDegrees } from "./geojson.ts";
import { Fault } from "./graphql.ts";
import type { DrawnPlace, Figure, Places, Point, Properties, ShapeLayer } from "./scene.ts";

/** What a file holds. */
export interface Contents {
  readonly points: readonly { position: Point; properties?: Properties }[];
  readonly areas: readonly (DrawnPlace & { polygons: Point[][][] })[];
  readonly lines: readonly DrawnPlace[];
  /** For each feature with no position, its place in its table if it has one. */
  readonly blanks: readonly (string | undefined)[];
  /** What the user should know of a result of ours that is read back. */
  readonly doubts: readonly string[];
  /** As in a `Source`. */
  readonly crs: unknown;
}

const listOf = (value: unknown) => arrayIn(value, "Each level of the coordinates");

function pointOf(value: unknown): Point {
  const [x, y] = listOf(value) as number[];
  if (Number.isFinite(x) && Number.isFinite(y)) return [x, y];
  throw new Fault(`The position ${show(value)} is not two finite numbers.`);
}

function linesOf(value: unknown): Point[][] {
  return listOf(value).map((line) => listOf(line).map(pointOf)).filter(({ length }) => length > 0);
}

/** The geometries in an object. One of our own results gives its centers, or its points and its region. */
function geometriesIn(root: unknown, ofResult: "center" | "point") {
  const filter = new ResultFilter(ofResult), passed: Geometry[] = [];
  const isRegion = ({ properties }: Geometry) =>
    ofResult === "point" && (properties as Properties)?.kind === "region";
  forEachGeometry(root, (one) => passed.push(...isRegion(one) ? [one] : filter.pass(one)));
  const all = passed.filter((one) => isRegion(one) || one.type === "Point" || !filter.disowns(one));
  return { all, doubts: filter.warnings.map(({ message }) => message) };
}

/** The one `crs` of a file. With none, it is lon/lat only if every position is in range. */
function crsOf(geometries: readonly Geometry[], positions: readonly Point[]): unknown {
  if (new Set(geometries.map(({ crs }) => JSON.stringify(crs))).size > 1) {
    throw new Fault("The features have different coordinate systems. Convert them to one.");
  }
  const crs = geometries[0]?.crs;
  return crs === undefined && !positions.every(isInDegrees) ? null : crs;
}

/** The points, areas and lines of a GeoJSON object. */
export function contentsOf(root: unknown, ofResult: "center" | "point" = "point"): Contents {
  const { all, doubts } = geometriesIn(root, ofResult);
  const isPlaced = ({ coordinates }: Geometry) => coordinates.length > 0;
  const used = all.filter(isPlaced);
  const ofType = (name: string) =>
    used.filter(({ type }) => type!.endsWith(name)).map(({ type, coordinates, properties }) => ({
      geometry: { type, coordinates },
      properties: (properties ?? undefined) as Properties | undefined,
      members: type === name ? [coordinates] : coordinates,
    }));
  const points = ofType("Point").flatMap(({ members, properties }) =>
    members.map((member) => ({ position: pointOf(member), properties }))
  );
  const lines = ofType("LineString").map((line) => ({ ...line, lines: linesOf(line.members) }));
  const areas = ofType("Polygon").map((area) => {
    const polygons = area.members.map(linesOf);
    return { ...area, polygons, lines: polygons.flat() };
  });
  const positions = [...areas, ...lines].flatMap((place) => place.lines.flat())
    .concat(points.map(({ position }) => position));
  const blanks = all.filter((geometry) => !isPlaced(geometry)).map(({ blankRow }) => blankRow);
  return { points, areas, lines, blanks, doubts, crs: crsOf(used, positions) };
}

function opened(ring: readonly Point[]): readonly Point[] {
  return ring.length > 1 && String(ring[0]) === String(ring.at(-1)) ? ring.slice(0, -1) : ring;
}

function floorIn(properties: Properties = {}): Properties | undefined {
  const said = Object.entries(properties).filter(([key]) => isFloorKey(key));
  return said.length > 0 ? Object.fromEntries(said) : undefined;
}

function ringsOf({ areas }: Contents, outer: Figure["kind"], inner?: Figure["kind"]): Figure[] {
  return areas.flatMap(({ polygons, properties }) => {
    const floor = floorIn(properties);
    return polygons.flatMap((rings) =>
      rings.slice(0, inner ? undefined : 1)
        .map((ring, at): Figure => ({ kind: at ? inner! : outer, vertices: opened(ring), floor }))
    );
  });
}

function strokesOf({ lines }: Contents, kind: Figure["kind"]): Figure[] {
  return lines.flatMap(({ lines, properties }) =>
    lines.map((vertices) => ({ kind, vertices, floor: floorIn(properties) }))
  );
}

/** A file's shapes, as the figures of a layer. A polygon with no areas is its closed lines. */
export function figuresOf(contents: Contents, layer: ShapeLayer): Figure[] {
  if (layer === "obstacles") {
    return ringsOf(contents, "obstacle", "yard").concat(strokesOf(contents, "wall"));
  }
  if (layer === "doors") {
    const marks = contents.points.map(({ position, properties }): Figure => (
      { kind: "door", vertices: [position], floor: floorIn(properties) }
    ));
    return ringsOf(contents, "doorway").concat(strokesOf(contents, "door"), marks);
  }
  if (contents.areas.length > 0) return ringsOf(contents, "outline", "hole");
  return strokesOf(contents, "outline").flatMap((line) => {
    const vertices = opened(line.vertices);
    return vertices !== line.vertices && vertices.length >= 3 ? { ...line, vertices } : [];
  });
}

/** A file's points, with its areas and lines as places too. */
export function placesOf({ points, areas, lines }: Contents): Omit<Places, "source"> {
  return {
    positions: points.map(({ position }) => position),
    properties: points.map(({ properties }) => properties),
    drawn: [...areas, ...lines].map(({ geometry, properties, lines }) => (
      { geometry, properties, lines }
    )),
  };
}
