import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { afterAll, beforeAll, describe, it } from "@std/testing/bdd";
import { pathToFileURL } from "node:url";
import { ClientError, request } from "graphql-request";
import { DEFAULT_LIMITS, WORKER_LIMITS } from "../../server/mod.ts";
import { namedQueries, problemOf, RADIUS, RING, SULAWESI } from "./client.ts";
import { deploySettings, ROOT, run, SERVE, start } from "./processes.ts";

const manual = await Deno.readTextFile(`${ROOT}docs/graphql.md`);

describe("the server on loopback", () => {
  let server;
  beforeAll(async () => void (server = await start(Deno.execPath(), SERVE)));
  afterAll(async () => void await server.stop());

  it("gives graphql-request the module's answers, and its refusals", async () => {
    const url = `${server.origin}/graphql`;
    const { query, expected } = namedQueries();
    assertEquals(await request(url, query, { p: SULAWESI }), expected);
    const p = problemOf(RING, [[5, 9]]);
    const error = await assertRejects(() => request(url, RADIUS, { p }), ClientError);
    assertEquals(error.response.errors[0].extensions.code, "POINTS_OUTSIDE");
  });

  it("answers each curl call in docs/graphql.md as printed there", async () => {
    const calls = [...manual.matchAll(/```sh\n(curl [^`]+)```\s+```json\n([^`]+)```/g)];
    assert(calls.length >= 2);
    assertEquals(calls.length, manual.match(/^curl /gm).length);
    for (const [, call, printed] of calls) {
      const answer = await run("sh", ["-c", call.replace("http://localhost:8000", server.origin)]);
      assertEquals(JSON.parse(answer), JSON.parse(printed));
    }
  });

  it("answers examples/query_endpoint.ts", async () => {
    const args = ["run", "--allow-net", "examples/query_endpoint.ts", `${server.origin}/graphql`];
    assertStringIncludes(await run(Deno.execPath(), args), "337.2 km");
  });

  it("says what to do about a bad setting or a port in use", async () => {
    const serve = (env) => () =>
      run(Deno.execPath(), SERVE, { env: { HOST: "127.0.0.1", ...env } });
    await assertRejects(serve({ PORT: "http" }), Error, 'PORT is "http"');
    await assertRejects(serve({ PORT: new URL(server.origin).port }), Error, "is in use");
    await assertRejects(serve({ HOST: "no host" }), Error, "Check HOST and PORT");
  });
});

describe("SIGTERM", () => {
  it("turns new requests away, lets one under way finish, and ends with status 0", async () => {
    const server = await start(Deno.execPath(), SERVE);
    const port = Number(new URL(server.origin).port);
    const connection = await Deno.connect({ hostname: "127.0.0.1", port });
    const send = (text) => connection.write(new TextEncoder().encode(text));
    const body = '{"query":"{ __typename }"}';
    await send(
      "POST /graphql HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n" +
        `Expect: 100-continue\r\nContent-Length: ${body.length}\r\n\r\n`,
    );
    await connection.read(new Uint8Array(100)); // "100 Continue": the handler is reading the body.
    const stopped = server.stop();
    let health;
    do await (health = await fetch(`${server.origin}/health`)).text(); while (health.ok);
    assertEquals(health.status, 503);
    await send(body);
    assertStringIncludes(await new Response(connection.readable).text(), '"__typename":"Query"');
    assertEquals((await stopped).code, 0);
  });
});

describe("the serve command", () => {
  const args = ["run", "-A", "cli/main.ts", "serve"];

  it("serves the API and the page, and says what to do about a port in use", async () => {
    const server = await start(Deno.execPath(), args, { env: { HOST: "" } });
    try {
      assertStringIncludes(server.origin, "127.0.0.1");
      const { query, expected } = namedQueries();
      assertEquals(await request(`${server.origin}/graphql`, query, { p: SULAWESI }), expected);
      const page = await fetch(server.origin, { headers: { accept: "text/html" } });
      assertStringIncludes(await page.text(), "<html");
      const again = (...flags) => () => run(Deno.execPath(), [...args, ...flags]);
      await assertRejects(again("--port", new URL(server.origin).port), Error, "port is in use");
      await assertRejects(again("--port", "http"), Error, '--port is "http"');
    } finally {
      await server.stop();
    }
  });
});

describe("docs/deploy.md", () => {
  it("has commands that hand the deploy tool each argument once", async () => {
    const page = await Deno.readTextFile(`${ROOT}docs/deploy.md`);
    const tool = Deno.makeTempFileSync({ suffix: ".js" });
    Deno.writeTextFileSync(tool, "console.log(JSON.stringify(Deno.args));");
    const env = { DENO_DEPLOY_CLI_SPECIFIER: pathToFileURL(tool).href };
    const received = [];
    for (const [, line] of page.matchAll(/^deno (task \w*deploy[^#]*?) *#/gm)) {
      received.push(JSON.parse(await run(Deno.execPath(), line.split(" "), { env })));
    }
    Deno.removeSync(tool);
    const [created, updated] = received;
    const flags = created.filter((word) => word.startsWith("--"));
    assertEquals(flags, [...new Set(flags)]);
    assertEquals(created.slice(0, 3), ["create", "--source", "local"]);
    assertEquals(created[created.indexOf("--install-command") + 1], deploySettings().install);
    assertEquals(created.slice(-6).join(" "), "--org my-org --app my-app --region global");
    assertEquals(updated, ["--prod"]);
  });

  it("gives a linked repository the settings of `deno task deploy`", async () => {
    const page = await Deno.readTextFile(`${ROOT}docs/deploy.md`);
    const { install, entrypoint } = deploySettings();
    for (const [setting, value] of [["Install command", install], ["Entrypoint", entrypoint]]) {
      assertStringIncludes(page.replace(/ +/g, " "), `| ${setting} | \`${value}\` |`);
    }
  });
});

describe("docs/graphql.md", () => {
  it("states every limit's two defaults", () => {
    for (const [name, value] of Object.entries(DEFAULT_LIMITS)) {
      const row = manual.split("\n").find((line) => line.startsWith(`| \`${name}\``));
      const cells = row.split("|").slice(2, 4).map((cell) => Number(cell.replaceAll(",", "")));
      assertEquals(cells, [value, WORKER_LIMITS[name]]);
    }
  });
});
