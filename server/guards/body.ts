import type { GraphQLParams, Plugin } from "graphql-yoga";
import { STEPS_PER_BYTE, STEPS_PER_KEY } from "../costs.ts";
import { badRequest } from "../errors.ts";
import { isRecord } from "../json.ts";
import { limitExceeded, type Limits } from "../limits.ts";
import type { Context, Workspace } from "../workspace.ts";

/** Levels of brackets in a request. GeoJSON needs about 12, and recursion over 64 is safe. */
export const MAX_NESTING = 64;

/** Members of one object. Engines take far longer for each member of a huge one. */
const MAX_MEMBERS = 1000;

/**
 * The arrays and objects allowed in JSON. One takes some 60 bytes of memory and as few as 2 of text,
 * so the body limit alone would not bound the memory of a parsed body.
 */
export function maxContainers({ maxBodyBytes }: Limits): number {
  return Math.max(1000, Math.floor(maxBodyBytes / 16));
}

/** Reads a request's JSON, refusing it before it is parsed if it is too large or too deep. */
export function useBodyLimits(): Plugin<Context, Context> {
  return {
    onRequestParse({ request, url, setRequestParser, serverContext: { workspace } }) {
      if (request.method === "GET") {
        setRequestParser(async () => {
          await checkAwaited(request);
          return parseSearch(url.searchParams, workspace);
        });
      } else if (request.method === "POST") {
        if (!/^application\/json\s*(;|$)/i.test(request.headers.get("content-type") ?? "")) {
          throw badRequest("Send the request with Content-Type: application/json.", 415);
        }
        setRequestParser(async () => {
          // Under node:http, a caller that has gone shows first as a body that breaks off.
          const text = await readBody(request, workspace.limits).finally(() =>
            checkAwaited(request)
          );
          return parseBody(text, workspace);
        });
      }
    },
  };
}

const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };

/** Refuses a request whose caller gave up while it waited behind another. */
async function checkAwaited({ signal }: Request): Promise<void> {
  // A runtime takes a few turns of its event loop to see that a connection has closed. A timer is
  // only for those without setImmediate, since it would add 2 ms to every request.
  for (let turns = setImmediate ? 3 : 1; turns > 0; turns--) {
    await new Promise<void>((resolve) => (setImmediate ?? setTimeout)(resolve));
  }
  if (signal.aborted) throw badRequest("The request was aborted before it was answered.", 499);
}

async function readBody(request: Request, limits: Limits): Promise<string> {
  const tooLarge = (): Error => limitExceeded(limits, "maxBodyBytes", { status: 413 });
  const stated = Number(request.headers.get("content-length"));
  if (stated > limits.maxBodyBytes) throw tooLarge();
  const reader = request.body?.getReader();
  // One buffer, since a list of chunks could be made of millions of single bytes.
  let body = new Uint8Array(0);
  let length = 0;
  while (reader) {
    const { done, value } = await reader.read().catch(() => {
      throw badRequest("The request body broke off before its end.");
    });
    if (done) break;
    const needed = length + value.byteLength;
    if (needed > limits.maxBodyBytes) throw tooLarge();
    if (needed > body.length) {
      // A stated length is believed only as far as it saves room.
      const room = needed <= stated ? stated : limits.maxBodyBytes;
      const larger = new Uint8Array(Math.min(2 * needed, room));
      larger.set(body);
      body = larger;
    }
    body.set(value, length);
    length = needed;
  }
  return new TextDecoder().decode(body.subarray(0, length));
}

function parseBody(text: string, workspace: Workspace): GraphQLParams {
  const body = parseJson(text, "The request body", workspace);
  if (isRecord(body)) return body;
  throw badRequest('The request body must be one JSON object, with "query" and "variables".');
}

/** Yoga goes on to check the type of each parameter. */
function parseSearch(search: URLSearchParams, workspace: Workspace): GraphQLParams {
  const textOf = (name: string): string | undefined => search.get(name) || undefined;
  const jsonOf = (name: string): unknown =>
    textOf(name) && parseJson(textOf(name)!, `The URL's "${name}"`, workspace);
  return {
    query: textOf("query"),
    operationName: textOf("operationName"),
    variables: jsonOf("variables"),
    extensions: jsonOf("extensions"),
  } as GraphQLParams;
}

function parseJson(text: string, subject: string, workspace: Workspace): unknown {
  admitJson(text, workspace);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw badRequest(`${subject} is not JSON: ${(error as Error).message}`);
  }
}

/** Refuses JSON text whose parsing would take too much time or memory, and pays for the rest. */
function admitJson(text: string, workspace: Workspace): void {
  const { containers, members } = measureJson(text);
  const most = maxContainers(workspace.limits);
  if (containers > most) {
    throw badRequest(
      `The request's JSON has more than ${most} arrays and objects, which is what ` +
        "this server's maxBodyBytes allows. Send fewer points or properties.",
      413,
    );
  }
  workspace.settle(text.length * STEPS_PER_BYTE + members * STEPS_PER_KEY);
}

/** Counts the brackets and colons outside strings. Throws if the JSON is too deep or too wide. */
function measureJson(text: string): { containers: number; members: number } {
  /** The members so far of each array or object that is open. */
  const open: number[] = [];
  let containers = 0;
  let members = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    // Most characters are those of numbers, from the comma to the digit 9.
    if (code >= 44 && code <= 57) continue;
    const mark = text[at];
    if (mark === '"') inString = !inString;
    else if (mark === "\\") at++;
    else if (inString) continue;
    else if (mark === "]" || mark === "}") open.pop();
    else if (mark === ":") {
      members++;
      if (++open[open.length - 1] > MAX_MEMBERS) {
        throw badRequest(`An object in the request's JSON has more than ${MAX_MEMBERS} members.`);
      }
    } else if (mark === "[" || mark === "{") {
      containers++;
      if (open.push(0) > MAX_NESTING) {
        throw badRequest(`The request's JSON is nested more than ${MAX_NESTING} levels deep.`);
      }
    }
  }
  return { containers, members };
}
