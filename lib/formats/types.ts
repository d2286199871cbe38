import type { Phrase } from "../base/phrase.ts";
import type { DecimalMark } from "./numbers.ts";

/** The formats that the readers know. `"csv"` covers every separator; `"json"` covers GeoJSON. */
export type ReadFormat = "geojson" | "json" | "wkt" | "csv";

/** What to tell a reader when a file does not say it clearly. */
export interface ReadOptions {
  /** The format. It is detected from the content by default. */
  readonly format?: ReadFormat;
  /** The column of x or longitude: its heading, or its position counted from 1. */
  readonly xColumn?: string | number;
  /** The column of y or latitude: its heading, or its position counted from 1. */
  readonly yColumn?: string | number;
  /** The column, or the GeoJSON property, that names each point. */
  readonly nameColumn?: string | number;
  /** The decimal mark of a table, for when its numbers leave that open, as `1,234` does. */
  readonly decimal?: "point" | "comma";
  /** The code page of bytes that are not UTF-8 or UTF-16, such as `"windows-1250"`. */
  readonly encoding?: string;
}

/** One reading of one source: what is wanted of it, and where to say what was assumed. */
export interface Reading extends ReadOptions {
  /** A plain list of positions is a ring to one caller and loose points to another. */
  readonly want: "polygon" | "points";
  readonly warn: (code: string, message: Phrase | string) => void;
}

/** A GeoJSON object whose members are unchecked. `Region` and `Problem` check them. */
export type Geodata = Record<string, unknown>;

/** Which columns of a table mean what, counted from 0. It has `x` and `y`, or `geometry`. */
export interface Columns {
  readonly x?: number;
  readonly y?: number;
  /** A column of WKT. */
  readonly geometry?: number;
  readonly name?: number;
  /** Whether the headings say longitude and latitude. */
  readonly lonlat: boolean;
}

/** One point, vertex or geometry of a table. */
export interface Row {
  /** Its line or record, from 1. */
  readonly number: number;
  readonly cells: readonly string[];
  /** What it says besides where it is. */
  readonly properties: Geodata;
}

/** Whether the cell on a line was saved as a number, and so has a decimal point beyond doubt. */
export type IsNumber = (line: number, column: number) => boolean;

/** Rows whose columns are known, from CSV or from JSON records. */
export interface Table {
  /** What a row is called in messages. */
  readonly unit: "line" | "record";
  readonly headings: readonly string[];
  /** The line of units under the headings, if there is one. */
  readonly units?: readonly string[];
  readonly columns: Columns;
  readonly rows: readonly Row[];
  /** The decimal mark that goes with this kind of file. */
  readonly usualDecimal: DecimalMark;
  /** In a workbook, where only the cells of text have a mark in doubt. */
  readonly isNumber?: IsNumber;
}
