import { WorkBudget } from "../base/budget.ts";
import { type Phrase, say } from "../base/phrase.ts";
import type { Point } from "../base/point.ts";
import { copyOfWarning, distinct, type Warning, warning } from "../base/warning.ts";
import { optionsIn, readInputOptions } from "../input/options.ts";
import { FACILITY_OPTIONS, OptionWatch, unknownOptions } from "../input/unused_options.ts";
import { showPoint } from "../input/wording.ts";
import { holesRefusal, throwTogether } from "../prepare/refusals.ts";
import type { Part } from "../prepare/regions/part.ts";
import type { PreparedRegion } from "../prepare/regions/prepared_region.ts";
import type { AreaSolution } from "../solvers/area/area_solver.ts";
import { OPTIMAL_GAP } from "../solvers/area/area_task.ts";
import type { Sharing } from "../solvers/parts/part_solver.ts";
import { fewestAmongParts, shareAmongParts } from "../solvers/parts/share_out.ts";
import { DEFAULT_WORK, type SearchTerms } from "../solvers/solver.ts";
import { AreaPartSolver } from "./area_part_solver.ts";
import { firstCornerOf, type LargestParts, largestParts } from "./area_parts.ts";
import type { AreaCover } from "./area_types.ts";
import { checkRadius, readSearch, withOverdraft } from "./arguments.ts";
import { Facilities } from "./facilities.ts";
import type { Contents } from "./contents.ts";

const AVOID = { option: "holes", value: "avoid" };

/** Takes one question about a whole region down to the solvers, and brings back a cover. */
export class AreaPlanner {
  readonly #region: PreparedRegion;
  readonly #terms: SearchTerms & { readonly budget: WorkBudget };
  readonly #served: LargestParts;
  readonly #facilities: Facilities;
  readonly #warnings: readonly Warning[];
  #isStopped = false;

