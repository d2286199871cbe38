import type { LocatedPoint } from "../../geometry/mesh.ts";
import type { Goal, Placed, RadiusBracket } from "../bracket.ts";
import { type DemandModel, type Descent, newCentersOf } from "../demand_model.ts";
import { FarthestFirst } from "../farthest_first.ts";
import { type Aim, SetCover } from "../set_cover/set_cover.ts";
import { slackOf } from "./core.ts";
import { CoreProblem, FEW_CENTERS } from "./core_problem.ts";
import { type DecisionOutcome, DecisionProblem } from "./decision_problem.ts";
import { Pacing } from "./pacing.ts";
import { StraightLines } from "./straight_lines.ts";

/** The first lower bound is weak, so no question is farther than this share under the incumbent. */
const LONGEST_STRIDE = 0.08;
/** The share of a wide gap that a question would close. Better centers are worth more than bounds. */
const WIDE_STRIDE = 1 / 3;
/** This share under an open radius a proof is mostly quick, and lower ones would cost as many columns. */
const EASY_PROOF = 0.03;
/** The radius falls about as this power of the centers: 1/2 in open country, and 1 along a road. */
const RADIUS_POWER = 2 / 3;
/** A short search of the tree proves about so many centers more than the linear relaxation does. */
const TREE_GAIN = 0.35;
/** A proof is to close at least this share of the gap. */
const PROOF_STRIDE = 0.15;
/** With an open radius within this share of the gap from a bound, that radius is asked about again. */
const SHORTEST_STRIDE = 0.2;
/**
 * The gap is *narrow* once it is under this share of the radius, divided by k, and *wide* until then.
 * Local optima lie closer together the more centers there are, and a narrow gap holds few of them.
 */
const NARROW_GAP = 0.15;
/** After so many ties in a row that are too close to call, the search ends without a proof. */
const MOST_TIES = 8;
/** Proofs get this share of the steps that better centers get, or the larger one for the last question. */
const PROOF_SHARE = 0.75;
const LAST_SHARE = 2;
/** The share of a wide gap within which centers are polished. */
const ROUGH_POLISH = 0.1;
/** A rough descent ends when its pace falls to this share of that margin. */
const DESCENT_PACE = 0.02;
/** A descent ends so near a local optimum that up to this many centers get a try at a proof at once. */
const FEW_WITH_DESCENT = 8;
/** The last question gets so many times the steps of easier ones: while those all get answers, and after. */
const HOPEFUL_SHARE = 3;
const HOPELESS_SHARE = 0.5;
/** Straight lines get one try for so many centers, and no more than so many tries. */
const CENTERS_PER_LAYOUT = 25;
const MOST_LAYOUTS = 4;
/**
 * The shares of the centers that a layout by straight lines keeps back for the points that it misses. The
 * larger is tried if walls turn out to lengthen the trips.
 */
const RESERVES = [0.03, 0.12];

/** A series of questions that closes the gap from one side, with a set cover of its own. */
interface Front {
  readonly solver: SetCover;
  /** The steps that it has had since a question first stayed open. */
  spent: number;
  /** Its last question, if that is still open. */
  open?: DecisionProblem;
}

/**
 * Searches for the least radius by asking the set cover about one radius after another.
 *
 * ```text
 *     lower bound ----?------ open ... open ------?------?- incumbent
 *                   below                       above  last
 * ```
 *
 * While they are answered, the questions cut the gap in two. The *last question* is for a radius just
 * under the incumbent's, and a no to it is the proof. A radius that stays open is left for later, when
 * the effort has grown, and meanwhile the gap is closed from both sides in turn. Nothing depends on the
 * work that is left, so more work only carries the same search further.
 */
export class RadiusSearch<Placement extends Placed> implements Goal<Placement> {
  readonly #model: DemandModel<Placement>;
  readonly #bracket: RadiusBracket<Placement>;
  readonly #k: number;
  readonly #pacing: Pacing;
  readonly #above: Front;
  readonly #below: Front;
  /** Where centers descend, the last question has a front of its own. */
  readonly #last: Front;
  /** The core of the last question, and that of all others. They are one until it stays open. */
  readonly #lastCore: CoreProblem;
  #core: CoreProblem;
  #openRadii: number[] = [];
  #ties = 0;
  #mostRows = Infinity;
  /** The last radius whose linear relaxation was solved, and the centers that it took. For areas, none. */
  #relaxed = { radius: 0, count: 0 };
  #isLaidOut = false;
  /** The radius at which the last full descent ended. */
  #polished = Infinity;

