// The entry point for `deno task serve` and Deno Deploy.
import { announcement, faultInListening, optionsFromEnvironment, readPort } from "./environment.ts";
import { createHandler, DEFAULT_LIMITS } from "./mod.ts";

/** How long a stop waits for requests under way, which a stalled client could hold up for ever. */
const GRACE_MILLISECONDS = 5000;

function serve(): void {
  const handler = createHandler(optionsFromEnvironment(Deno.env.get, DEFAULT_LIMITS));
  const hostname = Deno.env.get("HOST") || "0.0.0.0";
  const underWay = new Set<Promise<Response>>();
  let stopping = false;
  const port = readPort(Deno.env.get("PORT"));
  const onListen = (at: Deno.NetAddr) => console.log(announcement(at.hostname, at.port));
  const server = Deno.serve({ hostname, port, onListen }, (request) => {
    if (stopping) return new Response("The server is stopping.", { status: 503 });
    const response = handler(request).finally(() => underWay.delete(response));
    underWay.add(response);
    return response;
  });
  const stop = async (): Promise<void> => {
    stopping = true;
    setTimeout(() => Deno.exit(), GRACE_MILLISECONDS);
    // shutdown() waits for answers to be sent, but cuts off a body that is still arriving.
    await Promise.allSettled(underWay);
    await server.shutdown();
    Deno.exit();
  };
  Deno.addSignalListener("SIGINT", stop);
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", stop);
}

try {
  serve();
} catch (error) {
  if (error instanceof RangeError) console.error(error.message);
  else console.error(`The server cannot listen: ${faultInListening(error, "PORT", "HOST")}.`);
  Deno.exit(1);
}
