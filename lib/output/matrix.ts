// The table of trips between two lists of points, written a row at a time.
import { readBudget } from "../api/arguments.ts";
import { readContents } from "../api/contents.ts";
import { locateLists, rowsBetween } from "../api/distances.ts";
import { AVOID } from "../api/filled_holes.ts";
import { pathBetween, type Stop } from "../api/path.ts";
import type { Region } from "../api/region.ts";
import type { WorkBudget } from "../base/budget.ts";
import { say } from "../base/phrase.ts";
import type { Point } from "../base/point.ts";
import { distinct, firstOfEach, type Warning, warning } from "../base/warning.ts";
import { nameIn } from "../input/points_input.ts";
import type { PointsInput } from "../input/types.ts";
import { tightGapWarning, type TripEnds } from "../prepare/clearance/tight_gaps.ts";
import type { Embedding } from "../prepare/coordinates/embedding.ts";
import { DEGREES, type Graticule, webMercator } from "../prepare/coordinates/graticule.ts";
import { Projection, scaleWithin } from "../prepare/coordinates/projection.ts";
import type { PreparedPoints } from "../prepare/points/prepared_points.ts";
import { axesOf, csvCell, csvLine, marked } from "./csv_cells.ts";
import { readStyle, type SvgOptions } from "./display.ts";
import { Geometries } from "./feature.ts";
import { crsMember } from "./geojson.ts";
import { featureLines } from "./printable.ts";
import { LengthWriter } from "./quantities.ts";

/** A line for each pair, a line for each origin with a column for each destination, or the paths. */
export type MatrixFormat = "csv" | "square" | "geojson";

/** The options of `matrixReport`. With a speed, the square form holds minutes in place of lengths. */
export interface MatrixOptions extends Pick<SvgOptions, "speed" | "delay" | "maxWork"> {
  /** Whether a CSV starts with the mark by which Excel knows UTF-8. */
  readonly excel?: boolean;
  /** Called after each origin. */
  readonly onRow?: (done: number, all: number) => void;
}

/** A point that was not dropped. */
interface End extends Stop {
  readonly index: number;
  /** Its name, or else its index. */
  readonly name: string;
  readonly embedding: Embedding;
}

interface TripMatrix {
  readonly region: Region;
  readonly from: readonly End[];
  readonly to: readonly End[];
  /** Each origin, with its trips to the destinations. */
  readonly rows: Iterable<[origin: End, trips: Float64Array]>;
  readonly write: LengthWriter;
}

/**
 * The trips from some points to others, or among themselves, in pieces. The lists are refused at
 * once. Dropped points are left out, and a trip is blank where there is no way.
 */
export function matrixReport(
  format: MatrixFormat,
  region: Region,
  origins: PointsInput,
  destinations: PointsInput = origins,
  options: MatrixOptions = {},
): { pieces: Iterable<string>; warnings: () => Warning[] } {
  const maxWork = readBudget(options);
  const lists = locateLists(readContents(region, undefined), origins, destinations, { maxWork });
  const from = endsOf(lists[0]);
  const to = destinations === origins ? from : endsOf(lists[1]);
  const write = new LengthWriter(readStyle(options, region.unit));
  function* rows(): TripMatrix["rows"] {
    let done = 0;
    const all = rowsBetween(...lists, maxWork);
    for (let index = 0; done < from.length; index++) {
      const row: Float64Array = all.next().value;
      if (index !== from[done].index) continue;
      yield [from[done++], Float64Array.from(to, (end) => row[end.index])];
      options.onRow?.(done, from.length);
    }
  }
  const matrix = { region, from, to, write, rows: rows() };
  const head = { type: "FeatureCollection", ...crsMember(region) };
  const pieces = format === "geojson"
    ? featureLines(head, pathFeatures(matrix, maxWork))
    : marked(format === "square" ? squareLines(matrix) : longLines(matrix), options.excel);
  const ofTrips = () => lists[0].region.work.charging(maxWork, () => tripWarnings(...lists));
  return { pieces, warnings: () => distinct(lists.flatMap((it) => it.warnings)).concat(ofTrips()) };
}

/** Why some trips may be shorter than they can really be. */
function tripWarnings(from: PreparedPoints, to: PreparedPoints): Warning[] {
  const targets = new Map(to.groups.map(({ part, demand }) => [part, demand]));
  return firstOfEach(from.groups.flatMap(({ part, demand }) => {
    const ends = targets.get(part);
    if (!ends) return [];
    function* trips(): TripEnds {
      for (let i = 0; i < demand.size; i++) {
        const start = demand.at(i);
        for (let j = from === to ? i + 1 : 0; j < ends!.size; j++) yield [start, ends!.at(j)];
      }
    }
    const crossing = say`A trip may cross a filled hole. To go around holes, use ${AVOID}.`;
    return tightGapWarning(part, from.region.unit, trips())
      .concat(part.filledHoles.length > 0 ? warning("TRIP_CROSSES_HOLE", crossing) : []);
  }));
}

