// The `serve` command. It listens through node:http, which Deno, Node and Bun all have.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import process from "node:process";
import { parseArgs } from "node:util";
import { createServerAdapter } from "@whatwg-node/server";
import {
  announcement,
  faultInListening,
  optionsFromEnvironment,
  readPort,
} from "../server/environment.ts";
import { createHandler, DEFAULT_LIMITS } from "../server/mod.ts";
import { badUsage, EXIT, Failure } from "./failure.ts";
import { print } from "./files.ts";

/** Starts the server, which then runs until the process is ended. */
export async function serve(args: string[]): Promise<void> {
  const { host, port, options } = settingsOf(args);
  const server = createServer(createServerAdapter(createHandler(options)));
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const cause = faultInListening(error, "--port", "--host");
    throw new Failure(EXIT.cannotWrite, `Cannot listen on ${host}:${port}: ${cause}.`);
  }
  await print([`${announcement(host, (server.address() as AddressInfo).port)}\n`]);
}

function settingsOf(args: string[]) {
  const flags = { port: { type: "string" }, host: { type: "string" } } as const;
  try {
    const { port, host } = parseArgs({ args, options: flags }).values;
    return {
      // Someone who only wants the playground should not open it to the network by accident.
      host: host || process.env.HOST || "127.0.0.1",
      port: port === undefined ? readPort(process.env.PORT) : readPort(port, "--port"),
      options: optionsFromEnvironment((name) => process.env[name], DEFAULT_LIMITS),
    };
  } catch (error) {
    if (error instanceof RangeError) throw badUsage(error.message);
    if (error instanceof TypeError) throw badUsage("serve takes only --port N and --host ADDRESS.");
    if ((error as Error).name !== "NotCapable") throw error;
    throw badUsage("Under Deno, serve needs --allow-net and --allow-env.");
  }
}
