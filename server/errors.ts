import { type ASTNode, GraphQLError } from "graphql";
import { rowOf } from "../lib/options/table.ts";
import { InputError, reword, type Warning } from "../mod.ts";
import { ALL_PARTS, enumValue } from "./spelling.ts";

/** The kinds of option that are numbers here, in a variable as well as in the query. */
const NUMBERS: unknown[] = ["parts", "length", "trip", "share", "speed", "duration", "steps"];

/** A message may quote the input, which must not make an error as large as the request. */
const MAX_MESSAGE_LENGTH = 2000;

/** A stretch of a message, with the option or the point that it names, if it names one. */
export interface Piece {
  readonly text: string;
  readonly option?: string;
  readonly value?: string | number | boolean;
  readonly noun?: string;
  readonly index?: number;
}

/** A message of the module in GraphQL's terms: `outside: DROP` for `outside: "drop"`. */
export function restate(said: InputError | Warning): string {
  return clip(reword(said, { option: spell }));
}

function spell(name: string, text?: string): string {
  const { option, value } = settingOf(name, text);
  if (value === undefined) return option;
  const isText = typeof value === "string" && !Array.isArray(rowOf(option)?.takes);
  return `${option}: ${isText ? JSON.stringify(value) : value}`;
}

/** An option and its value as an argument. A `PointsInput` has no way to stand for other points. */
function settingOf(
  option: string,
  text?: string,
): Pick<Required<Piece>, "option"> & Pick<Piece, "value"> {
  if (option === "sites" && text === "points") return { option: "sitesAtPoints", value: true };
  return { option, value: text && valueOf(option, text) };
}

/** An option's value as a variable carries it. */
function valueOf(option: string, value: string): string | number | boolean {
  // What a row does not have is an argument such as `k` or `reach`.
  const takes = rowOf(option)?.takes ?? "amount";
  if (Array.isArray(takes)) return enumValue(value);
  if (takes === "switch") return value === "true";
  if (NUMBERS.includes(takes)) return value === "all" ? ALL_PARTS : Number(value);
  return takes === "amount" && value !== "" && Number(value) >= 0 ? Number(value) : value;
}

/**
 * A message cut at the options and points that it names. It is worded twice, with a different letter
 * for these: where the two differ stands one of them, which no text quoted from the input can imitate.
 */
export function piecesOf(said: InputError | Warning): Piece[] {
  const named: Piece[] = [];
  function note(piece: Piece): string {
    named.push(piece);
    return "b";
  }
  const marked = clip(reword(said, { option: () => "a", point: () => "a" }));
  const other = clip(reword(said, {
    option: (option, value) => note({ text: spell(option, value), ...settingOf(option, value) }),
    point: ({ noun = "point", index }, text) => note({ text, noun, index }),
  }));
  const pieces: Piece[] = [];
  let start = 0;
  for (let at = 0; at < marked.length; at++) {
    if (marked[at] === other[at]) continue;
    pieces.push({ text: marked.slice(start, at) }, named.shift()!);
    start = at + 1;
  }
  return [...pieces, { text: marked.slice(start) }].filter(({ text }) => text !== "");
}

/** Shortens a message that is too long to be read. */
export function clip(message: string): string {
  return message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;
}

/** The refusal of a request that is malformed, whatever the limits are. */
export function badRequest(message: string, status = 400, nodes?: ASTNode): GraphQLError {
  return new GraphQLError(message, {
    nodes,
    extensions: { code: "BAD_REQUEST", http: { status } },
  });
}

/**
 * Gives the error that the caller sees. Refusals pass with their message and code. Anything else
 * is a fault of ours: it goes to `log`, and the caller learns only that it happened.
 */
export function presentError(error: unknown, log: (report: string) => void): GraphQLError {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  if (cause instanceof GraphQLError) return error as GraphQLError;

  const { nodes, path } = error instanceof GraphQLError ? error : { nodes: null, path: null };
  if (cause instanceof InputError) {
    return new GraphQLError(restate(cause), { nodes, path, extensions: extensionsOf(cause) });
  }
  log(describeFault(cause));
  const extensions = { code: "INTERNAL_SERVER_ERROR", unexpected: true };
  return new GraphQLError("Unexpected error.", { nodes, path, extensions });
}

function extensionsOf(error: InputError): Record<string, unknown> {
  const pieces = piecesOf(error);
  return {
    code: error.code,
    locations: error.locations,
    remedies: error.remedies.map(({ option, value }) => settingOf(option, value)),
    ...(pieces.some(({ option, noun }) => option ?? noun) && { pieces }),
  };
}

/** The kind of a fault and its stack. Its message is left out, as it may quote the input. */
function describeFault(fault: unknown): string {
  if (!(fault instanceof Error)) return `Unexpected ${typeof fault} thrown`;
  const lines = (fault.stack ?? "").replace(fault.message, "").split("\n");
  return [`Unexpected ${fault.name}`, ...lines.filter((line) => /^\s+at /.test(line))].join("\n");
}
