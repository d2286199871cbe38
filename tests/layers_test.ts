import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path/posix";

const ROOT = new URL("../", import.meta.url);

/** The folders of lib/, from the bottom up. */
const LAYERS = [
  "base",
  "options",
  "geometry",
  "paths",
  "solvers",
  "input",
  "prepare",
  "formats",
  "api",
  "output",
];

/** The source files under a folder, each with its code and what it imports. */
function modulesIn(folder) {
  const names = readdirSync(new URL(folder, ROOT), { recursive: true });
  const paths = names.filter((name) => /\.[jt]s$/.test(name))
    .map((name) => join(folder, name.replaceAll("\\", "/")));
  assert(paths.length > 0, `No source in ${folder}`);
  return paths.map((path) => {
    const code = Deno.readTextFileSync(new URL(path, ROOT)).replace(/^\s*(\/\/|\/?\*).*/gm, "");
    const specifiers = Array.from(
      code.matchAll(/\b(?:from |import |import\()"([^"]+)"/g),
      (m) => m[1],
    );
    const imports = specifiers.filter((to) => to.startsWith(".")).map((to) =>
      join(dirname(path), to)
    );
    return { path, code, imports };
  });
}

const forbiddenImports = (folder, allows) =>
  modulesIn(folder).flatMap(({ path, imports }) =>
    imports.filter((to) => !allows(path, to)).map((to) => `${path} imports ${to}`)
  );

const levelOf = (path) => LAYERS.findIndex((layer) => path.startsWith(`lib/${layer}/`));

describe("The layers", () => {
  it("hold every file of the library", () => {
    assertEquals(modulesIn("lib").map(({ path }) => path).filter((path) => levelOf(path) < 0), []);
  });

  it("import only downward", () => {
    const allows = (from, to) => 0 <= levelOf(to) && levelOf(to) <= levelOf(from);
    assertEquals(forbiddenImports("lib", allows), []);
  });

  it("give no two types one name", () => {
    const names = modulesIn("lib").flatMap(({ code }) =>
      Array.from(
        code.matchAll(/^(?:export )?(?:class|interface|type) (\w+)/gm),
        (match) => match[1],
      )
    );
    assertEquals(names.filter((name, i) => names.indexOf(name) !== i), []);
  });

  it("keep the mesh and the funnels from the solvers that take any domain", () => {
    const allows = (_, to) =>
      !/^lib\/(paths\/\w+\/|solvers\/(one_center|paper|partition)\/)/.test(to);
    assertEquals(forbiddenImports("lib/solvers/core_set", allows), []);
    // These two borrow only plain helpers, which assume nothing about holes.
    const borrows = (_, to) => allows(_, to) || /\/(heap|walls|equidistant)\.ts$/.test(to);
    assertEquals(forbiddenImports("lib/solvers/area", borrows), []);
    assertEquals(forbiddenImports("lib/solvers/covering", borrows), []);
  });

  it("use no API of Deno or Node, no clock and no unseeded randomness", () => {
    const impure = /\bDeno\.|"node:|\bprocess\.|\bDate\.now|\bperformance\.|Math\.random/;
    assertEquals(
      modulesIn("lib").filter(({ code }) => impure.test(code)).map(({ path }) => path),
      [],
    );
  });

  for (const folder of ["server", "cli", "examples"]) {
    it(`reach ${folder}/ only through the package's exports`, () => {
      const open = [
        "mod.ts",
        ...folder === "server" ? [] : ["formats.ts"],
        "deno.json",
        "server/mod.ts",
        ...folder === "cli" ? ["server/environment.ts"] : [],
      ];
      // The page is bundled ahead of time, so the server itself does not load these.
      const bundled = [
        "formats.ts",
        "lib/api/questions.ts",
        ...["common/types", "read_file", "where"].map((name) => `lib/formats/${name}.ts`),
        ...[
          "geojson",
          "numbers",
          "numerals",
          "own_results",
          "points_input",
          "polygon_input",
          "wording",
        ]
          .map((name) => `lib/input/${name}.ts`),
      ];
      const allows = (from, to) =>
        to.startsWith(`${folder}/`) || open.includes(to) ||
        (folder !== "examples" && /^lib\/(options|output)\/|^lib\/base\/units/.test(to)) ||
        (from.startsWith("server/playground/client/") && bundled.includes(to));
      assertEquals(forbiddenImports(folder, allows), []);
    });
  }

  for (const folder of ["lib", "cli", "server"]) {
    it(`have no cycle of imports in ${folder}/, even of types`, () => {
      // Files with no import to or from those left are taken away, until only cycles could remain.
      let left = modulesIn(folder);
      for (let before = Infinity; left.length < before;) {
        before = left.length;
        const paths = new Set(left.map(({ path }) => path));
        const imported = new Set(left.flatMap(({ imports }) => imports));
        left = left.filter(({ path, imports }) =>
          imported.has(path) && imports.some((to) => paths.has(to))
        );
      }
      assertEquals(left.map(({ path }) => path), []);
    });
  }

  it("keep the server's guards below its schema", () => {
    const allows = (_, to) => !to.startsWith("server/schema/");
    assertEquals(forbiddenImports("server/guards", allows), []);
  });

  it("share no code with the oracle that judges them", () => {
    const allows = (_, to) => /^tests\/(oracle|fixtures)\//.test(to);
    assertEquals(forbiddenImports("tests/oracle", allows), []);
    assertEquals(forbiddenImports("tests/fixtures", allows), []);
  });
});
