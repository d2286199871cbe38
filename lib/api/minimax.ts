// The method for the longest trip and for the fewest centers, when everything must be served.
import { InputError } from "../base/errors.ts";
import { joined, say } from "../base/phrase.ts";
import { counted } from "../input/wording.ts";
import type { CountingSolver, PartSolver, Sharing } from "../solvers/parts/part_solver.ts";
import { fewestAmongParts, shareAmongParts } from "../solvers/parts/share_out.ts";
import type { Fewest, SearchTerms, Solution, Solver } from "../solvers/solver.ts";
import { inUnit, MAX_CENTERS, readRadius, scaled } from "./arguments.ts";
import type { Demand, Method } from "./demand.ts";
import type { Facilities } from "./facilities.ts";
import { outOfReach } from "./out_of_reach.ts";

/** A demand whose solvers are of a known kind. */
type SolvedBy<Result extends Solution, Kind> =
  & { solverOf(part: number, facilities: Facilities): Kind }
  & Demand<Result, unknown>;

/** Gives each part a solver, and shares the centers out among them. */
export function minimax<Result extends Solution, Kind extends Solver<Result>>(
  demand: SolvedBy<Result, Kind>,
  fewest: Fewest<Result, Kind>,
): Method<Result> {
  return (question, facilities, terms) => {
    if (question.kind !== "count") return bestCenters(demand, question.k, facilities, terms);
    const solvers = solversOf(demand, Infinity, facilities, terms)
      .map((solver, part) => counting(solver, fewest, demand, facilities, part));
    const sharing = fewestAmongParts(solvers, question.reach, terms);
    return { ...sharing, objective: { value: sharing.k, bound: sharing.countLowerBound! } };
  };
}

/** The same for `k` centers only, which lets a bundle of `twoCenter` leave out the rest. */
export function bestCenters<Result extends Solution>(
  demand: Demand<Result, unknown>,
  k: number,
  facilities: Facilities,
  terms: SearchTerms,
): Sharing<Result> {
  const solvers = solversOf(demand, k, facilities, terms)
    .map((solver, part) => inCallersUnit(solver, demand.parts[part].embedding.unit));
  return shareAmongParts(solvers, k, terms);
}

function solversOf<Result extends Solution, Kind extends Solver<Result>>(
  demand: SolvedBy<Result, Kind>,
  k: number,
  facilities: Facilities,
  { budget }: SearchTerms,
): Kind[] {
  const { work } = demand.contents.prepared;
  checkParts(demand, facilities, k);
  const start = () => demand.parts.map((_, part) => demand.solverOf(part, facilities));
  return work.charging(budget, () => work.essential(start));
}

/** Each part has a unit of length of its own, and the parts can only be compared in the caller's. */
function inCallersUnit<Result extends Solution>(
  solver: Solver<Result>,
  unit: number,
): PartSolver<Result> {
  return {
    existing: solver.existing,
    most: Math.min(solver.most, MAX_CENTERS),
    size: solver.size,
    tolerance: solver.tolerance * unit,
    solve: (k, terms) => scaled(solver.kCenter(k, inUnit(terms, unit)), unit),
  };
}

function counting<Result extends Solution, Kind extends Solver<Result>>(
  solver: Kind,
  fewest: Fewest<Result, Kind>,
  demand: Demand<Result, unknown>,
  facilities: Facilities,
  part: number,
): CountingSolver<Result> {
  const { embedding } = demand.parts[part];
  const { unit } = embedding;
  return {
    ...inCallersUnit(solver, unit),
    fewest(reach, terms) {
      const local = readRadius(reach, "The reach", embedding);
      const found = fewest(solver, local, inUnit(terms, unit));
      if (!("result" in found)) throw outOfReach(reach, found, demand, facilities, part);
      return { ...found, result: scaled(found.result, unit) };
    },
  };
}

const SERVE_FEWER = say`serve fewer with ${{ option: "parts" }}`;

/** No trip leads from one part to another, so each that has no facility needs a center, and a site. */
function checkParts(demand: Demand<Solution, unknown>, facilities: Facilities, k: number): void {
  const { byPart } = facilities;
  const needy = byPart.flatMap(({ existing }, part) => existing.length > 0 ? [] : [part]);
  if (k < needy.length) {
    const beside = facilities.existing ? " and no existing facility" : "";
    const need = `It takes at least ${counted(needy.length, "center")}, not ${k}: no trip ` +
      `leads from one part to another, and ${counted(needy.length, "part")} in use ` +
      `${needy.length === 1 ? "has" : "have"} something to serve${beside}.`;
    const example = say`One is ${demand.nameOf(needy.at(-1)!)}.`;
    const remedies = [{ option: "k", value: `${needy.length}` }];
    const advice = say`Ask for more with ${remedies[0]}, or ${SERVE_FEWER}.`;
    throw new InputError("TOO_FEW_CENTERS", joined([need, example, advice]), { remedies });
  }
  const bare = needy.filter((part) => byPart[part].sites?.length === 0);
  if (bare.length === 0) return;
  const others = bare.length > 1 ? `, nor on ${counted(bare.length - 1, "other part")}` : "";
  const fault = say`There is no site or existing facility on ${demand.nameOf(bare[0])}${others}.`;
  throw new InputError("PART_WITHOUT_SITE", say`${fault} Add a site there, or ${SERVE_FEWER}.`);
}
