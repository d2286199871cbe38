import type { SimpleDomain } from "../paths/simple/simple_domain.ts";
import { growCore } from "./core_set/core_set.ts";
import { Shortlist } from "./core_set/shortlist.ts";
import { Paper } from "./paper/paper.ts";
import { type PartitionCase, PartitionSearch } from "./partition/partition.ts";
import { Search, startSearch, type Task } from "./search.ts";

/** Walks to fewer points than this are so short that farthest-first placement is a cheap start. */
const FEW_POINTS = 16;

/** A core of more points than this shows that many are nearly tied. */
const TIED_SIZE = 24;

/** The paper's pairs seldom take fewer steps than this for each triangle, so branching gets as many first. */
const PAIR_STEPS = 100;

/** Branching gets so many steps in all for each triangle and point. */
const BRANCHING_STEPS = 2000;

/**
 * Searches for one or two centers among many points without a farthest-first placement, which would
 * take two walks to all of them. The first placement that is scored on all is nearly the best. If the
 * work runs out before there is one, it falls back on farthest-first.
 */
export function searchFew(task: Task<SimpleDomain>): Search<SimpleDomain> {
  const { demand, existing, work } = task;
  if (demand.size < FEW_POINTS || task.k === 0 || existing.length > 0) {
    return startSearch(task);
  }
  const search = new Search(task, { centers: [], trips: demand.trips([]), radius: Infinity });
  work.attempt(() => fewCenters(search, () => search.settled));
  if (search.isPlaced) return search;
  const fallback = startSearch(task);
  fallback.prove(search.lowerBound, search.witness);
  return fallback;
}

/**
 * Branching is the faster, but where many points are nearly tied it has to rule out every way to halve
 * the hull. So once the core shows ties, it starts anew from the paper's candidate pairs. It has no
 * polynomial bound even then, and if it does not end soon, the paper's algorithm does the rest.
 */
export function fewCenters(search: Search<SimpleDomain>, done: () => boolean): void {
  const { demand, k, existing, work } = search.task;
  const core = new PartitionSearch(search.task);
  const shortlist = new Shortlist(search);
  if (k < 2 || existing.length > 0) return growCore(search, core, shortlist, done);

  const paper = new Paper(demand);
  const { triangleCount } = demand.domain;
  const pairsAreDue = work.steps + PAIR_STEPS * triangleCount + demand.size;
  const isTied = (size: number): boolean => size > TIED_SIZE && work.steps > pairsAreDue;
  work.attemptWithin(BRANCHING_STEPS * (demand.size + triangleCount), () => {
    growCore(search, core, shortlist, (size) => done() || isTied(size));
    if (done()) return;
    core.restart(casesOf(paper));
    growCore(search, core, shortlist, done, paper.chains().extremes);
  });
  if (done()) return;
  work.check();
  paper.twoCenter(search);
}

/** Each candidate pair, as a case in which the extreme points of its two chains are kept apart. */
function casesOf(paper: Paper): PartitionCase[] {
  const positions = new Map(paper.chains().extremes.map((point, position) => [point, position]));
  return paper.candidatePairs().map(({ i, j, bound }) => {
    const sideOf = (point: number): number => {
      const position = positions.get(point);
      return position === undefined ? 0 : i < position && position <= j ? 1 : -1;
    };
    return { bound, separates: (a, b) => sideOf(a) * sideOf(b) < 0 };
  });
}
