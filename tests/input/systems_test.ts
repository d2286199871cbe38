import { assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Problem, readPoints, readPolygon, Region, toGeoJson } from "../../mod.ts";
import { assertRefused, box, codes, polygon } from "../api/helpers.ts";

const inSystem = (name, shape) => ({ ...shape, crs: { type: "name", properties: { name } } });
const point = (x, y) => ({ type: "Point", coordinates: [x, y] });
const wktOf = (ring) => readPolygon(`POLYGON ((${ring.map((vertex) => vertex.join(" "))}))`);
const CHILE = polygon(box(-72, -35, -70, -33));
const STRIP = inSystem("EPSG:32633", polygon(box(5e5, 5e6, 5.1e5, 5.002e6)));

const prj = (meridian, unit) =>
  `GEOGCS["Some",DATUM["D",SPHEROID["S",6378249.2,293.46]],PRIMEM["P",${meridian}],UNIT["U",${unit}]]`;

describe("a named system", () => {
  it("is lon/lat if the registry has it in degrees, whatever its number", () => {
    const geographic = [20001, 20033, 20037, 20038, 20040, 20041, 20043, 3821, 6783, 5498, 9755];
    for (
      const name of [...geographic.map((code) => `EPSG:${code}`), "ESRI:104199", prj(0, 0.0174533)]
    ) {
      const region = new Region(inSystem(name, CHILE));
      assertAlmostEquals(region.distance([-71.5, -34], [-70.5, -34]), 92384, 30, name);
      assertEquals([region.crs, codes(region)], [undefined, []]);
    }
  });

  it("is planar if the registry has it projected, even among the geographic numbers", () => {
    for (const code of [4026, 4037, 4647, 20042]) {
      assertEquals(
        new Region(inSystem(`EPSG:${code}`, polygon(box(0, 0, 9, 9)))).coordinates,
        "planar",
      );
    }
  });

  it("is refused if it is in grads, or on Mars", () => {
    for (
      const name of ["EPSG:4807", "EPSG:4810", "EPSG:7400", "ESRI:104905", prj(2.3, 0.0157079)]
    ) {
      assertRefused(() => new Region(inSystem(name, CHILE)), "UNSUPPORTED_CRS", "ogr2ogr -t_srs");
      const points = inSystem(name, point(-71, -34));
      assertRefused(() => new Problem(CHILE, points), "UNSUPPORTED_CRS", "The points are");
    }
  });

  it("keeps its name if it has another prime meridian, and is not mixed with Greenwich's", () => {
    for (const name of ["EPSG:4806", prj(12.45, 0.0174533)]) {
      const region = new Region(inSystem(name, CHILE));
      assertEquals([region.coordinates, region.crs], ["lonlat", name]);
      const problem = new Problem(region, inSystem(name, point(-71, -34)));
      assertEquals(codes(problem), []);
      assertEquals(toGeoJson(problem, problem.oneCenter()).crs.properties.name, name);
      assertEquals(codes(new Problem(region, readPoints("lon,lat\n-71,-34"))), ["SYSTEMS_DIFFER"]);
    }
  });

  it("is known in every spelling of a crs, and by its definition whatever its title", () => {
    const wkt = (flattening, method, parallel = 0, unit = '"Meter",1.0') =>
      `PROJCS["unknown",GEOGCS["G",DATUM["D",SPHEROID["S",6378137.0,${flattening}]]],` +
      `PROJECTION["${method}"],PARAMETER["Standard_Parallel_1",${parallel}],UNIT[${unit}]]`;
    const lengthIn = (crs) => {
      const region = new Region({ ...polygon(box(1e6, 8.4e6, 1.02e6, 8.41e6)), crs });
      return [Math.round(region.distance([1e6, 8.405e6], [1.02e6, 8.405e6])), ...codes(region)];
    };
    const mercators = [
      "urn:ogc:def:crs,crs:EPSG::3857,crs:EPSG::5773",
      "urn:ogc:def:crs:EPSG:6.18:3:3857",
      "EPSG:3857+5773",
      "EPSG:3857 - WGS 84 / Pseudo-Mercator",
      "+proj=merc +a=6378137 +b=6378137 +lat_ts=0.0 +lon_0=0 +k=1 +units=m +nadgrids=@null",
      wkt("0.0", "Mercator"),
      wkt(298.257223563, "Mercator_Auxiliary_Sphere"),
      3857,
      { type: "EPSG", properties: { code: "3857" } },
      { type: "link", properties: { href: "http://spatialreference.org/ref/epsg/3857/proj4/" } },
      { wkid: 102100 },
    ];
    for (const crs of mercators) assertEquals(lengthIn(crs), [10018], JSON.stringify(crs));
    const others = [
      wkt(298.257223563, "Mercator"),
      wkt("0.0", "Mercator", 10),
      wkt("0.0", "Mercator", 0, '"Foot",0.3048'),
    ];
    for (const crs of others) assertEquals(lengthIn(crs), [20000, "MAP_LENGTHS"], crs);
    assertEquals(lengthIn(wkt("0.0", "Transverse_Mercator")), [20000]);
    for (const name of ["urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5773", "+proj=longlat"]) {
      assertEquals(new Region(inSystem(name, CHILE)).coordinates, "lonlat");
    }
  });

  it("is warned of if it is a map of the world", () => {
    const square = polygon(box(2e6, 8e6, 2.1e6, 8.1e6));
    for (const name of ["EPSG:3395", "EPSG:4087", "ESRI:54009"]) {
      assertEquals(codes(new Region(inSystem(name, square))), ["MAP_LENGTHS"]);
    }
    assertEquals(codes(new Region(inSystem("EPSG:3035", square))), []);
  });
});

