import type { CORSOptions } from "graphql-yoga";

/**
 * An allowed origin as a browser would send it: in lower case, without a last slash or a default
 * port. Gives undefined for text that no browser sends, such as a bare host or a page's address.
 */
function originOf(text: string): string | undefined {
  if (text === "*" || text === "null") return text;
  if (!/^[^/]+:\/\/[^/?#@*]+\/?$/.test(text) || !URL.canParse(text)) return undefined;
  // URL.origin would be "null" for the schemes of apps and extensions.
  const { protocol, host } = new URL(text);
  return `${protocol}//${host}`;
}

/** What is wrong with a list of allowed origins, if anything is. `name` is what the list is called. */
export function faultInOrigins(origins: readonly string[], name: string): string | undefined {
  const bad = origins.find((text) => originOf(text) === undefined);
  if (bad === undefined) return undefined;
  return `${name} has "${bad}", which no page has as its origin. ` +
    "Give a scheme and a whole host with no path, such as https://example.com.";
}

/** Given a list, yoga would turn others away by allowing "null", the origin of sandboxed frames. */
export function allowing(origins: readonly string[]): (request: Request) => CORSOptions {
  const allowed = origins.map(originOf);
  return ({ headers }) =>
    allowed.some((origin) => origin === "*" || origin === headers.get("origin")) &&
    { methods: ["GET", "POST"], credentials: false, maxAge: 3600 };
}
