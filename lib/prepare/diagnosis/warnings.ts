import { joined, type Phrase, say } from "../../base/phrase.ts";
import { type Warning, warning } from "../../base/warning.ts";
import { ALL_PARTS, AROUND_LAND, WAYS_ACROSS } from "../refusals.ts";
import { longestDiagonal } from "../regions/part.ts";
import { areCoastal, areMostAround, mistakeOfList, mistakesOfRows } from "./mistakes.ts";
import { ALL_NEAR, evenSample, gapsOf, type PlacedList, survey } from "./survey.ts";
import { blanksInWords, gapsInWords, headline, withGaps } from "./wording.ts";

/** A hint looks for other parts under so many positions, and measures so many. */
const MOST_SOUGHT = 2000;
const MOST_MEASURED = 64;
/** It may take this share of the work. The rest may be a budget that the answer needs too. */
const HINT_SHARE = 0.25;

/** The announcement of what was moved or left out, with the option that was likelier meant. */
export function outsideWarnings(list: PlacedList): Warning[] {
  const { given, moved, outside } = list;
  const dropped: Phrase[] = [];
  if (outside.length > 0) dropped.push(droppedInWords(list));
  if (given.blanks.size > 0) {
    dropped.push(say`${blanksInWords(given)} ${theyWere(given.blanks.size)} left out.`);
  }
  const { code } = given.role;
  return [
    ...moved.size > 0 ? [warning(`${code}_SNAPPED`, snappedInWords(list))] : [],
    ...dropped.length > 0 ? [warning(`${code}_DROPPED`, joined(dropped))] : [],
  ];
}

function theyWere(count: number): string {
  return count === 1 ? "It was" : "They were";
}

function snappedInWords(list: PlacedList): Phrase {
  const indices = [...list.moved.keys()];
  const gaps = Array.from(list.moved, ([index, length]) => ({ index, length }))
    .sort((a, b) => a.length - b.length);
  const isFar = list.options.outside === "snap" &&
    gaps[gaps.length - 1].length > ALL_NEAR * longestDiagonal(list.parts);
  const limit = say`To move only those that are near, use ${{ option: "snapWithin" }} instead.`;
  return joined([
    `${headline(list, indices)}. ${theyWere(gaps.length)} moved to the boundary.`,
    gapsInWords(list, gaps, gaps.length),
    ...hintsFor(list, indices, () => isFar ? [limit] : []),
  ]);
}

function droppedInWords(list: PlacedList): Phrase {
  const { outside, options } = list;
  const gaps = gapsOf(list, outside.slice(0, 3), list.snapTargets);
  const keepNear = (length: number | undefined) => {
    if (length === undefined || options.snapWithin !== undefined) return [];
    const within = { option: "snapWithin", value: String(length) };
    return [say`To keep those that are just outside, add ${within}.`];
  };
  return joined([
    say`${headline(list, outside)}: ${withGaps(list, gaps, outside.length)}.`,
    `${theyWere(outside.length)} left out.`,
    ...hintsFor(list, outside, keepNear),
  ]);
}

/** Hints are not worth failing a call for, so there are none if the work runs out. */
function hintsFor(
  list: PlacedList,
  indices: readonly number[],
  onNear: (length: number | undefined) => Phrase[],
): (Phrase | string)[] {
  const hints: (Phrase | string)[] = [];
  list.region.work.attempt(() => {
    const mistake = mistakeOfList(list, indices.length);
    if (mistake) return void hints.push(mistake);
    const found = survey(list, evenSample(indices, MOST_SOUGHT), MOST_MEASURED);
    const isInNoPart = found.off.length > found.adjoining.length + found.elsewhere.length;
    const mayBeLand = isInNoPart && !list.region.invert && areMostAround(list, indices);
    if (mayBeLand && !areCoastal(list, found.gaps)) hints.push(AROUND_LAND);
    if (found.wouldMerge) hints.push(say`Some lie in neighbouring areas. ${WAYS_ACROSS}`);
    if (found.elsewhere.length > 0) {
      hints.push(say`Some lie on other parts: to serve them there, use ${ALL_PARTS}.`);
    }
    // What is left out does no harm, but a mistake that is moved onto the boundary may decide the answer.
    if (list.moved.has(indices[0])) hints.push(...mistakesOfRows(list, found.gaps));
    hints.push(...onNear(found.nearLength));
  }, HINT_SHARE);
  return hints;
}
