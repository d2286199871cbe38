import { assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import Papa from "papaparse";
import { InputError, readPoints, readPolygon } from "../../mod.ts";
import { assertRefused, blankRows, names, positions, properties, warnings } from "./reading.ts";

const HEAD = "name,lat,lon,people";
const ROWS = ["Split,43.5089,16.4392,160577", "Žminj,45.1428,13.9089,676", "Vis,43.06,16.18,1672"];
const TOWNS = [HEAD, ...ROWS].join("\n");
const PLACES = [[16.4392, 43.5089], [13.9089, 45.1428], [16.18, 43.06]];
const semicolons = TOWNS.replaceAll(",", ";");
const eachLine = (change) => TOWNS.split("\n").map(change).join("\n");

describe("a table saved another way reads the same", () => {
  const forms = {
    "Windows line ends": TOWNS.replaceAll("\n", "\r\n"),
    "Markdown": eachLine((line, at) =>
      `| ${line.replaceAll(",", " | ")} |${at ? "" : "\n|---|:---|---:|---|"}`
    ),
    "the headings of ExifTool": TOWNS.replace("lat,lon", "GPSLatitude,GPSLongitude"),
    "old Mac line ends": TOWNS.replaceAll("\n", "\r"),
    "mixed line ends": TOWNS.replace("\n", "\r\n"),
    "blank lines": `\n\n${TOWNS.replaceAll("\n", "\n  \n,,,\n")}\n\n`,
    "semicolons": semicolons,
    "semicolons and decimal commas": semicolons.replaceAll(".", ","),
    "quoted decimal commas": TOWNS.replace(/(\d+)\.(\d+)/g, '"$1,$2"'),
    "tabs": TOWNS.replaceAll(",", "\t"),
    "tabs and decimal commas": TOWNS.replaceAll(",", "\t").replaceAll(".", ","),
    "bars": TOWNS.replaceAll(",", "|"),
    "runs of spaces": eachLine((line) => `  ${line.replaceAll(",", "   ")} `),
    "a line naming the separator": `sep=;\n${semicolons}`,
    "every cell quoted": TOWNS.replace(/[^,\n]+/g, '"$&"'),
    "a space before each quote": TOWNS.replace(/[^,\n]+/g, '"$&"').replaceAll(",", ", "),
    "a trailing separator": eachLine((line) => `${line},`),
    "an empty first column": eachLine((line) => `,${line}`),
    "reversed columns": eachLine((line) => line.split(",").reverse().join()),
    "a title": `Towns by lat and lon; 2024\n\n${TOWNS}`,
    "a title over semicolons": `Towns, lat, lon\n${semicolons}`,
    "details of the export": `# Source: census\nRows,3\n${TOWNS}`,
    "headings over the headings": `Details,Position,,\n${TOWNS}`,
    "a line of units": [HEAD, ",deg,°N,-", ...ROWS].join("\n"),
    "a comment among the rows": [HEAD, ROWS[0], "# checked, twice", ...ROWS.slice(1)].join("\n"),
    "its headings repeated": [HEAD, ROWS[0], HEAD, ...ROWS.slice(1)].join("\n"),
    "decomposed accents": TOWNS.normalize("NFD"),
    "a code fence": "```csv\n" + TOWNS + "\n```\n",
    "exponents": TOWNS.replace("43.06", "4.306E+01"),
    "full-width digits": TOWNS.replace("43.06", "４３.０６"),
  };
  for (const [form, text] of Object.entries(forms)) {
    it(`with ${form}`, () => assertEquals(readPoints(text), readPoints(TOWNS)));
  }

  it("and that reading has the places, the names and the other columns", () => {
    assertEquals(positions(TOWNS), PLACES);
    assertEquals(properties(TOWNS)[1], { name: "Žminj", people: "676" });
    assertMatch(readPoints(TOWNS).crs.properties.name, /CRS84/);
  });

  it("whatever its names and numbers are", () => {
    const name = fc.string({ unit: fc.constantFrom(...'aé ,;|\t"\n#1.'), minLength: 1 })
      .map((text) => `a${text}z`);
    const number = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0);
    const table = fc.array(fc.tuple(name, number, number), { minLength: 1 });
    const separator = fc.constantFrom(",", "\t", "|");
    const readsBack = (rows, delimiter) => {
      const text = Papa.unparse([["name", "x", "y"], ...rows], { delimiter });
      assertEquals(positions(text), rows.map(([, x, y]) => [x, y]));
      assertEquals(names(text), rows.map(([name]) => name));
    };
    fc.assert(fc.property(table, separator, readsBack), { seed: 1, numRuns: 300 });
  });
});

