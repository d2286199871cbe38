// The schema's arguments and enums for the module's options, made from the table of options.
import type { ArgumentRef, EnumRef, InputFieldRef } from "@pothos/core";
import { descriptionOf } from "../../lib/options/descriptions.ts";
import {
  type OptionKinds,
  type OptionName,
  type OptionValue,
  rowOf,
} from "../../lib/options/table.ts";
import { enumValue } from "../spelling.ts";
import { builder, type Types } from "./builder.ts";
import {
  type PointsArgument,
  PointsInput,
  type PolygonArgument,
  PolygonInput,
} from "./geometry.ts";

/** For each kind of option, the type that a resolver receives. */
interface ArgumentKinds extends OptionKinds {
  column: string;
  parts: number;
  steps: number;
  shapes: PolygonArgument;
  places: PointsArgument;
}

/** The arguments for some options, as a resolver receives them. */
export type OptionArguments<Name extends OptionName> = {
  readonly [Each in Name]?: OptionValue<Each, ArgumentKinds> | null;
};

const IN_METRES = "It is in metres for lon/lat, and otherwise in the unit of the coordinates.";

/** For each kind of option, its type here, and what its description should add. */
const KINDS: Record<Exclude<keyof OptionKinds, "code">, [type: unknown, note?: string]> = {
  switch: ["Boolean"],
  text: ["String"],
  texts: [["String"]],
  column: ["String"],
  parts: ["Int", "The default is 1, and a number above the count means all."],
  length: ["Float", IN_METRES],
  trip: ["Float", IN_METRES],
  trips: [
    ["Float"],
    "They are in metres for lon/lat, and otherwise in the unit of the coordinates.",
  ],
  share: ["Float", "It is a fraction, such as 0.9."],
  amount: ["Amount"],
  weights: ["Weights"],
  speed: [
    "Float",
    "It is in metres per second for lon/lat, and otherwise in the coordinates' unit per second.",
  ],
  duration: ["Float", "It is in seconds."],
  steps: ["Float", "It cannot raise the server's limit for the request."],
  shapes: [PolygonInput, "Their vertices count with the polygon's."],
  places: [PointsInput],
};

const enums = new Map<string, ReturnType<typeof builder.enumType>>();

/** The enum of an option that takes one of some words. */
export function enumOf<Name extends OptionName>(name: Name) {
  const { about, label, words } = descriptionOf(name)!;
  const values = (rowOf(name)!.takes as readonly string[]).map((word) => [
    enumValue(word),
    { value: word, description: words?.[word][1] ?? `${label}: ${word}.` },
  ]);
  if (!enums.has(name)) {
    const config = { description: about, values: Object.fromEntries(values) };
    enums.set(name, builder.enumType(name[0].toUpperCase() + name.slice(1), config));
  }
  return enums.get(name) as EnumRef<Types, OptionValue<Name>>;
}

function fieldOf(name: OptionName) {
  const { takes, default: usual } = rowOf(name)!;
  const { about } = descriptionOf(name)!;
  if (typeof takes === "string") {
    const [type, note] = KINDS[takes as keyof typeof KINDS];
    return { type, required: false, description: note ? `${about} ${note}` : about };
  }
  return { type: enumOf(name), required: false, description: about, defaultValue: usual };
}

/** An optional input field for each of some options. */
export function optionFields<Name extends OptionName>(
  t: { field(options: never): unknown },
  names: readonly Name[],
) {
  const fields = names.map((name) => [name, t.field(fieldOf(name) as never)]);
  return Object.fromEntries(fields) as {
    [Each in Name]: InputFieldRef<Types, OptionArguments<Name>[Each]>;
  };
}

type Args<Name extends OptionName> = {
  [Each in Name]: ArgumentRef<Types, OptionArguments<Name>[Each]>;
};

/** An optional argument for each of some options. */
export function optionArgs<Name extends OptionName>(names: readonly Name[]): Args<NoInfer<Name>> {
  return builder.args((t) => optionFields(t, names) as never);
}

/** Arguments as the module takes them: without those that are null, which means not given. */
export function given<Arguments extends object, Name extends keyof Arguments = keyof Arguments>(
  args: Arguments,
  names: readonly Name[] = Object.keys(args) as Name[],
): { [Each in Name]?: NonNullable<Arguments[Each]> } {
  const entries = names.map((name) => [name, args[name] ?? undefined]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
