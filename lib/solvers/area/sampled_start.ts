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

/** Gives a search `k` new centers that include `kept`, and the bound that the added ones prove. */
export function fromSample(
  model: AreaModel,
  bracket: RadiusBracket<Coverage>,
  k: number,
  kept: readonly LocatedPoint[],
): void {
  const { domain, existing } = model;
  const place = () => {
    const { points, numberOf } = model.listed(LEAST_POINTS + POINTS_EACH * k);
    const greedy = new PointModel(points, existing).completed(kept, bracket.ceiling, k);
    const { placement } = greedy;
    const proof = new RadiusBracket(domain, placement);
    greedy.prove(proof, k);
    bracket.prove(
      proof.lowerBound - 8 * domain.tolerance(proof.lowerBound),
      proof.witness.map(numberOf),
    );
    const coverage = model.measure(newCentersOf(model, placement), placement.radius);
    if (kept.length > 0) bracket.incumbent = coverage;
    else bracket.accept(coverage);
  };
  evenWithoutWork(model, k, place);
}

/** Gives centers and a bound to a search whose work ran out before it had even a layout. */
export function fromLines(model: AreaModel, bracket: RadiusBracket<Coverage>, k: number): void {
  const place = () => {
    const lines = new StraightLines(model, k);
    lines.prove(bracket, k);
    bracket.accept(lines.layOut()!);
  };
  if (!model.sites) evenWithoutWork(model, k, place);
}

/** A cover within `reach`, which takes at least `count` centers, unless even the sample is slow. */
export function coverFromSample(
  model: AreaModel,
  reach: number,
  count: number,
): Coverage | undefined {
  const sample = new PointModel(
    model.listed(LEAST_POINTS + POINTS_EACH * count).points,
    model.existing,
  );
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