describe("the columns of a table", () => {
  const geographic = [
    "LONGITUDE,LATITUDE",
    "lng,Lat.",
    "Long (°E),Lat (°N)",
    "decimalLongitude,decimalLatitude",
    "stop_lon,stop_lat",
    "LON_DD,LAT_DD",
    "Längengrad,Breitengrad",
    "Долгота,Широта",
    "经度,纬度",
    "X (longitude),Y (latitude)",
  ];
  for (const headings of geographic) {
    it(`are lon/lat when headed ${headings}`, () => {
      const text = `${headings.split(",").reverse()}\n2,1`;
      assertEquals(positions(text), [[1, 2]]);
      assertMatch(readPoints(text).crs.properties.name, /CRS84/);
    });
  }

  for (const headings of ["X,Y", "POINT_X,POINT_Y", "x [m],y [m]", "Easting,Northing", "# x,y"]) {
    it(`leave the system unstated when headed ${headings}`, () => {
      assertEquals(readPoints(`${headings}\n1,2`), {
        type: "MultiPoint",
        coordinates: [[1, 2]],
        crs: null,
      });
    });
  }

  it("prefer lon/lat to x and y, and do not take a long name for a longitude", () => {
    assertEquals(positions("x,y,long name,lat,lon\n7,8,9,2,1"), [[1, 2]]);
    assertEquals(positions("x,y,long name,lat\n7,8,9,2"), [[7, 8]]);
  });

  it("can be chosen by heading or by position", () => {
    const text = "Survey\nid,a,b,who\n7,1,2,Ann";
    assertEquals(positions(text, { xColumn: "B", yColumn: "a" }), [[2, 1]]);
    assertEquals(positions(text, { xColumn: 2, yColumn: "3" }), [[1, 2]]);
    assertEquals(names(text, { xColumn: 2, yColumn: 3, nameColumn: "who" }), ["Ann"]);
    assertEquals(positions("7,1,2\n8,3,4", { xColumn: 2, yColumn: 3 }), [[1, 2], [3, 4]]);
  });

  it("need no headings when a line has just two numbers", () => {
    for (
      const text of ["1.5,2\n3,4", "1,5;2\n3;4", "1.5 2\n3 4", "1,5 2\n3 4", "Wells\n1.5,2\n3,4"]
    ) {
      assertEquals(positions(text), [[1.5, 2], [3, 4]], text);
    }
    assertEquals(names("Old Mill,1,2\nFarm,3,4"), ["Old Mill", "Farm"]);
  });

  it("all stay, even with equal or awkward headings", () => {
    assertEquals(properties("Town,x,y,n,n,__proto__,\nVis,1,2,007,b,c,d"), [
      { "name": "Vis", "Town": "Vis", "n": "007", "n 5": "b", "__proto__ 6": "c", "column 7": "d" },
    ]);
  });

  it("may hold WKT, as QGIS and PostGIS export it", () => {
    const text = 'WKT,name\n"POLYGON ((0 0,4 0,0 4,0 0))",Field\nPOINT (1 2),Well';
    assertEquals(positions(text), [[[[0, 0], [4, 0], [0, 4], [0, 0]]], [1, 2]]);
    assertEquals(names(text), ["Field", "Well"]);
    assertEquals(positions("id;where\n1;POINT (1 2)"), [[1, 2]]);
    assertEquals(blankRows("wkt,name\nPOINT (1 2),a\n,b"), ["line 3"]);
  });

  it("may be one of WKT with no quotes, as psql prints it", () => {
    const text = " st_astext \n-----------\n MULTIPOINT(1 2,3 4)\n POINT(5 6)\n(2 rows)\n";
    assertEquals(positions(text), [[[1, 2], [3, 4]], [5, 6]]);
  });

  it("may have units, patterns or types under their headings", () => {
    for (const unit of ["mm", "US ft", "Grad", "dd:mm:ss", "DD (WGS84)", "float", "EPSG:4326"]) {
      assertEquals(positions(`name,x,y\n,${unit},${unit}\nA,1,2`), [[1, 2]], unit);
    }
  });

  it("are the vertices of a ring when a polygon is wanted", () => {
    assertEquals(readPolygon("id,x,y\n1,0,0\n2,4,0\n3,0,4"), {
      type: "Polygon",
      coordinates: [[[0, 0], [4, 0], [0, 4]]],
      crs: null,
    });
  });

  it("are never guessed", () => {
    assertRefused("a,b\n1,2", "COLUMN_NOT_FOUND", /Line 1 .* "a", "b"/);
    assertRefused("1,2,3\n2,4,5", "AMBIGUOUS_COLUMNS", /line 1 has more than two numbers/);
    assertRefused("1,2,\n2,4,5", "AMBIGUOUS_COLUMNS", /line 2 has more than two numbers/);
    assertRefused("lat,lon,Latitude\n1,2,3", "AMBIGUOUS_COLUMNS", /1 \("lat"\) and 3/);
    assertRefused("from_lon,from_lat,to_lon,to_lat\n1,2,3,4", "AMBIGUOUS_COLUMNS", /from_lon/);
    assertRefused(TOWNS, "COLUMN_NOT_FOUND", /no column "east"/, { xColumn: "east" });
    assertRefused(TOWNS, "COLUMN_NOT_FOUND", /no column "who"/, { nameColumn: "who" });
    assertRefused(TOWNS, "INVALID_OPTION", /both x and y/, { xColumn: "lat", yColumn: 2 });
  });
});

