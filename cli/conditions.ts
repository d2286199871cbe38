import { InputError, reword, type Warning } from "../mod.ts";
import { EXIT, Failure } from "./failure.ts";
import { quoted } from "./hints.ts";
import { type Role, roleOfCondition } from "./request.ts";

const keyOf = (condition: string) => condition.split("=")[0].trim().toLowerCase();

/** `--where`, which is for every file that has the property, unless it names a role first. */
export class Conditions {
  /** The properties that some file has had. */
  readonly #found = new Set<string>();
  /** For each that a file has lacked, what its reader said. */
  readonly #missed = new Map<string, string>();

  constructor(readonly texts: readonly string[]) {}

  /** Runs a reader with the conditions that apply to a role. */
  async read<Data extends { readWarnings?: readonly Warning[] }>(
    role: Role,
    read: (where: string[]) => Promise<Data>,
  ): Promise<Data> {
    const all = this.texts.flatMap((text) => {
      const own = roleOfCondition(text);
      return !own ? text : own === role ? text.slice(role.length + 1) : [];
    });
    let where = all;
    const data = await read(where).catch((error) => {
      // The name that picks a lake is not that of any town on its shore.
      where = all.filter((text) => keyOf(text) !== "name");
      const isOfOther = role !== "polygon" && this.#found.has("name") && where.length < all.length;
      if (isOfOther && error instanceof InputError && error.code === "NO_MATCH") return read(where);
      throw error;
    });
    const unused = new Set<string>();
    for (const said of data.readWarnings?.filter(({ code }) => code === "WHERE_UNUSED") ?? []) {
      let key = "";
      const option = (_: string, value = "") => (key = keyOf(value), `--where ${quoted(value)}`);
      const message = reword(said, { option });
      unused.add(key);
      if (!this.#missed.has(key)) this.#missed.set(key, message);
    }
    for (const key of where.map(keyOf)) if (!unused.has(key)) this.#found.add(key);
    return data;
  }

  /** Once every file is read, refuses a condition on a property that none of them has. */
  check(): void {
    for (const [key, message] of this.#missed) {
      if (!this.#found.has(key)) throw new Failure(EXIT.badInput, message);
    }
  }
}
