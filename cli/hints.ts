import { InputError, reword, type Warning } from "../mod.ts";
import { parse } from "node:path";
import { EXIT, Failure } from "./failure.ts";
import { flagFor, FLAGS } from "./flags.ts";

/** Refusals that no change to the files would lift. */
const USAGE_CODES = ["INVALID_OPTION", "INVALID_K", "INVALID_RADIUS", "INVALID_QUESTION"];

/** An argument as a shell takes it. */
export function quoted(text: string): string {
  return /^[\p{L}\p{N}_.,:/=+-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** An option of the library as a flag. A length gets its unit, if lengths are `inMetres`. */
export function flagOf(option: string, value: string | undefined, inMetres: boolean): string {
  const flag = flagFor(option);
  if (value === undefined || FLAGS[option]?.takes === "switch") return flag;
  // A warning about the polygon offers its open lines as walls.
  if (option === "layer" && value === "open-lines") return `${flag} obstacles=open-lines`;
  if (!inMetres || !takesLength(option)) {
    return `${flag} ${option === "layer" ? value : quoted(value)}`;
  }
  return `${flag} ${Number(value) < 1000 ? `${value}m` : `${Number(value) / 1000}km`}`;
}

/** Whether the value of an option is a length. */
export function takesLength(option: string): boolean {
  return FLAGS[option]?.takes === "length" || FLAGS[option]?.takes === "trip";
}

/** A refusal or a warning of the library, with flags for its options. */
export function inFlags(said: InputError | Warning, inMetres: boolean = false): string {
  return reword(said, { option: (option, value) => flagOf(option, value, inMetres) });
}

/** The exit status for a refusal by the library. */
export function exitCodeOf({ code }: InputError): number {
  return USAGE_CODES.includes(code) ? EXIT.badUsage : EXIT.badInput;
}

/** A refusal by the library as the command reports it. Other errors pass through. */
export function restated(error: unknown): unknown {
  return error instanceof InputError ? new Failure(exitCodeOf(error), inFlags(error)) : error;
}

/** What is said of a file, after its name. A line for GDAL gets that name too, so it runs as given. */
export function about(path: string, message: string): string {
  if (path === "-") {
    const later = "save it as a file and give that, to get the line for it.";
    return `standard input: ${message.replace(/ogr2ogr .*FILE.*/, later)}`;
  }
  const stem = parse(path).name.replace(/^-+|\.(shp|gdb)$/gi, "");
  const named = message.replace(
    /(ogr2ogr (?:-t_srs \S+ )?)[a-z]+(\.\S+) FILE(\/.*)?/g,
    (_, start, ending, member = "") => {
      // GDAL opens only the .shp of a Shapefile, and must be told to look into most archives.
      const file = path.replace(/\.(dbf|prj|cpg|shx)$/, ".shp").replace(/^-/, "./-");
      const isArchive = member !== "" || /(?<!\.shp|\.gdb)\.zip$/i.test(file);
      const source = isArchive ? `/vsizip/${file}${member}` : file;
      return `${start}${quoted(`${stem}-converted${ending}`)} ${quoted(source)}`;
    },
  );
  return `${path}: ${named}`;
}

/** A warning of the library in flags. One that offers a line for GDAL is about the polygon's file. */
export function warningOf(said: Warning, inMetres: boolean, polygonPath: string): string {
  const message = inFlags(said, inMetres);
  return said.code === "MAP_LENGTHS" ? about(polygonPath, message) : message;
}

/** Whether a refusal that came up over another file is of the polygon's coordinate system. */
export function isOfPolygon({ code, message }: InputError): boolean {
  return code === "UNSUPPORTED_CRS" && message.startsWith("The polygon");
}