describe("the numbers of a table", () => {
  it("take their decimal mark from the cells that show it", () => {
    assertEquals(positions('x,y\n"1,234","5,5"'), [[1.234, 5.5]]);
    assertEquals(positions('x,y\n"1,234",5.5'), [[1234, 5.5]]);
    assertEquals(positions("x;y\n1.234;5.678,5"), [[1234, 5678.5]]);
    assertEquals(positions("x;y\n1\u00a0234,5;−7"), [[1234.5, -7]]);
    assertEquals(positions("lon;lat\n16.439;43.508"), [[16.439, 43.508]]);
  });

  it("are refused when the mark is unusual for the separator and nothing settles it", () => {
    const error = assertRefused("x;y\n1;2\n500.000;3", "AMBIGUOUS_NUMBER", /line 3 \("500.000"\)/);
    const read = ({ option, value }) => positions("x;y\n500.000;3", { [option]: value });
    assertEquals(error.remedies.map(read), [[[500, 3]], [[500000, 3]]]);
    assertRefused("x\ty\n1,234\t3", "AMBIGUOUS_NUMBER", /line 2/);
  });

  it("are refused when they use both marks", () => {
    assertRefused("x;y\n1.5;2\n3;4,5", "AMBIGUOUS_NUMBER", /line 2 .* line 3/);
  });

  it("may be angles with compass letters", () => {
    const [[x, y], other] = positions(`lat,lon\n5°30'36"S,W 70° 15′\n1.5 N,2.5°`);
    assertAlmostEquals(x, -70.25, 1e-12);
    assertAlmostEquals(y, -5.51, 1e-12);
    assertEquals(other, [2.5, 1.5]);
    assertRefused("lat,lon\n16.4 E,43.5 N", "INVALID_NUMBER", /not east or west/);
  });

  for (
    const cell of [
      "Infinity",
      "1e999",
      "0x1F",
      "1O",
      "1.2.3",
      "5 km",
      "1 2",
      "-5 S",
      "5°61'",
    ]
  ) {
    it(`do not include "${cell}"`, () => {
      assertRefused(`name,x,y\n"two\nlines",1,2\n\nb,3,${cell}`, "INVALID_NUMBER", /line 5, "y"/);
    });
  }
});

