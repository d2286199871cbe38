import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { auditServer } from "graphql-http";
import { optionsFromEnvironment } from "../../server/environment.ts";
import { createHandler, DEFAULT_LIMITS } from "../../server/mod.ts";
import { dataOf, post } from "./client.ts";

const handler = createHandler();
const get = (handler, path, headers) =>
  handler(new Request(`http://localhost${path}`, { headers }));
const BROWSER = { accept: "text/html" };

describe("the handler", () => {
  it("passes all 61 audits of GraphQL over HTTP", async () => {
    const fetchFn = (url, init) => handler(new Request(url, init));
    const results = await auditServer({ url: "http://localhost/graphql", fetchFn });
    assertEquals(results.map(({ status }) => status), Array(61).fill("ok"));
  });

  it("does not solve a request whose caller has gone", async () => {
    const lines = [];
    const logging = createHandler({ accessLog: (line) => lines.push(JSON.parse(line)) });
    const query = "{ distance(polygon: { ring: [[0, 0], [9, 0], [0, 9]] }, a: [0, 0], b: [3, 4]) }";
    const url = `http://localhost/graphql?query=${encodeURIComponent(query)}`;
    const headers = { "content-type": "application/json" };
    for (const init of [{}, { method: "POST", headers, body: JSON.stringify({ query }) }]) {
      const caller = new AbortController();
      const answer = logging(new Request(url, { ...init, signal: caller.signal }));
      caller.abort();
      assertEquals((await answer).status, 499);
      assertEquals([lines.at(-1).operation, lines.at(-1).steps], [null, 0]);
      assertEquals(await (await logging(new Request(url, init))).json(), { data: { distance: 5 } });
    }
  });

  it("does not blame the body of a caller that has gone", async () => {
    const caller = new AbortController();
    const body = new ReadableStream({ pull: (stream) => (caller.abort(), stream.error()) });
    const headers = { "content-type": "application/json" };
    const init = { method: "POST", headers, body, signal: caller.signal };
    assertEquals((await handler(new Request("http://localhost/graphql", init))).status, 499);
  });

  it("has a health route, and nothing at other paths", async () => {
    for (const path of ["/health", "/health?x", "/mounted/health"]) {
      assertEquals((await get(handler, path)).status, 200);
    }
    const query = await get(handler, "/graphql?query={__typename}&from=/health");
    assertEquals(await query.json(), { data: { __typename: "Query" } });
    assertEquals((await get(handler, "/other", BROWSER)).status, 404);
  });

  it("opens GraphiQL on a query that works", async () => {
    const page = await (await get(handler, "/graphql", BROWSER)).text();
    const query = JSON.parse(page.match(/"query":("(?:[^"\\]|\\.)*")/)[1]);
    assertEquals((await dataOf(handler, query)).twoCenter.optimal, true);
  });

  it("serves no pages when told not to", async () => {
    const bare = createHandler({ pages: false });
    assertEquals((await get(handler, "/", BROWSER)).status, 200);
    assertEquals((await get(bare, "/", BROWSER)).status, 404);
    assertEquals((await (await get(bare, "/graphql", BROWSER)).text()).includes("<html"), false);
  });

  it("reads a body that comes a byte at a time", async () => {
    const query = '{ readPoints(text: "x,y,name\\n1,2,Tromsø") }';
    const bytes = new TextEncoder().encode(JSON.stringify({ query }));
    const body = ReadableStream.from(Array.from(bytes, (byte) => Uint8Array.of(byte)));
    assertStringIncludes(await (await post(handler, body)).text(), '"name":"Tromsø"');
  });

  it("refuses a URL whose JSON is malformed as a bad request", async () => {
    for (const parameter of ["variables={", "extensions={", "variables=7", "variables=[]"]) {
      const response = await get(handler, `/graphql?query={__typename}&${parameter}`);
      const { errors } = await response.json();
      assertEquals([response.status, errors[0].extensions.code], [400, "BAD_REQUEST"]);
      assertStringIncludes(errors[0].message, `"${parameter.split("=")[0]}"`);
    }
  });

  it("refuses bodies that are not one JSON object", async () => {
    const query = '{"query":"{ __typename }"}';
    assertEquals((await post(handler, `[${query}]`)).status, 400);
    assertEquals((await post(handler, "{")).status, 400);
    const form = await post(handler, query, {
      "content-type": "application/x-www-form-urlencoded",
    });
    assertEquals(form.status, 415);
    assertStringIncludes(await form.text(), "application/json");
  });
});

describe("CORS", () => {
  async function allowed(CORS_ORIGINS, origin) {
    const options = optionsFromEnvironment((name) => ({ CORS_ORIGINS })[name], DEFAULT_LIMITS);
    const headers = { origin, "access-control-request-method": "POST" };
    const request = new Request("http://localhost/graphql", { method: "OPTIONS", headers });
    const response = await createHandler(options)(request);
    assertEquals(response.headers.get("access-control-allow-credentials"), null);
    return response.headers.get("access-control-allow-origin") === origin;
  }

  it("allows any origin by default", async () => {
    assertEquals(await allowed(undefined, "https://a.example"), true);
  });

  it("allows only the listed origins", async () => {
    const list = "https://a.example, https://b.example";
    assertEquals(await allowed(list, "https://b.example"), true);
    assertEquals(await allowed(list, "https://c.example"), false);
    assertEquals(await allowed(list, "null"), false);
    assertEquals(await allowed("none", "https://a.example"), false);
  });

  it("takes an origin as people copy it from the address bar", async () => {
    for (const written of ["https://a.example/", "HTTPS://A.example", "https://a.example:443/"]) {
      assertEquals(await allowed(written, "https://a.example"), true);
    }
    assertEquals(await allowed("capacitor://localhost/", "capacitor://localhost"), true);
    assertEquals(await allowed("capacitor://localhost/", "null"), false);
  });

  it("says so of an entry that could never match", () => {
    for (
      const bad of ["a.example", "localhost:3000", "https://a.example/app", "https://*.example"]
    ) {
      const read = (name) => ({ CORS_ORIGINS: `https://b.example,${bad}` })[name];
      assertThrows(() => optionsFromEnvironment(read, DEFAULT_LIMITS), RangeError, `"${bad}"`);
      const reports = [];
      createHandler({ corsOrigins: [bad], log: (report) => reports.push(report) });
      assertStringIncludes(reports[0], `corsOrigins has "${bad}"`);
    }
  });
});
