// The costliest parts that no point is in, and that are only described or drawn.
import type { Limits } from "../../server/mod.ts";
import * as shapes from "../fixtures/shapes.ts";
import type { Pair, Pairs } from "../fixtures/shapes.ts";
import { over } from "../server/client.ts";
import { box, cells, polygons } from "./worst_regions.ts";
import { aliases, horseshoe, list, type Requests, rounded } from "./worst_requests.ts";

/** The requests, each as large as `limits` allow. */
export function worstIdleParts({ maxVertices: n, maxAliases }: Limits): Requests {
  const warned = (rings: Pairs[]): [string, object] => [
    `query ($g: PolygonInput!) { region(polygon: $g) { ${
      aliases(maxAliases, () => "warnings { code }")
    } } }`,
    { g: polygons(rings) },
  ];
  const drawn = (polygon: object, list: Pairs): [string, object] => [
    over(`oneCenter(problem: $p) { ${aliases(maxAliases, () => "svg")} }`),
    { p: { polygon, points: { list } } },
  ];
  return {
    "idle: warnings of islets in a ring": () =>
      warned([
        rounded(horseshoe(n / 2)),
        ...cells(n / 25).map(([x, y]) => box(x / 1e6, y / 1e6, 1e-7, 1e-7)),
      ]),
    "idle: warnings of islets in a star": () =>
      warned([
        rounded(shapes.star(n / 2)),
        ...shapes.circlePoints(n / 25, 0.9).map(([x, y]) => box(x, y, 1e-9, 1e-9)),
      ]),
    "idle: warnings of long slivers": () =>
      warned(list(n / 15, (at) => rounded([[at, 0], [at + 0.5, 0], [at + n, n]]))),
    "idle: a map of the most islets": () =>
      drawn(
        polygons([
          box(-200, 0, 199, 199),
          ...cells(n / 4 - 1).map(([x, y]) => box(x, y, 0.5, 0.5)),
        ]),
        [[-9, 9]],
      ),
    "idle: a map of the most islets in lon/lat": () => {
      const islets = cells(n / 3 - 2).map(([x, y]) => [box(x / 20, y / 20, 0.02, 0.02).slice(1)]);
      const coordinates = [[rounded([[-1, -1], [9, -1], [-1, -0.9], [-1, 9], [-2, 9]])], ...islets];
      return drawn({ geojson: { type: "MultiPolygon", coordinates } }, [[-1.01, 5]]);
    },
    "idle: a map beside a part with long edges in lon/lat": () => {
      const zigzag = list(n - 9, (at): Pair => [at % 2 ? 170 : 1.01, 80 * at / n]);
      const coordinates = [[box(0, 0, 1, 1)], [rounded([...zigzag, [175, 80], [175, -1]])]];
      return drawn({ geojson: { type: "MultiPolygon", coordinates } }, [[0.5, 0.5]]);
    },
    "idle: positions far round the globe": () => [
      `query ($g: PolygonInput!) { contains(polygon: $g, coordinates: LONLAT, point: [3.6e19, 0.5]) }`,
      { g: polygons([box(0, 0, 1, 1), box(2, 0, 1, 1)]) },
    ],
  };
}
