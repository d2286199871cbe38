// The pieces that the map is drawn from. They are in pixels, so they keep their size at any zoom.
import { coloursOf as paletteFor, PALETTE } from "../../../lib/output/palette.ts";
import { svg } from "./dom.ts";
import type { Point } from "./scene.ts";
import type { Disk } from "./types.ts";
import { gap, lineToScreen, toScreen, type View } from "./view.ts";

const written = ([x, y]: Point): string => `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;

/** The class of each center in colours.css, which has the colours of every other map in their order. */
export function coloursOf(centers: readonly Point[]): string[] {
  return paletteFor(centers).map((colour) => `colour-${PALETTE.indexOf(colour)}`);
}

/** Whether a pixel is on the map, at least `inset` from its edge. */
export function isOnMap({ width, height }: View, [x, y]: Point, inset = 0): boolean {
  return x >= inset && y >= inset && x <= width - inset && y <= height - inset;
}

/**
 * One path through several lines, without the vertices that are too close together to see. With the
 * `end` "Z" each is closed, and with "h0" a line of one vertex shows as a dot.
 */
export function lines(
  view: View,
  kind: string,
  all: readonly (readonly Point[])[],
  end: "" | "Z" | "h0" = "",
): SVGElement {
  const parts = all.filter((line) => line.length > 0).map((line) => {
    const kept: Point[] = [];
    lineToScreen(view, line).forEach((pixel, at) => {
      if (at === 0 || at === line.length - 1 || gap(pixel, kept.at(-1)!) > 0.6) kept.push(pixel);
    });
    return `M${kept.map(written).join("L")}${end}`;
  });
  return svg("path", { class: kind, d: parts.join("") });
}

/** Path data that draws a dot at each position on the map, with at most one to a pixel. */
export function dots(view: View, positions: readonly Point[], shape = "h0"): string {
  const taken = new Map<number, Point>();
  for (const position of positions) {
    const pixel = toScreen(view, position);
    if (isOnMap(view, pixel, -8)) {
      taken.set(Math.round(pixel[0]) * 1e5 + Math.round(pixel[1]), pixel);
    }
  }
  return Array.from(taken.values(), (pixel) => `M${written(pixel)}${shape}`).join("");
}

/** A circle around a position. */
export function ring(view: View, kind: string, position: Point, r: number): SVGElement {
  const [cx, cy] = toScreen(view, position);
  return svg("circle", { class: kind, cx, cy, r });
}

const BADGE_SHAPES = {
  center: () => svg("circle", { r: 11 }),
  facility: () => svg("rect", { x: -10, y: -10, width: 20, height: 20, rx: 2 }),
  extreme: (text: string) => svg("circle", { r: 7 + 2 * text.length }),
};

/** A marker with a number or a letter on it. */
export function badge(
  view: View,
  shape: keyof typeof BADGE_SHAPES,
  colour: string,
  position: Point,
  text: string,
): SVGElement {
  const transform = `translate(${written(toScreen(view, position))})`;
  const attributes = { class: `${shape} ${colour}`, transform };
  return svg("g", attributes, BADGE_SHAPES[shape](text), svg("text", {}, text));
}

/** A small marker with no number, for where those with one would hide the map. */
export function pin(
  view: View,
  shape: "center" | "facility",
  colour: string,
  position: Point,
): SVGElement {
  const transform = `translate(${written(toScreen(view, position))})`;
  const d = shape === "center" ? "M-4 0h8M0-4v8" : "M-4-4h8v8h-8Z";
  return svg("g", { class: `${shape} pin ${colour}`, transform }, svg("path", { d }));
}

/** One path with a diamond at each position on the map, and at most one to a pixel. */
export function diamonds(view: View, kind: string, positions: readonly Point[]): SVGElement {
  const r = positions.length > 200 ? 3 : 8.5;
  const d = dots(view, positions, `m0 ${-r}l${r} ${r} ${-r} ${r} ${-r} ${-r}Z`);
  return svg("path", { class: kind, d });
}

/** The area within reach of a center. */
export function disk(view: View, colour: string, { coordinates }: Disk): SVGElement {
  return lines(view, `disk ${colour}`, coordinates, "Z");
}
