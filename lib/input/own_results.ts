// The GeoJSON and CSV that this project writes hold both centers and points. Read back, they give
// the one or the other. They are known by their properties, which survive a trip through a GIS.
import { type Geometry, isRecord } from "./geojson.ts";

type Properties = Record<string, unknown>;

/** For each kind of feature, properties that nothing else is likely to have together with it. */
const MARKS = new Map([
  ["region", ["fill-opacity"]],
  ["area", ["center", "stroke", "fill-opacity"]],
  ["disk", ["center", "radius", "fill-opacity"]],
  ["trip", ["center", "point", "distance"]],
  ["point", ["point", "witness"]],
  ["center", ["center", "lowerBound", "verdict"]],
]);

/** What a result adds to the properties of a point or a center. */
const ADDED = new Set([
  ...["kind", "point", "center", "distance", "witness", "outside", "existing", "points", "site"],
  ...["radius", "lowerBound", "optimal", "verdict", "near", "nearDistance"],
  ...["givenX", "givenY", "moved", "marker-color", "marker-size"],
]);

/** The same, for the properties that only one of the two has. */
const OF_CENTERS = /^(existing|points|site|radius|lowerBound|optimal|verdict|near|nearDistance)$/;
const OF_POINTS = /^(point|witness|outside)$/;

/** The kind of a feature of a result, or undefined for any other. */
export function kindInResult(properties: unknown): string | undefined {
  if (!isRecord(properties) || typeof properties.kind !== "string") return undefined;
  const isMarked = MARKS.get(properties.kind)?.every((mark) => mark in properties);
  return isMarked ? properties.kind : undefined;
}

/** Picks, from features that may be those of a result, its centers or its points. */
export class ResultFilter {
  /** Whether the input has been seen to hold the other of the two. */
  hasOther = false;
  #isResult = false;
  readonly #wanted: "center" | "point";
  /** The centers that rows of a table have named so far. */
  readonly #named = new Set<string>();
  /** The members of a GeometryCollection share their properties, which may be many. */
  readonly #own = new Map<Properties, Properties>();

  constructor(wanted: "center" | "point") {
    this.#wanted = wanted;
  }

  /** The geometry as it should be read, if it should. */
  pass(geometry: Geometry): Geometry | undefined {
    const { properties } = geometry;
    if (!isRecord(properties)) return geometry;
    if (this.#wanted === "center" && isResultRow(properties)) {
      return this.#newCenter(geometry, properties);
    }
    if (isAreaRow(properties)) {
      return { ...geometry, properties: ownOf({ kind: "center", name: properties.name }) };
    }
    const kind = kindInResult(properties);
    if (kind === undefined) return geometry;
    this.#isResult = true;
    if (kind === this.#wanted) {
      if (!this.#own.has(properties)) this.#own.set(properties, ownOf(properties));
      return { ...geometry, properties: this.#own.get(properties) };
    }
    this.hasOther ||= kind === "center" || kind === "point";
    return undefined;
  }

  /** Whether a shape that has passed is of a result after all: KML and Shapefiles lose its marks. */
  disowns({ properties }: Geometry): boolean {
    return this.#isResult && isRecord(properties) && MARKS.has(properties.kind as string);
  }

  #newCenter(row: Geometry, properties: Properties): Geometry | undefined {
    const coordinates = centerOfRow(properties);
    if (!coordinates || this.#named.has(coordinates.join())) return undefined;
    this.#named.add(coordinates.join());
    const name = properties.center_name ?? properties.center_nam;
    return { ...row, type: "Point", coordinates, properties: ownOf({ kind: "center", name }) };
  }
}

/** Where the center is, if some properties are a row of the table of a cover and have one. */
export function centerOfRow(row: Properties): number[] | undefined {
  const cells = [row.center_lon ?? row.center_x, row.center_lat ?? row.center_y].map(textOf);
  if (!isResultRow(row) || cells.includes("")) return undefined;
  // A spreadsheet may have saved it again with decimal commas.
  return cells.map((cell) => Number(cell.replace(",", ".")));
}

/**
 * Whether some properties are a row of the table of a cover. That of a dropped point has nothing in
 * the columns of its center, and a Shapefile cuts headings to ten letters.
 */
function isResultRow(row: Properties): boolean {
  return "status" in row && "optimal" in row &&
    ["lower_bound", "lower_bound_m", "lower_boun"].some((key) => key in row);
}

/** The table of a cover of an area has a row for each center. */
function isAreaRow(row: Properties): boolean {
  return "existing" in row && "optimal" in row && ("worst_x" in row || "worst_lon" in row);
}

function textOf(cell: unknown): string {
  return typeof cell === "number" || typeof cell === "string" ? String(cell).slice(0, 40) : "";
}

/** The properties that a place had before a result added its own. */
function ownOf(properties: Properties): Properties {
  const foreign = properties.kind === "center" ? OF_POINTS : OF_CENTERS;
  const isAdded = (key: string) => ADDED.has(key) && !foreign.test(key);
  // A number that was a center's name would mislead in the next result.
  const isNumbered = /^(Center|Existing facility) \d+$/.test(textOf(properties.name));
  return Object.fromEntries(
    Object.entries(properties)
      .filter(([key]) => !isAdded(key) && !(key === "name" && isNumbered))
      .map(([key, value]) => [isAdded(key.replace(/^input_/, "")) ? key.slice(6) : key, value]),
  );
}