  constructor(model: DemandModel<Placement>, bracket: RadiusBracket<Placement>, k: number) {
    const front = (): Front => ({ solver: new SetCover(model.domain.work), spent: 0 });
    this.#model = model;
    this.#bracket = bracket;
    this.#k = k;
    this.#pacing = new Pacing(model);
    this.#core = this.#lastCore = new CoreProblem(model, this, k);
    this.#above = front();
    this.#below = front();
    this.#last = front();
  }

  get ceiling(): number {
    return this.#bracket.ceiling;
  }

  /** In a search that may well end without a proof, centers that a cover can spare are put to use. */
  accept(placement: Placement): void {
    if (placement.radius < this.ceiling) this.#acceptFilled(placement);
  }

  #acceptFilled(placement: Placement): void {
    const greedy = new FarthestFirst(this.#model, placement);
    if (this.#isLaidOut) greedy.attempt(this.#k);
    this.#bracket.accept(greedy.placement);
  }

  heartbeat(): void {
    this.#bracket.heartbeat();
    if (this.#core.core.rows.length > this.#mostRows) this.#model.domain.work.giveUp();
  }

  /** Runs the search, once, until it is settled or tied, or the work runs out, or the core passes `mostRows`. */
  run(mostRows: number = Infinity): void {
    this.#mostRows = mostRows;
    const bracket = this.#bracket;
    const { descent } = this.#model;
    if (bracket.settled) return;
    if (!this.#layOutIfDue()) this.#polish(this.#centers());
    // With few centers, the first local optima each get a try at a proof.
    let tries = this.#hasFewCenters ? FEW_CENTERS : 0;
    while (!bracket.settled && this.#ties < MOST_TIES) {
      if (this.#layOutIfDue()) continue;
      const { lowerBound: low, ceiling: high } = bracket;
      const open = this.#openRadii.filter((radius) => low < radius && radius < high);
      this.#openRadii = open;
      if (open.length > 0) {
        if (descent) this.#closeInByDescent(descent, Math.min(...open));
        else this.#closeIn(Math.min(...open), Math.max(...open));
        continue;
      }
      const isNarrow = this.#isNarrow;
      const stride = Math.min(
        (isNarrow || this.#relaxed.count ? 1 / 2 : WIDE_STRIDE) * (high - this.#likelyBound(high)),
        LONGEST_STRIDE * high,
      );
      const front = descent && tries > 0 ? this.#last : this.#above;
      const outcome = this.#ask(front, tries > 0 ? high : high - stride, "either");
      // A yes to the last question may gain very little, so it is not asked twice in a row.
      const isProofNear = descent || this.#hasFewCenters
        ? outcome === "no" && isNarrow
        : tries <= 0 && this.#nextProof > this.ceiling;
      tries = isProofNear ? 1 : tries - 1;
      this.#above.spent = this.#below.spent = 0;
    }
    bracket.isTied = !bracket.settled;
  }

  get #hasFewCenters(): boolean {
    return this.#k <= (this.#model.descent ? FEW_WITH_DESCENT : FEW_CENTERS);
  }

  get #isNarrow(): boolean {
    const { ceiling, lowerBound } = this.#bracket;
    return (ceiling - lowerBound) * this.#k < NARROW_GAP * ceiling;
  }

  /** About the radius at which the linear relaxation takes `spare` centers fewer than k. */
  #radiusSparing(spare: number): number {
    const { radius, count } = this.#relaxed;
    return radius * ((count + spare) / this.#k) ** RADIUS_POWER;
  }

  /** The lower bound, or the better one that the relaxation promises if that is under `limit`. */
  #likelyBound(limit: number): number {
    const radius = this.#radiusSparing(0);
    return Math.max(this.#bracket.lowerBound, radius < limit ? radius : 0);
  }

  /** The largest radius to which a no should still come quickly. */
  get #nextProof(): number {
    const { lowerBound: low, ceiling } = this.#bracket;
    const stride = Math.max(low * NARROW_GAP / this.#k, PROOF_STRIDE * (ceiling - low));
    return Math.max(this.#radiusSparing(TREE_GAIN), low + stride);
  }

  /** Gives a turn to the front that is behind, while the radii from `least` to `most` are open. */
  #closeIn(least: number, most: number): void {
    const { lowerBound: low, ceiling: high } = this.#bracket;
    const { spent, open } = this.#below;
    let radius = this.#relaxed.count ? this.#nextProof : this.#under(least, EASY_PROOF);
    if (this.#isNarrow) radius = high;
    else if (open && low < open.radius && open.radius < high) {
      radius = this.#under(open.radius, 2 * NARROW_GAP / this.#k);
    }
    if (spent < (radius < high ? PROOF_SHARE : LAST_SHARE) * this.#above.spent) {
      this.#ask(this.#below, radius, "none");
    } else this.#ask(this.#above, this.#toward(high, most), "cover");
  }

  /**
   * The same where centers descend. The last question may then never be answered, so easier ones go on
   * beside it, and better centers come more cheaply from perturbing the incumbent than from questions.
   */
  #closeInByDescent(descent: Descent<Placement>, least: number): void {
    const { lowerBound: low, ceiling: high, incumbent, gap } = this.#bracket;
    const { work } = this.#model.domain;
    const isOnlyLastOpen = least > high - 2 * gap;
    const lastShare = isOnlyLastOpen ? HOPEFUL_SHARE : HOPELESS_SHARE;
    if (
      (this.#isNarrow || this.#hasFewCenters) && this.#last.spent < lastShare * this.#below.spent
    ) {
      this.#ask(this.#last, high, "either");
    } else if (this.#below.spent <= (this.#hasFewCenters ? 2 : 1) * this.#above.spent) {
      const radius = isOnlyLastOpen ? high - (high - low) / 3 : this.#toward(low, least);
      this.#ask(this.#below, radius, "either");
    } else {
      const before = work.steps;
      this.#descend(descent.perturbed(incumbent));
      this.#above.spent += work.steps - before;
    }
  }

  /** Halfway from a bound to the nearest open radius, or that radius if it is close. */
  #toward(bound: number, open: number): number {
    const gap = this.ceiling - this.#likelyBound(this.ceiling);
    return Math.abs(open - bound) < SHORTEST_STRIDE * gap ? open : (bound + open) / 2;
  }

  /** A radius between the lower bound and an open radius, and at most a `share` under the open one. */
  #under(open: number, share: number): number {
    return Math.max(this.#toward(this.#bracket.lowerBound, open), (1 - share) * open);
  }

  /** Asks about a radius, or puts the last question if that is for less, and acts on the answer. */
  #ask(front: Front, wanted: number, aim: Aim): DecisionOutcome {
    const bracket = this.#bracket;
    const { domain, descent } = this.#model;
    // The last question can only be refuted at the very bottom of a local optimum.
    if (front === this.#last && this.ceiling < this.#polished) this.#polish(this.#centers(), true);
    if (bracket.settled) return "no";
    const { ceiling } = this;
    const slack = slackOf(domain, ceiling);
    const lastRadius = ceiling - Math.max(3 * slack, 0.8 * bracket.gap);
    const before = domain.work.steps;
    // A tie at one radius is none a little way from it.
    const radius = Math.min(wanted, lastRadius) - 2 * this.#ties * slack;
    const { question, outcome } = this.#pursue(front, radius, aim);
    if (outcome === "no") {
      // Three slacks are far less than the precision that is promised, so such a no is exact.
      // An area's bounds keep a wider margin for rounding than a plateau does.
      const refuted = bracket.gap > 0 ? question.radius : question.refuted;
      const isExact = refuted >= radius && Math.max(wanted, refuted) >= lastRadius &&
        bracket.gap === 0;
      bracket.prove(isExact ? ceiling : refuted, question.witness());
      if (bracket.settled && bracket.gap === 0) bracket.witness = question.leanWitness(this.#k);
    } else if (descent) this.#descend(question.centers, ceiling);
    else if (outcome === "yes") this.#polish(question.centers);
    front.spent += domain.work.steps - before;
    return outcome;
  }

  /** Gives an open question another turn if it poses the same set cover, and otherwise poses a new one. */
  #pursue(
    front: Front,
    radius: number,
    aim: Aim,
  ): { question: DecisionProblem; outcome: DecisionOutcome } {
    const { effort, until } = this.#pacing;
    const core = this.#seeded(front === this.#last ? this.#lastCore : this.#core);
    const rival = front === this.#below ? this.#above : this.#below;
    const { descent, domain } = this.#model;
    // Another radius may stand in only while either answer to it would move a bound.
    const isUndecided = (open: DecisionProblem): boolean =>
      !open.isStuck && this.#bracket.lowerBound < open.radius &&
      open.radius < this.ceiling - 2 * slackOf(domain, radius);
    const fits = (open: DecisionProblem): boolean =>
      Math.abs(open.radius - radius) <= this.#bracket.gap / 32 ||
      (isUndecided(open) && open.isSameAt(radius));
    const question =
      [front.open, descent ? undefined : rival.open].find((open) => open && fits(open)) ??
        new DecisionProblem(core, front.solver, radius, this.#centers());
    const outcome = question.pursue(this.#k, effort, aim, until);
    const { relaxed: count } = question;
    if (count && !descent) this.#relaxed = { radius, count };
    front.open = outcome === "open" && !question.isStuck ? question : undefined;
    if (front.open) this.#openRadii.push(radius);
    this.#ties = question.isStuck ? this.#ties + 1 : 0;
    // Its points have crowded around a center that can slide, and would slow every other question.
    if (front.open && front === this.#last && core === this.#core) {
      this.#core = new CoreProblem(this.#model, this, this.#k);
    }
    return { question, outcome };
  }

  /** Descends from some centers, unless they have beaten `radius` already. A gain is then polished. */
  #descend(centers: readonly LocatedPoint[], radius: number = this.ceiling): void {
    if (this.ceiling >= radius) this.#model.descent!.roughly(centers, this);
    if (this.ceiling < radius - this.#bracket.gap) this.#polish(this.#centers());
  }

  /** Moves centers to a local optimum: to the last digit if the last question may follow, or else roughly. */
  #polish(centers: readonly LocatedPoint[], isFine = this.#hasFewCenters || this.#isNarrow): void {
    const { descent } = this.#model;
    const { ceiling, lowerBound, gap } = this.#bracket;
    const margin = isFine ? 0 : ROUGH_POLISH * (ceiling - lowerBound);
    if (!descent) return this.#seeded(this.#core).polish(centers, margin);
    const peaks = descent.fully(centers, isFine ? gap / 5 : margin * DESCENT_PACE, this);
    if (!isFine || this.#bracket.settled) return;
    this.#polished = this.ceiling;
    this.#lastCore.admit(peaks);
    this.#seeded(this.#lastCore);
  }

  /** A core begins with the points of the first proof. */
  #seeded(core: CoreProblem): CoreProblem {
    if (!core.isSeeded) core.admit(this.#bracket.witness);
    core.isSeeded = true;
    return core;
  }

  /** Once a search has proved slow, it takes a bound and centers from straight lines. Says if those won. */
  #layOutIfDue(): boolean {
    const model = this.#model;
    // For a few centers among points, the exact search is near the optimum as soon.
    if (this.#isLaidOut || (!model.descent && this.#hasFewCenters)) return false;
    if (!this.#pacing.isSlow(this.#k) || !StraightLines.suits(model, this.#k)) return false;
    this.#isLaidOut = true;
    const { ceiling } = this;
    this.#pacing.aside(() => {
      const mayReserve = !model.descent && this.#k * RESERVES[0] >= 1;
      for (const share of mayReserve ? RESERVES : [0]) {
        if (this.#layOut(this.#k - Math.floor(share * this.#k))) break;
      }
    });
    if (this.ceiling < ceiling) this.#polish(this.#centers());
    return this.ceiling < ceiling;
  }

  /** Lays out `count` centers, and adds the rest farthest-first. Says whether the trips were about straight. */
  #layOut(count: number): boolean {
    const model = this.#model;
    const { ceiling } = this;
    const lines = new StraightLines(model, count);
    lines.prove(this.#bracket, this.#k);
    // The radius is that of the worst flaw in an arrangement, so with many centers there is luck in it.
    for (let tries = 0; tries < Math.min(MOST_LAYOUTS, this.#k / CENTERS_PER_LAYOUT); tries++) {
      const placement = lines.layOut(this.ceiling);
      if (placement) this.#acceptFilled(placement);
      this.heartbeat();
      if (lines.isFaithful && this.ceiling < ceiling) continue;
      if (placement && this.ceiling === ceiling) {
        model.descent?.roughly(newCentersOf(model, placement), this);
      }
      break;
    }
    return lines.isFaithful;
  }

  #centers(): LocatedPoint[] {
    return newCentersOf(this.#model, this.#bracket.incumbent);
  }
}
