import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Work } from "../../lib/base/work.ts";
import { domainOf } from "../../lib/paths/domain_of.ts";
import { MOST_STRAITS, straitsOf } from "../../lib/prepare/overlay/narrow_gaps.ts";

describe("straitsOf", () => {
  it("ends its list among a crowd of slivers", () => {
    const count = 10_000;
    const sliver = (x) => Float64Array.of(x, 0, x + 1, 1, x + 0.1 / count, 0);
    const slivers = Array.from({ length: count }, (_, at) => sliver(at / count / 3));
    const work = new Work();
    const { mesh } = domainOf([Float64Array.of(-3, -3, 3, -3, 3, 3, -3, 3), ...slivers], work);
    const { length } = straitsOf(mesh, 0.01, 0, work);
    assert(MOST_STRAITS <= length && length < 1.1 * MOST_STRAITS, `${length} straits`);
  });
});
