// What the page asks, and what it keeps of the server's answers.
import type { Plan, Question, Trip as PointTrip } from "../../../mod.ts";
import type { OptionName } from "../../../lib/options/table.ts";
import type { AnyScore } from "../../../lib/output/subject.ts";
import type { Said } from "./graphql.ts";
import type { Layer, Point, Scene } from "./scene.ts";

/** Two positions in the hull's `extremes`, which cut it into the chains j+1..i and i+1..j. */
export interface Pair {
  readonly i: number;
  readonly j: number;
}

/** The settings that belong to a question and its outputs. */
type Term = "k" | "reach" | "decimal" | "maxWork" | OptionName<"question" | "output">;

/** What is asked about the scene, and how it is shown. Each term is the text of its control. */
export interface Asking extends Readonly<Partial<Record<Term, string>>> {
  readonly mode: "place" | "paper";
  readonly kind: Question["kind"];
  readonly serve: "points" | "everywhere";
  /** Where new centers may go. With no sites in the scene, "sites" is anywhere. */
  readonly among: "sites" | "points" | "anywhere";
  /** Other plans for the report to compare with, each with its centers as GeoJSON. */
  readonly compare?: readonly { readonly name: string; readonly centers: object }[];
  /** What is shaded around the centers of points. */
  readonly shading: "disks" | "serviceAreas";
  /** If undefined, the best pair. */
  readonly pair?: Pair;
  /** If undefined, the least radius for the pair. */
  readonly r?: number;
}

/** All of the user's work. It is plain data, which is undone, kept, saved and reopened as one. */
export interface Job {
  readonly scene: Scene;
  readonly question: Asking;
}

/** One file or the parts of one Shapefile, with the options to read it by. */
export interface Upload {
  readonly files: readonly File[];
  readonly options: Readonly<Record<string, unknown>>;
}

/** What can fill a layer of the scene: a file, a layer in it, or one kind of shape in either. */
export interface Item {
  readonly upload: Upload;
  /** The name of its layer, if the file has several. */
  readonly layer?: string;
  /** The kind of shape that it is, where that is known and may be one of several. */
  readonly shape?: "areas" | "lines" | "points";
  /** What it holds, in words. */
  readonly facts: string;
  /** The conditions that would each pick one level of it. */
  readonly levels: readonly string[];
  /** What it is opened as. With none it is left out. */
  readonly role?: Layer;
}

/** Some items that are opened together, and the condition that their features must meet. */
export interface Batch {
  readonly items: readonly Item[];
  readonly where?: string;
}

/** The rings of a polygon. */
export type Rings = readonly (readonly Point[])[];

/** A GeoJSON Polygon. */
export interface Disk {
  readonly coordinates: Rings;
}

/** The way from a center to the point or the place that it serves worst. */
export type Trip = Omit<PointTrip, "point"> & { readonly point?: number };

type AsInModule = "radius" | "centers" | "lowerBound" | "optimal" | "scaleError" | "existing";

/** The fields of the schema's `Cover` or `AreaCover` that the page asks for. */
export interface Cover extends Pick<Plan, AsInModule | "siteIndices" | "sites"> {
  readonly objective: { readonly value: number; readonly bound: number };
  readonly score?: AnyScore | null;
  readonly countLowerBound: number | null;
  readonly stopReason: "WORK" | "STOPPED" | "TIE" | null;
  readonly warnings: readonly Said[];
  readonly listings?: readonly ({ readonly name: string | null } | null)[] | null;
  readonly disks?: readonly Disk[] | null;
  readonly serviceAreas?: readonly { readonly coordinates: readonly Rings[] }[] | null;
  readonly trips: readonly Trip[] | null;
  /** These five are for points only. */
  readonly capacities?: readonly (number | null)[] | null;
  readonly tripLengths?: readonly (number | null)[] | null;
  readonly assignment?: readonly number[];
  readonly witness?: readonly number[];
  readonly landmarks?: readonly ({ name: string; distance: number } | null)[] | null;
  /** These three are for an area only. */
  readonly witnessPoints?: readonly Point[];
  readonly servedParts?: readonly number[];
  readonly region?: { readonly polygons: readonly Rings[] };
}

/** The fields of the schema's `Problem` that the page asks for. */
export interface Prepared {
  /** The parts in use, where they may differ from the polygon as drawn. */
  readonly polygons?: readonly Rings[];
  /** Only where points may have been snapped or dropped, or taken from areas. */
  readonly points?: readonly (Point | null)[];
  /** These two only where points were taken from areas. */
  readonly givenPoints?: readonly Point[];
  readonly names?: readonly (string | null)[];
}

/** The paper's steps that depend on the scene alone. */
export interface Steps {
  readonly hull: { readonly extremes: readonly number[]; readonly boundary: readonly Point[] };
  /** Each with its least radius, where that has been found. */
  readonly pairs: readonly (Pair & { readonly radius?: number })[];
  /** The radius of the two-center, if it was proven. */
  readonly optimum?: number;
  /** A radius that is more than enough for every pair. */
  readonly ample: number;
  readonly warnings: readonly Said[];
}

/** The decision for one pair and one radius. */
export interface Trial extends Pair {
  readonly r: number;
  /** The least radius for the pair, if it was proven. */
  readonly least?: number;
  /** Null if r is too small. */
  readonly centers: readonly Point[] | null;
  readonly disks: readonly Disk[];
}

/** All that the page shows of an answer, with what was asked. */
export interface Answer extends Job {
  readonly prepared: Prepared;
  readonly cover?: Cover;
  readonly steps?: Steps;
  readonly trial?: Trial;
  readonly warnings: readonly Said[];
  /** Whether it was cut short to keep up with a drag, so that asking again would give more. */
  readonly hurried: boolean;
}