describe("no line of a table is lost unannounced", () => {
  it("when it holds totals or notes", () => {
    for (const foot of ["Total,131.7117,46.5281,162925", "Total,,,162925", "\nSource: census"]) {
      assertEquals(positions(`${TOWNS}\n${foot}`), PLACES);
      assertMatch(warnings(`${TOWNS}\n${foot}`), /LINES_SKIPPED: From line [56] on/);
    }
  });

  it("when it only looks like totals, a note or a comment", () => {
    assertEquals(names(`${TOWNS}\n# 1,44,15,0\nTotal,44,16,0`).slice(3), ["# 1", "Total"]);
    assertEquals(blankRows(`${TOWNS}\nHvar,,,`), ["line 5"]);
  });

  it("when a coordinate is blank or marked as missing", () => {
    for (const cell of ["", "NA", "NaN", "#N/A", "null", "\\N", "-"]) {
      assertEquals(blankRows(`name,x,y\n"two\nlines",1,2\n\nb,3,${cell}`), ["line 5"], cell);
    }
    assertRefused("name,x,y\na,1,\nb,2,", "INVALID_NUMBER", /line 2, "y" is empty/);
    assertThrows(() => readPolygon("x,y\n0,0\n4,NA\n4,4\n0,4"), InputError, "line 3");
  });

  it("when it is the first of a table without headings, and faulty", () => {
    assertRefused("1,2x\n3,4\n5,6", "INVALID_NUMBER", /line 1/);
  });

  it("when a name starts with a quote that does not quote it", () => {
    assertEquals(names('name,x,y\n"Old" Mill,1,2\n"B, C",3,4'), ['"Old" Mill', "B, C"]);
    const tsv = 'name\tx\ty\n"Old" Mill\t1\t2\n"Open\t3\t4\nPipe 12"\t5\t6\n"B"\t7\t8';
    assertEquals(names(tsv), ['"Old" Mill', '"Open', 'Pipe 12"', "B"]);
  });

  it("when a name in TSV opens a quote, and one on a later line closes it", () => {
    const text = 'name\tlat\tnote\tlon\n"Old\t3°N\ta\t4°E\nPipe 12"\t5°N\tb\t6°E';
    assertEquals(positions(text), [[4, 3], [6, 5]]);
  });

  it("when it has dashes for coordinates, as a line of units may", () => {
    assertEquals(blankRows("name,lat,lon\nHvar,-,-\nVis,43,16"), ["line 2"]);
    assertEquals(positions("name,lat,lon\n,degrees_north,degrees_east\nVis,43,16"), [[16, 43]]);
  });

  it("when its line of units says west or south of numbers that are positive", () => {
    for (const units of ["°S,°E", "degrees_north,degrees_west", "deg. N,decimal degrees W"]) {
      assertRefused(`name,lat,lon\n,${units}\nVis,43,16`, "AMBIGUOUS_NUMBER", /west|south/);
    }
    assertEquals(positions("name,lat,lon\n,degrees,degs\nVis,43,16"), [[16, 43]]);
  });

  it("when a quote is left open", () => {
    assertRefused('x,y,name\n1,2,"Vis\n3,4,Hvar', "INVALID_CSV", /Line 2 .* quote/);
    assertRefused('x,y,name\n1,2,"Vis\n3,4,"Hvar"', "INVALID_CSV", /Line 2 .* quote/);
  });

  it("when its cells are too many or too few", () => {
    assertRefused("name,x,y\nVis,1,5,2,5", "INVALID_CSV", /Line 2 has 5 cells/);
    assertMatch(warnings("x,y,note\n1,2,a\n3,4"), /SHORT_LINE: Line 3/);
  });
});