  /** Reads the options of the call with a `name`. */
  constructor({ prepared, options: defaults, given }: Contents, name: string, options: unknown) {
    const { budget = new WorkBudget(DEFAULT_WORK), onProgress, shouldStop } = readSearch(options);
    const rules = readInputOptions({ parts: optionsIn(options).parts }, defaults);
    this.#region = prepared;
    this.#terms = {
      budget,
      onProgress,
      shouldStop: shouldStop && (() => this.#isStopped ||= Boolean(shouldStop())),
    };
    this.#served = this.#surely(() => largestParts(prepared, rules));
    const { parts } = this.#served;
    const repairs = this.#surely(() => parts.flatMap(({ embedding }) => embedding.warnings));
    if (rules.holes === "error") throwTogether([parts.map(holesRefusal).find((error) => error)]);
    // A facility or a site on a smaller part is no stray. It only has nothing to serve.
    const place = () => new Facilities(prepared, parts, options, { ...rules, parts: "all" });
    this.#facilities = this.#surely(place);
    this.#warnings = [
      unknownOptions(given),
      this.#surely(() => prepared.warningsFor(parts)),
      repairs,
      this.#served.warnings,
      new OptionWatch(given, defaults).warningsFor(name, options, [...FACILITY_OPTIONS, "parts"]),
    ].flat();
  }

  /** The best `k` new centers. */
  kCenter(k: number): AreaCover {
    this.#facilities.checkCount(k, (part) => this.#nameOf(part));
    const solvers = this.#solvers();
    return this.#cover(shareAmongParts(solvers, k, this.#terms), solvers);
  }

  /** The fewest centers for a reach. */
  fewestCenters(reach: number): AreaCover {
    checkRadius(reach, "The reach");
    const solvers = this.#solvers();
    const sharing = fewestAmongParts(solvers, reach, this.#terms);
    const cover = this.#cover(sharing, solvers);
    return { ...cover, countLowerBound: cover.existing + sharing.countLowerBound! };
  }

  #solvers(): AreaPartSolver[] {
    const facilities = this.#facilities;
    const { inMetres } = this.#region;
    facilities.checkSites((part) => this.#nameOf(part));
    return this.#surely(() =>
      this.#served.parts.map((part, i) => new AreaPartSolver(part, i, facilities, inMetres))
    );
  }

  /** Does work without which there is no answer. A small budget is overdrawn for it, within reason. */
  #surely<Result>(task: () => Result): Result {
    return withOverdraft(this.#region.work, this.#terms.budget, task);
  }

  /** The last measurement costs about what one did within the budget, and must not lose the answer. */
  #finally<Result>(task: () => Result): Result {
    const { work } = this.#region;
    const own = new WorkBudget(Infinity);
    const result = work.charging(own, task);
    work.charging(this.#terms.budget, () => work.count(own.spent));
    return result;
  }

  #nameOf(number: number): Phrase {
    const part = this.#served.parts[number];
    return say`the part at ${showPoint(part.embedding.toCaller(firstCornerOf(part)))}`;
  }

  #cover(sharing: Sharing<AreaSolution>, solvers: readonly AreaPartSolver[]): AreaCover {
    const { coordinates } = this.#region;
    const { parts, indices } = this.#served;
    return this.#finally(() => {
      const { fields, numbers, warnings } = this.#facilities.arrange(sharing.placements, sharing.k);
      const { centers, existing, ...listed } = fields;
      const measured = sharing.placements.map((solution, part) =>
        solvers[part].measure(solution, numbers[part], centers)
      );
      const radius = measured.reduce((most, part) => Math.max(most, part.radius), 0);
      const largest = (of: (part: Part) => number): number =>
        parts.reduce((most, part) => Math.max(most, of(part)), 0);
      const diagonal = largest(({ embedding }) => embedding.domain.diagonal * embedding.unit);
      const lowerBound = Math.min(sharing.lowerBound, radius);
      const optimal = sharing.optimal && radius - lowerBound <= OPTIMAL_GAP * diagonal;
      const stopped = this.#isStopped && !optimal
        ? [warning("SEARCH_STOPPED", "The search was stopped, and this is its best so far.")]
        : [];
      return {
        radius,
        centers,
        worstTrips: measured.flatMap(({ trips }) => trips).sort((a, b) => a.center - b.center),
        witnessPoints: this.#witness(sharing),
        lowerBound,
        optimal,
        warnings: distinct([this.#warnings, warnings, this.#ofHoles(centers), stopped].flat())
          .map(copyOfWarning),
        coordinates,
        scaleError: largest(({ embedding }) => embedding.scaleError),
        servedParts: indices,
        existing,
        ...listed,
      };
    });
  }

  #witness({ proofs, lowerBound }: Sharing<AreaSolution>): Point[] {
    return this.#served.parts.flatMap((part, p) => {
      // A bound of 0 needs no place, but a Problem does.
      const isNeedy = this.#facilities.byPart[p].existing.length === 0 || lowerBound === 0;
      const places = proofs[p]?.witness ?? (isNeedy ? [firstCornerOf(part)] : []);
      return places.map((place) => this.#facilities.positions.of(place, part));
    });
  }

  /** Filled holes are served like the rest, so some trip always enters them. */
  #ofHoles(centers: readonly Point[]): Warning[] {
    const filled = this.#served.parts.filter(({ filledHoles }) => filledHoles.length > 0);
    if (filled.length === 0) return [];
    const crossing =
      say`The filled holes are served too, and trips cross them. To go around them, use ${AVOID}.`;
    const stranded = centers.filter((center) => filled.some((part) => part.hasInHole(...center)));
    return [warning("TRIP_CROSSES_HOLE", crossing)].concat(
      stranded.slice(0, 1).map((center) =>
        warning(
          "CENTER_IN_HOLE",
          say`The center at ${
            showPoint(center)
          } is in a filled hole. To keep centers out, use ${AVOID}.`,
        )
      ),
    );
  }
}
