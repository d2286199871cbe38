import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseArguments } from "../../cli/arguments.ts";
import { idleFlags } from "../../cli/combinations.ts";
import { Failure } from "../../cli/failure.ts";
import { flagName, FLAGS } from "../../cli/flags.ts";
import { optionsOf } from "../../cli/lengths.ts";
import { help } from "../../cli/help.ts";
import { read } from "../docs/pages.ts";

const parse = (line) => parseArguments(line.split(" ").filter(Boolean));

describe("the arguments", () => {
  it("take values after a space, an equals sign or a short flag, negative ones too", () => {
    for (const line of ["a b -k 3", "-k3 a b", "a --centers=3 b", "a b -k=3"]) {
      assertEquals(parse(line).settings.centers, 3);
    }
    const { existing } = parse("a --existing -3.5,4 --existing depots.csv").settings;
    assertEquals(existing, [[-3.5, 4], "depots.csv"]);
  });

  it("give a length in any unit, in that of the region", () => {
    const reach = (text, unit) =>
      optionsOf(parse(`a --reach ${text}`).settings, ["reach"], () => ({ unit })).reach;
    const texts = ["2km", "2M", "2mi", "2", "2nmi", "2000mm"];
    assertEquals(texts.map((text) => reach(text, "m")), [2000, 2, 3218.688, 2, 3704, 2]);
    assertEquals(["0.1ft", "0.1", "24in"].map((text) => reach(text, "ft").toPrecision(15)), [
      "0.100000000000000",
      "0.100000000000000",
      "2.00000000000000",
    ]);
  });

  it("name any number of outputs, each in its own format", () => {
    assertEquals(parse("a -o a.svg -o a.csv -o - -o a.svg -f json").outputs, [
      { path: "a.svg", format: "svg" },
      { path: "a.csv", format: "csv" },
      { path: undefined, format: "json" },
    ]);
  });

  it("take the format from the output's extension, unless one is given", () => {
    const lines = ["a", "a -o MAP.SVG", "a -o plan.geojson", "a -o x.csv -f json", "a -o x.txt"];
    assertEquals(lines.map((line) => parse(line).outputs[0].format), [
      "text",
      "svg",
      "geojson",
      "json",
      "text",
    ]);
  });

  it("of every example in the help are accepted", () => {
    const examples = help().split("Examples")[1].match(/(?<=geodesic-two-center ).*/g);
    assertEquals(examples.map((line) => typeof parse(line)), Array(11).fill("object"));
  });

  it("are all in the manual", () => {
    const manual = read("docs/cli.md") + read("docs/options.md");
    // An option is listed under its name, if its flag is that name with hyphens.
    const isListed = (option) =>
      manual.includes(`**\`${option}\`**`) &&
      flagName(option) === option.replace(/[A-Z]/g, "-$&").toLowerCase();
    const flags = Object.keys(FLAGS).filter((option) => !isListed(option))
      .map((option) => `--${flagName(option)}`);
    assertEquals(flags.filter((flag) => !new RegExp(`${flag}(?![-\\w])`).test(manual)), []);
  });

  it("that change nothing are warned of", () => {
    const idle = (line) => idleFlags(parse(line)).map((words) => words.split(" ")[0]);
    assertEquals(idle("a b --title T --within 5 -f csv"), ["--title", "--within"]);
    assertEquals(idle("a b --title T --within 5 --sweep 1..3 -f svg"), ["--within"]);
    assertEquals(idle("a.wkt b.kml --x-column east"), ["--x-column"]);
    assertEquals(idle("a.wkt b --x-column east --title T --within 5 -o - -o c.svg"), []);
  });

  const mistakes = {
    "": "Give a polygon file",
    "a b c": '"c" is one too many',
    "a --maxWork 5": "Did you mean --max-work?",
    "a --constructor": "no option --constructor",
    "a --format": "--format needs a value",
    "a -o --holes fill": "-o needs a value",
    "a -o map.png": "no format is called png",
    "a --outside keep": "error, snap, drop",
    "a -k 2.5": "whole number",
    "a -k -1": "whole number",
    "a -k 0": "--existing",
    "a -k 3 --share 90": "as 90% or as 0.9",
    "a -k 3 --reach 5 --share 90%": "only one of them",
    "a --average --reach 5": "--within",
    "a -k 3 --backup 5": "--backup is for the fewest",
    "a --capacity 1,500": "no separators",
    "a --everywhere --weight-column people": "A whole area has no weights",
    "a --everywhere -k 3 --reach 5": "A whole area has no weights",
    "a --to b": "with --matrix",
    "a --matrix -k 3": "takes no -k",
    "a --matrix -o a.svg": "csv, or the paths",
    "a --excel": "--format csv",
    "a --compare b -o a.svg": "--format html",
    "a --job b": 'Leave out "a"',
    "a --reach 30min": "needs a speed",
    "a --within 1km,5min --speed 25kn --delay 10min": "5min is shorter than --delay",
    "a --speed 25": "25kn",
    "a --speed 0kn": "above 0",
    "a --delay 10min": "needs --speed",
    "a --snap-within 5min --speed 5kn": "Give a length",
    "a --time-limit 30": "30s",
    "a --sweep 1,2,3": "with their units",
    "a --reach -5": "Give a length",
    "a --reach 5yd": "Give a length",
    "a --max-work lots": "number of steps",
    "a --existing 1,5,2,5": "one X,Y",
    "a -k 3 --method paper": "exactly two",
    "a --matrix --title T": "takes no --title",
    "a --everywhere --sites points": "no points to take as sites",
    "a b --layer sites=Plots": "Give a file with --sites",
    "a b --sites points --where sites=kind=school": "is for no file",
    "- -": "Only one file",
  };
  for (const [line, words] of Object.entries(mistakes)) {
    it(`"${line}" are bad usage`, () => {
      const failure = assertThrows(() => parse(line), Failure);
      assertStringIncludes(failure.message, words);
      assertEquals(failure.exitCode, 2);
    });
  }
});