describe("an angle", () => {
  it("may have its parts set off by spaces or colons, if it has a compass letter", () => {
    assertEquals(positions("lat,lon\n43 30 S,16:07:30E"), [[16.125, -43.5]]);
    assertRefused("y,x\n43.5,16:07:30", "INVALID_NUMBER", /"16:07:30"/);
  });

  it("needs no letter under a heading of longitude or latitude", () => {
    assertEquals(positions("lat,lon\n-0:30:00,16:07:30\n43 30 00,16 07.5"), [
      [16.125, -0.5],
      [16.125, 43.5],
    ]);
    for (const cell of ["12-05-24", "15.2-15.4", "45.1 15.2", "00106.000E", "15:61:00", "N15 12"]) {
      assertRefused(`lat,lon\n43.5,${cell}`, "INVALID_NUMBER", /line 2, "lon"/);
    }
  });

  it("may have its letter first, and leading zeros", () => {
    for (const cell of ["W015 07.500", "W 15° 07.500", "w015 07 30", "015-07-30W", "W15°7.5'"]) {
      assertEquals(positions(`x;y\n${cell};N45 30.000`), [[-15.125, 45.5]], cell);
    }
  });

  it("may have words for its signs, and the unseen marks of a web page", () => {
    const wests = [
      "15d12m00sW",
      `15 deg 12' 0.00" W`,
      "15°12´00´´W",
      `15°  11'  60" W`,
      "15.2 West",
      "\u200e-15.2\u200b",
    ];
    for (const lon of wests) {
      assertAlmostEquals(positions(`lon\tlat\n${lon}\t1`)[0][0], -15.2, 1e-12);
    }
  });

  it("is never read without the minutes in the next column", () => {
    assertRefused("lat_deg,lat_min,lon_deg,lon_min\n43,30,16,24", "AMBIGUOUS_COLUMNS", /"lon_min"/);
    const parts = "LatD,LatM,LatS,LonD,LonM,LonS\n41,5,59,80,39,0";
    assertRefused(parts, "AMBIGUOUS_COLUMNS", /"LonD".*"LonM"/);
    assertRefused(parts, "AMBIGUOUS_COLUMNS", /minutes/, { xColumn: "LonD", yColumn: "LatD" });
    assertEquals(positions("lat,lat_min,lon,lon_min\n43.5,43,16.5,16"), [[16.5, 43.5]]);
  });

  it("is never read without a hemisphere that its heading or the next column gives", () => {
    const tables = [
      "Latitude (°N),Longitude (°W)\n51.5,0.1",
      "lat,NS,lon,EW\n51.5,N,0.1,E\n51.5,N,0.1,W",
      '[{"lat": 51.5, "NS": "N", "lon": 0.1, "EW": "W"}]',
    ];
    for (const table of tables) assertRefused(table, "AMBIGUOUS_NUMBER", /"0.1", but .* west/);
    assertEquals(positions("Latitude (°S),Longitude (°W)\n-33.4,70.6W"), [[-70.6, -33.4]]);
    assertEquals(positions("Latitude (N / S),Longitude (E or W)\n33.4,70.6"), [[70.6, 33.4]]);
  });
});

describe("a table of vertices", () => {
  const table = (lines) => lines.replaceAll(" ", "\n");

  it("is refused if it holds several rings, which would be read as joined", () => {
    const closed = "x,y 0,0 1,0 1,1 0,0 -3,-1 -3,-2 -2,-2 -3,-1";
    const labelled = "x,y,group 0,0,a 1,0,a 1,1,a 0,1,a -3,1,b -3,0,b -2,0,b";
    for (const lines of [closed, labelled]) {
      const { code, message } = assertThrows(() => readPolygon(table(lines)), InputError);
      assertEquals(code, "SEVERAL_RINGS");
      assertMatch(message, /starts on line 6/);
    }
  });

  it("may pass through its first vertex on the way", () => {
    const { coordinates } = readPolygon(table("x,y 0,0 1,0 1,1 0,0 -1,0 -1,-1 0,0"));
    assertEquals(coordinates[0].length, 7);
  });
});
