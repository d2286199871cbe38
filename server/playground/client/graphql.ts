import type { Point } from "./scene.ts";

/** A value for an option that would lift a refusal. */
export interface Remedy {
  readonly option: string;
  readonly value: string | number | boolean;
}

/** A stretch of a message: plain text, an option, or one of the caller's places. */
export interface Piece {
  readonly text: string;
  readonly option?: string | null;
  readonly value?: string | number | null;
  readonly noun?: string | null;
  readonly index?: number | null;
}

/** A refusal or a warning, with its message cut at the options and the places that it names. */
export interface Said {
  readonly code?: string;
  readonly message: string;
  readonly pieces?: readonly Piece[];
}

/** A GraphQL request. */
export interface Query {
  readonly query: string;
  readonly variables: Record<string, unknown>;
}

interface Details {
  readonly code?: string;
  readonly locations?: readonly Point[];
  readonly remedies?: readonly Remedy[];
  readonly pieces?: readonly Piece[];
}

interface Reply<T> {
  readonly data?: T;
  readonly errors?: readonly { message: string; path?: unknown[]; extensions?: Details }[];
}

/** The fields whose names are not words. */
const OMITTED: Record<string, string | undefined> = {
  serviceAreas: "service areas",
  tripLengths: "lengths of trips",
  score: "other measures",
};

/** Why there is no answer, in words for the user. */
export class Fault extends Error {
  constructor(message: string, readonly details: Details = {}) {
    super(message);
  }
}

/** Anything thrown, as a fault to show. */
export function faultOf(thrown: unknown): Fault {
  if (thrown instanceof Fault) return thrown;
  return new Fault(thrown instanceof Error ? thrown.message : String(thrown));
}

/** The address of the API. It is relative to the page, so a proxy may put both under a prefix. */
export function endpoint(): string {
  return new URL(`.${decodeURIComponent(document.body.dataset.endpoint!)}`, location.href).href;
}

/** The server's API token. It is kept nowhere else, so it goes with the page. */
let token = "";

/** Sends a token with every query from now on. */
export function setToken(typed: string): void {
  // A header with other characters could not be sent at all; this way the server says it is wrong.
  token = typed.trim().replace(/[^!-~]/g, "?");
}

/** Whether queries carry a token. */
export function hasToken(): boolean {
  return token !== "";
}

async function post<T>(query: Query, signal?: AbortSignal): Promise<Reply<T>> {
  const response = await fetch(endpoint(), {
    method: "POST",
    headers: {
      "content-type": "application/json",
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: JSON.stringify(query),
    signal,
  }).catch(() => undefined);
  const reply: Reply<T> | undefined = await response?.json().catch(() => undefined);
  if (reply?.data || reply?.errors?.length) return reply;
  throw new Fault(
    response
      ? `The server sent no usable answer (HTTP status ${response.status}).`
      : "The server could not be reached.",
    { code: "NO_ANSWER" },
  );
}

/**
 * Sends a query, and throws a fault if a root field is refused. Fields further in, such as disks,
 * may be null: `omissions` says why.
 */
export async function send<T>(
  query: Query,
  signal?: AbortSignal,
): Promise<{ data: T; omissions: string[] }> {
  const { data, errors = [] } = await post<Record<string, unknown>>(query, signal);
  const refusal = errors.find(({ path }) => !data || !path || !data[String(path[0])]);
  if (refusal) throw new Fault(refusal.message, refusal.extensions);
  const omissions = errors.map(({ path, message }) =>
    `No ${OMITTED[String(path?.[1])] ?? path?.[1]}: ${message}`
  );
  return { data: data as T, omissions };
}
