// How the module's values are spelled in GraphQL. The playground bundles this file too.

/** `parts` is an Int, so the module's `"all"` is a number above any count of parts. */
export const ALL_PARTS = 1_000_000;

/** How a word that an option takes is spelled as the value of an enum. */
export function enumValue(word: string): string {
  return word.toUpperCase().replaceAll("-", "_");
}