function endsOf(points: PreparedPoints): End[] {
  return Array.from({ length: points.size }, (_, index) => index).flatMap((index) => {
    const position = points.position(index);
    if (!position) return [];
    const { demand, part: { embedding } } = points.groupOf(index);
    const name = nameIn(points.given.properties[index]) ?? String(index);
    return { index, name, position, embedding, located: demand.at(points.pointOf(index)) };
  });
}

/**
 * Measures straight lines from an origin. Within its part they are on the same plane as the trips, so
 * that a trip with nothing in its way is its straight line. Other parts have planes of their own.
 */
function straightFrom(
  { position, embedding, located }: End,
  { region }: TripMatrix,
): (to: End) => number {
  const apart = region.inMetres
    ? metresFrom(position, region.coordinates === "lonlat" ? DEGREES : webMercator())
    : ([x, y]: Point) => Math.hypot(x - position[0], y - position[1]);
  return (to) =>
    to.embedding === embedding
      ? embedding.unit * Math.hypot(to.located.x - located.x, to.located.y - located.y)
      : apart(to.position);
}

/** The projection about a position keeps every length that starts there. */
function metresFrom(position: Point, graticule: Graticule): (to: Point) => number {
  const origin = graticule.toLonLat(...position);
  const projection = new Projection(origin, graticule);
  return (to) => {
    const latitudes = [origin[1], graticule.toLonLat(...to)[1]];
    const { metres } = scaleWithin(Math.min(...latitudes), Math.max(...latitudes), Number.EPSILON);
    return metres * Math.hypot(...projection.forward(...to));
  };
}

function* longLines(matrix: TripMatrix): Generator<string> {
  const { region, to, rows, write } = matrix;
  const [, , unit] = axesOf(region);
  const time = write.pace ? ["trip_min"] : [];
  yield csvLine([
    "from",
    "to",
    `trip${unit}`,
    `straight${unit}`,
    ...time,
    "from_index",
    "to_index",
  ]);
  const names = to.map(({ name }) => csvCell(name));
  for (const [origin, trips] of rows) {
    const [name, straightTo] = [csvCell(origin.name), straightFrom(origin, matrix)];
    // There may be many millions of lines, so each name is made into a cell only once.
    for (const [i, end] of to.entries()) {
      // Rounding must not make a trip look shorter than its straight line.
      const lengths = `${csvCell(trips[i])},${csvCell(Math.min(trips[i], straightTo(end)))}`;
      const minutes = write.pace ? `${csvCell(write.minutes(trips[i]))},` : "";
      yield `${name},${names[i]},${lengths},${minutes}${origin.index},${end.index}\n`;
    }
  }
}

function* squareLines({ from, to, rows, write }: TripMatrix): Generator<string> {
  // With an empty first heading, R and pandas take the first column for the names of the rows.
  yield csvLine(["", ...distinctNames(to)]);
  const names = distinctNames(from).values();
  for (const [, trips] of rows) {
    yield csvLine([names.next().value, ...trips.map((trip) => write.minutes(trip) ?? trip)]);
  }
}

/** R refuses a table in which two rows have one name, so a name that repeats gets its point's index. */
function distinctNames(ends: readonly End[]): string[] {
  const uses = new Map<string, number>();
  for (const { name } of ends) uses.set(name, (uses.get(name) ?? 0) + 1);
  return ends.map(({ name, index }) => uses.get(name)! > 1 ? `${name} (${index})` : name);
}

function* pathFeatures(matrix: TripMatrix, maxWork: WorkBudget | undefined): Generator<object> {
  const { region, from, to, rows, write } = matrix;
  const shapes = new Geometries(region.coordinates);
  for (const [origin, trips] of rows) {
    const { embedding } = origin;
    const straightTo = straightFrom(origin, matrix);
    for (const [i, end] of to.entries()) {
      const distance = trips[i];
      // A line of no length is not valid in a GIS, and within one list the way back is the same line.
      if (distance === 0 || distance === Infinity || (from === to && end.index <= origin.index)) {
        continue;
      }
      const path = embedding.domain.work.charging(
        maxWork,
        () => pathBetween(embedding, origin, end),
      );
      const properties = {
        ...{ from: origin.name, to: end.name },
        ...{ distance, straight: Math.min(distance, straightTo(end)) },
        ...write.pace && { tripMinutes: write.minutes(distance) },
        ...{ fromIndex: origin.index, toIndex: end.index },
      };
      yield { type: "Feature", geometry: shapes.line(path), properties };
    }
  }
}
