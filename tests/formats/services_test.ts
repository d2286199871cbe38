import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError, readPoints, readPolygon, Region } from "../../mod.ts";
import { box, codes } from "../api/helpers.ts";
import { assertRefused, names, positions, warnings } from "./reading.ts";

const json = JSON.stringify;
const closed = (ring) => [...ring, ring[0]];
const counterClockwise = (...corners) => closed(box(...corners));
const clockwise = (...corners) => counterClockwise(...corners).reverse();
const shapeOf = (value) => readPolygon(json(value)).features[0].geometry;

describe("Esri's JSON", () => {
  it("is read with its attributes and its system", () => {
    const features = [{ attributes: { name: "A" }, geometry: { x: 1, y: 2 } }];
    const set = json({
      spatialReference: { wkid: 102718, latestWkid: 2263 },
      features,
      geometryType: "esriGeometryPoint",
    });
    assertEquals([names(set), positions(set), readPoints(set).crs.properties.name], [["A"], [[
      1,
      2,
    ]], "EPSG:2263"]);
    assertEquals(positions(json(features)), [[1, 2]]);
    assertEquals(shapeOf({ paths: [[[0, 0], [1, 1]]] }).type, "MultiLineString");
  });

  it("gives each hole to the outline that is around it, and not to one whose box is", () => {
    const corner = closed([[0, 0], [0, 9], [1, 9], [1, 1], [9, 1], [9, 0]]);
    const lake = clockwise(2, 2, 12, 12);
    const island = counterClockwise(3, 3, 8, 8);
    const pond = clockwise(4, 4, 7, 7);
    const rock = counterClockwise(5, 5, 6, 6);
    assertEquals(shapeOf({ rings: [rock, corner, island, pond, lake] }).coordinates, [
      [lake, island],
      [corner],
      [pond, rock],
    ]);
  });

  it("may start with a feature that has no geometry, and is refused if it is an error", () => {
    const features = [{ attributes: {} }, { attributes: {}, geometry: { x: "1", y: 2 } }];
    assertEquals(readPoints(json({ features })).features[1].geometry.coordinates, [1, 2]);
    const error = json({ error: { code: 499, message: "Token Required" } });
    assertRefused(error, "UNSUPPORTED_FORMAT", /"Token Required"/);
  });

  it("loses no ring that is wound the wrong way", () => {
    const rings = [
      counterClockwise(0, 0, 9, 9),
      clockwise(1, 1, 2, 2),
      counterClockwise(20, 0, 25, 5),
    ];
    assertEquals(shapeOf({ rings }).coordinates, [[rings[0], rings[1]], [rings[2]]]);
  });

  it("warns of a page that is not the whole answer, and refuses curves", () => {
    const features = [{ attributes: {}, geometry: { x: 1, y: 2 } }];
    assertEquals(
      warnings(json({ features, exceededTransferLimit: true })).split(":")[0],
      "INPUT_INCOMPLETE",
    );
    assertRefused(json({ curveRings: [] }), "UNSUPPORTED_FORMAT", /returnTrueCurves=false/);
  });
});

describe("the JSON of Overpass", () => {
  const geometry = (line) => line.map(([lon, lat]) => ({ lat, lon }));
  const SQUARE = counterClockwise(15, 45, 16, 46);

  it("gives tagged nodes and centers as points, and not the nodes that only make up a way", () => {
    const text = json({
      elements: [
        { type: "node", id: 9, lat: 2, lon: 1, tags: { name: "Clinic" } },
        { type: "way", id: 9, center: { lat: 4, lon: 3 }, nodes: [7, 8], tags: { name: "School" } },
        { type: "way", id: 1, nodes: [0, 1, 2, 3, 0], tags: { name: "Hospital" } },
        ...geometry(SQUARE.slice(0, 4)).map((place, id) => ({ type: "node", id, ...place })),
      ],
    });
    assertEquals([names(text), positions(text)], [["Clinic", "School", "Hospital"], [
      [1, 2],
      [3, 4],
      [SQUARE],
    ]]);
  });

  it("joins the ways of a relation in any order and direction", () => {
    const island = counterClockwise(15.2, 45.2, 15.4, 45.4);
    const way = (role, line) => ({ type: "way", role, geometry: geometry(line) });
    const members = [
      way("outer", SQUARE.slice(0, 2)),
      way("inner", island),
      way("outer", SQUARE.slice(2)),
      way("", SQUARE.slice(1, 3).reverse()),
    ];
    const relation = (members) => ({
      elements: [{ type: "relation", id: 5, members, tags: { type: "multipolygon" } }],
    });
    assertEquals(shapeOf(relation(members)), { type: "Polygon", coordinates: [SQUARE, island] });
    assertEquals(/"relation\/5".*out geom/.test(warnings(json(relation(members.slice(1))))), true);
  });

  it("keeps a closed fence a line", () => {
    const fence = { type: "way", id: 1, geometry: geometry(SQUARE), tags: { barrier: "fence" } };
    assertEquals(shapeOf({ elements: [fence] }).type, "LineString");
  });
});

describe("the JSON of Nominatim", () => {
  const place = { place_id: 1, lat: "45.5", lon: "15.5", display_name: "Lake", type: "water" };
  const geojson = { type: "Polygon", coordinates: [counterClockwise(15, 45, 16, 46)] };

  it("gives outlines as the polygon, and labels as the points", () => {
    assertEquals(shapeOf([{ ...place, geojson }]), geojson);
    assertEquals(
      shapeOf({ ...place, geotext: "POLYGON((15 45,16 45,16 46,15 46,15 45))" }).coordinates,
      geojson.coordinates,
    );
    assertEquals(positions(json([{ ...place, geojson }])), [[15.5, 45.5]]);
  });

  it("warns of several matches, and never joins labels into a ring", () => {
    const { readWarnings } = readPolygon(json([{ ...place, geojson }, { ...place, geojson }]));
    assertEquals(readWarnings[0].code, "SEVERAL_MATCHES");
    assertThrows(() => readPolygon(json([place, place, place])), InputError, "polygon_geojson=1");
  });
});

describe("a closed line", () => {
  const ring = counterClockwise(15, 45, 16, 46);

  it("is the outline where there is no polygon, with a warning of any open ones", () => {
    assertEquals(new Region({ type: "LineString", coordinates: ring }).outlines(), [
      ring.slice(0, 4),
    ]);
    const lines = { type: "MultiLineString", coordinates: [ring, ring.slice(1)] };
    assertEquals(codes(new Region(lines))[0], "LINES_LEFT_OUT");
    const open = { type: "LineString", coordinates: ring.slice(1) };
    assertThrows(() => new Region(open), InputError, "closed line");
  });
});
