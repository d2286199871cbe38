// The command's flags: one for each row of the table of options, and a few of its own.
import { type Description, DESCRIPTIONS } from "../lib/options/descriptions.ts";
import { type OptionGroup, OPTIONS, type Taken } from "../lib/options/table.ts";
import type { FlagKinds } from "../lib/options/values.ts";

/** One flag. */
export interface Flag extends Omit<Description, "label"> {
  readonly group: OptionGroup;
  readonly takes: keyof FlagKinds | readonly string[];
  readonly default?: string | number | boolean;
  readonly short?: string;
}

/** What can be written, and the first choice for a file whose name ends in that word. */
export const FORMATS = ["text", "json", "geojson", "csv", "svg", "html"] as const;

/** The flags that make up the question. They come first in the help. */
const ASKING = {
  centers: { takes: "count", default: 2, short: "k", about: "Place N new centers." },
  reach: {
    takes: "trip",
    about: "Alone, place the fewest centers that keep every trip this short. With -k, serve the " +
      "most weight within it.",
  },
  average: { takes: "switch", about: "Make the average trip least, in place of the longest." },
  sweep: {
    takes: "range",
    about: "Compare the answers for each number of centers, such as 1..8, or the fewest centers " +
      "for each reach, such as 10km,20km. As svg, it is a chart.",
  },
  everywhere: {
    takes: "switch",
    about: "Serve every place in the polygon, with no list of points.",
  },
  matrix: {
    takes: "switch",
    about: "Place no centers, and write the trips between the points: as csv, or their paths as " +
      "geojson.",
  },
  to: { takes: "places", about: "With --matrix, where the trips end, if not at the points." },
  square: {
    takes: "switch",
    about: "With --matrix, write a line for each start and a column for each end.",
  },
  job: {
    takes: "text",
    placeholder: "FILE",
    about: "Ask the question of a saved GeoJSON result again, in place of POLYGON and POINTS. " +
      "Further flags change it.",
  },
} as const satisfies Record<string, Omit<Flag, "group">>;

/** The other flags of the command's own, and the options that it takes in a form of its own. */
const RUNNING = {
  sites: { ...OPTIONS.sites, ...DESCRIPTIONS.sites, placeholder: "FILE|points" },
  layer: {
    ...OPTIONS.layer,
    ...DESCRIPTIONS.layer,
    takes: "texts",
    about: `${DESCRIPTIONS.layer.about} ROLE says which file: polygon, points, or a flag that ` +
      "takes one, as in sites=NAME.",
  },
  timeLimit: {
    group: "search",
    takes: "duration",
    about: "Ends each search after this long, such as 30s, with the best answer so far.",
  },
  compare: {
    group: "output",
    takes: "texts",
    placeholder: "FILE",
    about: "In html, set the centers of another plan beside this one.",
  },
  excel: {
    group: "output",
    takes: "switch",
    about: "Start a csv with the mark by which Excel knows UTF-8, and so keeps accents.",
  },
  format: {
    group: "output",
    takes: FORMATS,
    default: "text",
    short: "f",
    placeholder: "FORMAT",
    about: "What to write.",
  },
  output: {
    group: "output",
    takes: "texts",
    short: "o",
    placeholder: "FILE",
    about: "Write to FILE, in the format that its extension names.",
  },
  help: { group: "output", takes: "switch", short: "h", about: "Print this help." },
  version: { group: "output", takes: "switch", short: "V", about: "Print the version." },
} as const satisfies Record<string, Flag>;

type Rows =
  & Omit<Pick<typeof OPTIONS, keyof typeof DESCRIPTIONS>, keyof typeof RUNNING>
  & typeof ASKING
  & typeof RUNNING;

/** What the flags say, under the names of their options. */
export type Settings = { readonly [Name in keyof Rows]?: Taken<Rows[Name]["takes"], FlagKinds> };

const asking = Object.entries(ASKING).map(([name, row]) => [name, { ...row, group: "question" }]);
const ofOptions = Object.entries(DESCRIPTIONS)
  .map(([name, words]) => [name, { ...OPTIONS[name as keyof typeof OPTIONS], ...words }]);

/** Every flag, under the name of its option. */
export const FLAGS: Readonly<Record<string, Flag>> = {
  ...Object.fromEntries([...asking, ...ofOptions]),
  ...RUNNING,
};

/** The flag for an option, as messages spell it. The module calls the number of centers `k`. */
export function flagFor(option: string): string {
  return option === "centers" || option === "k" ? "-k" : `--${flagName(option)}`;
}

/** The name of the flag for an option, without its dashes. */
export function flagName(option: string): string {
  return FLAGS[option]?.flag ?? option.replace(/[A-Z]/g, "-$&").toLowerCase();
}
