import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Core } from "../../../lib/solvers/covering/core.ts";
import { pillars } from "../../fixtures/holed.ts";
import { domainFrom } from "../../paths/domains.ts";

describe("The core, where maps are large", () => {
  it("keeps a band of each, and widens it for a smaller radius", () => {
    const domain = domainFrom(pillars(2500, 2));
    const source = domain.settle(100.3, 101.1);
    const core = new Core({ domain, at: () => source });
    core.add(0, Infinity, 95);
    const [row] = core.rows;
    const whole = domain.map(source, row.map.limit);
    assert(row.map.floor > 60 && row.map.size < 0.7 * whole.size);
    core.prepareFor(20, 95);
    core.add(1, Infinity, 95);
    for (const { map } of core.rows) assertEquals(map.arcs(20), whole.arcs(20));
  });
});