describe("points in another system than their polygon", () => {
  it("are refused with both names, whatever is to be done with points outside", () => {
    const cases = [
      [STRIP, readPoints("lat,lon\n45.16,15.01"), 'in lon/lat, but the polygon is in "EPSG:32633"'],
      [STRIP, point(15.01, 45.16), 'in lon/lat, but the polygon is in "EPSG:32633"'],
      // California's system has its origin inland, so degrees taken as metres fall inside.
      [inSystem("EPSG:3310", polygon(box(-1e5, -1e5, 1e5, 1e5))), point(-120.5, 38), "in lon/lat,"],
      [STRIP, inSystem("EPSG:3857", point(1.67e6, 5.6e6)), '"EPSG:3857", but'],
      [
        CHILE,
        inSystem("EPSG:32719", point(3e5, 62e5)),
        '"EPSG:32719", but the polygon is in lon/lat',
      ],
    ];
    for (const [shape, points, words] of cases) {
      for (const outside of ["error", "snap", "drop"]) {
        assertRefused(() => new Problem(shape, points, { outside }), "MIXED_CRS", words);
      }
    }
  });

  it("get no advice to snap, however few they are, if they state none and are far away", () => {
    const nextZone = () => new Problem(STRIP, [[97e4, 502e4], [98e4, 502e4]]);
    assertEquals(assertRefused(nextZone, "POINTS_OUTSIDE", "nowhere near").remedies, []);
  });

  it("are not those whose headings say lon/lat over metres", () => {
    assertEquals(new Problem(STRIP, readPoints("lat,lon\n5001000,501000")).point(0), [
      501000,
      5001000,
    ]);
  });
});

describe("the other reading", () => {
  const coast = (x, y, radius) =>
    Array.from({ length: 200 }, (_, at) => [
      x + radius * Math.cos(at * Math.PI / 100),
      y + radius * Math.sin(at * Math.PI / 100),
    ]);
  const PLANS = [box(0, 0, 12, 8), box(-6, -4, 6, 4), box(1.5, 1, 13.25, 9), coast(15, 15, 15)];
  const PLACES = [
    box(9, 59.5, 12, 60.5),
    box(-3, 4.7, 1, 11),
    coast(-71, -34, 0.01),
    coast(5, 8, 15),
  ];

  it("is named for a plan in GeoJSON, and for a place in WKT or a table", () => {
    for (const ring of PLANS) assertEquals(codes(new Region(polygon(ring))), ["ASSUMED_LONLAT"]);
    for (const ring of PLACES) assertEquals(codes(new Region(wktOf(ring))), ["ASSUMED_PLANAR"]);
    const table = new Region(readPolygon("x,y\n9,59\n12,59\n12,61"));
    assertEquals(table.warnings[0].message.endsWith('use coordinates: "lonlat".'), true);
  });

  it("is named for a plan away from the origin, by its right angles or its points' headings", () => {
    const ell = [[20, 20], [32, 20], [32, 24], [26, 24], [26, 28], [20, 28]];
    assertEquals(codes(new Region(polygon(ell))), ["ASSUMED_LONLAT"]);
    const read = (headings) =>
      codes(new Problem(polygon(box(20, 20, 32, 28)), readPoints(`${headings}\n22,21`)));
    assertEquals([read("x (m),y (m)"), read("X,Y")], [["ASSUMED_LONLAT"], []]);
  });

  it("is not named for a place in GeoJSON, a plan in WKT, or a reading that was chosen", () => {
    const quiet = [
      ...PLACES.map((ring) => new Region(polygon(ring))),
      ...PLACES.map((ring) => new Region(wktOf(ring), { coordinates: "planar" })),
      ...PLANS.map((ring) => new Region(wktOf(ring))),
      ...PLANS.map((ring) => new Region(inSystem("EPSG:4326", polygon(ring)))),
      new Region(polygon(box(178, -17, -178, -16))),
      new Region(wktOf(box(500, 500, 600, 600))),
    ];
    assertEquals(quiet.flatMap(codes).filter((code) => code.startsWith("ASSUMED")), []);
  });
});
