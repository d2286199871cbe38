// Farthest-first measures a whole area anew in each round. On a sample it takes a few passes in all.
import type { LocatedPoint } from "../../geometry/mesh.ts";
import { RadiusBracket } from "../bracket.ts";
import { SLOW_STEPS } from "../covering/pacing.ts";
import { PointModel } from "../covering/point_model.ts";
import { StraightLines } from "../covering/straight_lines.ts";
import { newCentersOf } from "../demand_model.ts";
import { FarthestFirst, OWN_PLACE_STEPS } from "../farthest_first.ts";
import type { AreaModel } from "./area_model.ts";
import type { Coverage } from "./coverage.ts";

/** A sample has so many points, and so many more for each center. */
const LEAST_POINTS = 4000;
const POINTS_EACH = 20;
/** A sample is served within this share of a reach, so that few places between its points are missed. */
const SAMPLE_REACH = 0.9;
/** More centers than this could not be placed on the steps that an answer may overdraw. */
const MOST_CENTERS = 1000;

/**
 * Offers a search `k` new centers, placed farthest-first on a sample, and the bound that they prove.
 * If the incumbent's own are `kept` among them, they replace it even if the radius is no smaller.
 */
export function fromSample(
  model: AreaModel,
  bracket: RadiusBracket<Coverage>,
  k: number,
  kept: readonly LocatedPoint[] = [],
): void {
  const { domain, existing } = model;
  evenWithoutWork(model, k, () => {
    const { points, numberOf } = model.listed(LEAST_POINTS + POINTS_EACH * k);
    const greedy = new PointModel(points, existing).completed(kept, bracket.ceiling, k);
    const { placement } = greedy;
    // The sample is part of the area, so its bound holds there, once its points are renumbered.
    const proof = new RadiusBracket(domain, placement);
    greedy.prove(proof, k);
    bracket.prove(
      proof.lowerBound - 8 * domain.tolerance(proof.lowerBound),
      proof.witness.map(numberOf),
    );
    const coverage = model.measure(newCentersOf(model, placement), placement.radius);
    if (kept.length > 0) bracket.incumbent = coverage;
    else bracket.accept(coverage);
  });
}

/** Gives centers and a bound to a search whose work ran out before it had even a layout. */
export function fromLines(model: AreaModel, bracket: RadiusBracket<Coverage>, k: number): void {
  evenWithoutWork(model, k, () => {
    const lines = new StraightLines(model, k);
    lines.prove(bracket, k);
    bracket.accept(lines.layOut()!);
  });
}

/** A cover within `reach`, or none if even the sample is slow. It takes at least `count` new centers. */
export function coverFromSample(
  model: AreaModel,
  reach: number,
  count: number,
): Coverage | undefined {
  const { points } = model.listed(LEAST_POINTS + POINTS_EACH * Math.max(0, count));
  const sample = new PointModel(points, model.existing);
  const rough = new FarthestFirst(sample, sample.bare());
  if (!rough.attempt(Infinity, SAMPLE_REACH * reach, SLOW_STEPS)) return undefined;
  const greedy = new FarthestFirst(
    model,
    model.measure(newCentersOf(model, rough.placement), reach),
  );
  greedy.grow(Infinity, reach);
  return greedy.placement;
}

function evenWithoutWork(
  { domain: { work }, existing }: AreaModel,
  k: number,
  place: () => void,
): void {
  if (k + existing.length <= MOST_CENTERS) {
    work.attempt(() => work.essential(place, OWN_PLACE_STEPS));
  }
}
