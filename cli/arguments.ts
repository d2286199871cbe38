import { statSync } from "node:fs";
import { extname } from "node:path";
import { parseArgs } from "node:util";
import { checkCombination } from "./combinations.ts";
import { badUsage } from "./failure.ts";
import { flagFor, flagName, FLAGS, FORMATS, type Settings } from "./flags.ts";
import type { Output, Request } from "./request.ts";
import { kindOf, REPEATED } from "../lib/options/values.ts";

/** The option that each flag sets. */
const OPTION_OF = new Map(Object.keys(FLAGS).map((option) => [flagName(option), option]));

const SYNTAX = Object.fromEntries([...OPTION_OF].map(([flag, option]) => {
  const { takes, short } = FLAGS[option];
  return [
    flag,
    { type: takes === "switch" ? "boolean" : "string", ...short && { short } } as const,
  ];
}));

/** Reads the arguments, and refuses those that are wrong whatever the files hold. */
export function parseArguments(args: string[]): Request | "help" | "version" | "serve" {
  // A polygon's file may be called serve, too.
  const isServe = args[0] === "serve" && !statSync("serve", { throwIfNoEntry: false })?.isFile();
  if (isServe) return args.some((word) => /^(-h|--help)$/.test(word)) ? "help" : "serve";
  const { given, paths } = tokenize(args);
  if (given.has("help")) return "help";
  if (given.has("version")) return "version";
  const job = given.get("job")?.at(-1);
  if (job !== undefined && paths.length > 0) {
    throw badUsage(`--job holds the polygon and the points. Leave out "${paths[0]}".`);
  }
  if (paths.length === 0 && job === undefined) {
    throw badUsage("Give a polygon file, and a file of points or --everywhere.");
  }
  if (paths.length > 2) {
    throw badUsage(`Give a polygon file and a file of points. "${paths[2]}" is one too many.`);
  }
  const settings: Settings = Object.fromEntries(
    [...given].map(([option, texts]) => [option, valueOf(option, texts)]),
  );
  const [polygonPath = job!, pointsPath] = paths;
  const request = { args, polygonPath, pointsPath, settings, outputs: outputsOf(settings) };
  // What a job adds is known only once it has been read.
  if (job === undefined) checkCombination(request);
  return request;
}

/** The arguments without the flags of some options, and without their values. */
export function without(args: readonly string[], options: readonly string[]): string[] {
  const gone = tokensOf(args).tokens.flatMap((token) => {
    if (token.kind !== "option" || !options.includes(OPTION_OF.get(token.name)!)) return [];
    const hasOwnWord = token.value !== undefined && !token.inlineValue;
    return hasOwnWord ? [token.index, token.index + 1] : [token.index];
  });
  return args.filter((_, index) => !gone.includes(index));
}

/** The strict mode of `parseArgs` would refuse `--existing -3,4`, and in Node's own words. */
function tokensOf(args: readonly string[]) {
  return parseArgs({ args: [...args], options: SYNTAX, strict: false, tokens: true });
}

/** Every text that is given for each option, in order, and the paths. */
function tokenize(args: string[]): { given: Map<string, string[]>; paths: string[] } {
  const { tokens, positionals } = tokensOf(args);
  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value = "" } = token;
    const option = OPTION_OF.get(name);
    if (!option) throw badUsage(`There is no option ${rawName}.${guess(name)}`);
    const isSwitch = FLAGS[option].takes === "switch";
    if (!isSwitch && /^(--?[a-z]|$)/i.test(value)) throw badUsage(`${rawName} needs a value.`);
    if (isSwitch && token.inlineValue && !FLAGS[option].short) {
      throw badUsage(`${rawName} takes no value. Give it alone, or leave it out.`);
    }
    const text = rawName.length === 2 ? value.replace(/^=/, "") : value;
    given.set(option, [...given.get(option) ?? [], text]);
  }
  return { given, paths: positionals };
}

function guess(name: string): string {
  const start = name.toLowerCase().replaceAll("-", "").slice(0, 4);
  const flag = [...OPTION_OF.keys()].find((flag) => flag.replaceAll("-", "").startsWith(start));
  return flag && name.length > 1 ? ` Did you mean --${flag}?` : "";
}

/** Of a flag that takes one value and is given twice, the last counts. */
function valueOf(option: string, texts: string[]): unknown {
  const { takes } = FLAGS[option];
  const { read, advice } = kindOf(takes);
  const valueIn = (text: string) => {
    const value = read(text);
    if (value !== undefined) return value;
    throw badUsage(`${flagFor(option)} is "${text}". Give ${advice}.`);
  };
  return REPEATED.includes(takes) ? texts.flatMap(valueIn) : valueIn(texts.at(-1)!);
}

/** `--format` overrules the name of a single output. Among several, it is for those that name none. */
function outputsOf({ output = ["-"], format, matrix }: Settings): Output[] {
  const paths = new Set(output.map((path) => path === "/dev/stdout" ? "-" : path));
  return [...paths].map((path) => {
    const extension = extname(path).slice(1).toLowerCase();
    const named = extension === "txt" ? "text" : FORMATS.find((name) => name === extension);
    const chosen = paths.size === 1 ? format ?? named : named ?? format;
    if (!chosen && extension !== "") {
      throw badUsage(
        `--output is "${path}", but no format is called ${extension}. End the name in .txt, ` +
          `.${FORMATS.slice(1).join(", .")}, or give --format.`,
      );
    }
    // A table of trips has no other text than its CSV.
    const plain = matrix ? "csv" : "text";
    return {
      path: path === "-" ? undefined : path,
      format: !chosen || chosen === "text" ? plain : chosen,
    };
  });
}
