// What build.ts packs into the page.
import { byId } from "./dom.ts";
import type { Layer } from "./scene.ts";

/** A line or a list of places, as steps from each position to the next, x and y in turn. */
export type Steps = readonly number[];

/** Places with their names, if they have any. */
export interface PackedPlaces {
  readonly steps: Steps;
  readonly names: readonly string[];
  readonly populations?: readonly number[];
}

/** A real coast. A step of 1 is one part in `perUnit` of a degree, or of a planar unit. */
export interface PackedCoast {
  readonly perUnit: number;
  readonly rings: readonly Steps[];
  readonly points: PackedPlaces;
  readonly existing?: PackedPlaces;
  readonly sites?: PackedPlaces;
}

/** The real coasts, the layers of the office, and the entries of `FILE_FORMATS` that can be read. */
export const PAGE_DATA: {
  readonly coasts: Record<"huron" | "croatia" | "sulawesi" | "maryland", PackedCoast>;
  readonly office: Partial<Record<Layer, object>>;
  readonly formats: readonly { name: string; extensions: readonly string[] }[];
} = JSON.parse(byId("page-data").textContent!);
