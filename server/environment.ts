import { faultInOrigins } from "./cors.ts";
import { checkToken } from "./guards/token.ts";
import type { HandlerOptions } from "./handler.ts";
import { isLimit, type Limits } from "./limits.ts";

/** The environment variable that sets a limit: `MAX_BODY_BYTES` for `maxBodyBytes`. */
export function variableFor(limit: keyof Limits): string {
  return limit.replace(/[A-Z]/g, "_$&").toUpperCase();
}

/**
 * Reads the handler's options from environment variables: `CORS_ORIGINS`, `API_TOKEN`, `ACCESS_LOG`
 * and one for each limit. Throws a `RangeError` that names a bad variable.
 */
export function optionsFromEnvironment(
  read: (variable: string) => unknown,
  defaults: Limits,
): HandlerOptions {
  const textOf = (variable: string): string => String(read(variable) ?? "").trim();
  const origins = textOf("CORS_ORIGINS");
  // An empty token is more likely a secret that failed to arrive than a wish for an open server.
  const hasToken = read("API_TOKEN") !== undefined;
  return {
    limits: readLimits(textOf, defaults),
    ...(origins !== "" && { corsOrigins: readOrigins(origins) }),
    ...(hasToken && { apiToken: checkToken(textOf("API_TOKEN"), "API_TOKEN") }),
    ...(isOn(textOf("ACCESS_LOG"), "ACCESS_LOG") && { accessLog: (line) => console.log(line) }),
  };
}

/** The port that a setting names, by default 8000. Throws a `RangeError` if it names none. */
export function readPort(setting: string | undefined, name: string = "PORT"): number {
  const text = setting?.trim() || "8000";
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new RangeError(
    `${name} is "${text}". Give a number from 0 to 65535; 0 takes any free port.`,
  );
}

/** Why a server could not listen, and which setting to change. */
export function faultInListening(error: unknown, port: string, host: string): string {
  const causes: Record<string, string> = {
    EADDRINUSE: `the port is in use. Give another with ${port}`,
    EACCES: `permission is denied. Give a port above 1023 with ${port}`,
    EADDRNOTAVAIL: `this machine has no such address. Give another with ${host}`,
    ENOTFOUND: `there is no such host. Give another with ${host}`,
  };
  const { code = "", message } = error as Error & { code?: string };
  return causes[code] ?? `${message}. Check ${host} and ${port}`;
}

/** The addresses to print once the server listens. */
export function announcement(hostname: string, port: number): string {
  const host = hostname.includes(":") ? `[${hostname}]` : hostname;
  const origin = `http://${hostname === "0.0.0.0" ? "localhost" : host}:${port}`;
  return `Playground: ${origin}/\nGraphQL:    ${origin}/graphql`;
}

function readLimits(textOf: (variable: string) => string, defaults: Limits): Limits {
  const limits = { ...defaults };
  for (const name of Object.keys(defaults) as (keyof Limits)[]) {
    const variable = variableFor(name);
    const text = textOf(variable);
    if (text === "") continue;
    limits[name] = Number(text);
    if (!isLimit(limits[name])) {
      throw new RangeError(`${variable} is "${text}". Give a whole number above 0, or Infinity.`);
    }
  }
  return limits;
}

function readOrigins(text: string): string[] {
  const origins = text.split(/[\s,]+/).filter((origin) => origin !== "" && origin !== "none");
  const fault = faultInOrigins(origins, "CORS_ORIGINS");
  if (fault) throw new RangeError(fault);
  return origins;
}

function isOn(text: string, variable: string): boolean {
  if (/^(true|1)$/i.test(text)) return true;
  if (/^(false|0|)$/i.test(text)) return false;
  throw new RangeError(`${variable} is "${text}". Give true or false.`);
}
