import { largest, sum } from "../base/lists.ts";
import { element, group } from "./markup.ts";
import { linesData, UNITS } from "./path_data.ts";
import type { Scene } from "./scene.ts";
import type { Journey, ServedPoints } from "./served_points.ts";

/** Of more trips than this, an even sample is drawn. */
export const MOST_TRIPS = 3000;
/** The characters of path data for all the trips. */
const ALLOWANCE = 120_000;
/** The widths, in units of path data, of the least flow and of the greatest. */
const THINNEST = 8, WIDEST = 60;

const IN_UNITS = { transform: `scale(${1 / UNITS})`, fill: "none" };

/** Every trip, or the longest of each center. */
export function tripsLayer(scene: Scene): string {
  if (scene.showsAllTrips) return allTrips(scene, scene.points!);
  if (!showsLongestTrips(scene)) return "";
  const { services, view, theme } = scene;
  const lines = services.flatMap(({ trip }) => trip ? [view.line(trip.path)] : []);
  const paint = { ...theme.paint(undefined, "ink"), "stroke-width": lines.length > 12 ? 11 : 17 };
  return element("path", { ...IN_UNITS, ...paint, d: linesData(lines, ALLOWANCE).join("") });
}

/** Where points may be left out, the longest trips lead to those, and would seem to serve them. */
export function showsLongestTrips({ cover, points }: Scene): boolean {
  return cover.radius > 0 && (!points?.mayLeaveOut || cover.flows !== undefined);
}

/** The trips in the colours of their centers. Those that look alike share a path. */
function allTrips({ services, view, cover }: Scene, points: ServedPoints): string {
  const stride = Math.ceil(sum(services, ({ count }) => count) / MOST_TRIPS);
  const drawn: Journey[] = [];
  let turn = 0;
  for (const journey of points.journeys()) {
    if (turn++ % stride === 0 && !points.isLeftOut(journey.point)) drawn.push(journey);
  }
  const heaviest = largest(drawn, ({ weight }) => weight);
  const isCrowd = drawn.length > 500;
  const widest = isCrowd ? WIDEST / 2 : WIDEST;
  const data = linesData(drawn.map((journey) => view.line(points.pathOf(journey))), ALLOWANCE);
  const paths = new Map<string, string>();
  drawn.forEach(({ center, weight }, i) => {
    const share = cover.flows && points.isWeighted ? Math.sqrt(weight / heaviest) : 0;
    const pen = `${services[center].colour.fill} ${
      Math.max(THINNEST, 4 * Math.round(widest * share / 4))
    }`;
    paths.set(pen, (paths.get(pen) ?? "") + data[i]);
  });
  return group(
    { ...IN_UNITS, "stroke-opacity": isCrowd ? 0.3 : 0.7 },
    Array.from(paths, ([pen, d]) => {
      const [stroke, width] = pen.split(" ");
      return element("path", { stroke, "stroke-width": width, d });
    }),
  );
}
