import { joined, type Phrase, say } from "../../base/phrase.ts";
import { type Warning, warning } from "../../base/warning.ts";
import { pointAt } from "../../input/positions.ts";
import type { InputOptions } from "../../input/types.ts";
import { ALL_PARTS, MERGE } from "../refusals.ts";
import type { Part } from "../regions/part.ts";
import { PartIndex } from "./part_index.ts";
import type { Placing } from "./placing.ts";
import { blanksInWords, gapsInWords, headline, withGaps } from "./stray_words.ts";
import { evenSample, farFrom, misfitOf, survey } from "./survey.ts";

/** A hint looks for other parts under so many strays, and measures so many. */
const MOST_SOUGHT = 2000;
const MOST_MEASURED = 64;
/** It may take this share of the work. The rest may be a budget that the answer needs too. */
const HINT_SHARE = 0.25;

/** The announcement of what was moved or left out, with the option that was likelier meant. */
export function strayWarnings(
  placing: Placing,
  shores: readonly Part[],
  options: InputOptions,
): Warning[] {
  const { given, moved, strays } = placing;
  const dropped: Phrase[] = [];
  if (strays.length > 0) dropped.push(droppedInWords(placing, shores, options));
  if (given.blanks.size > 0) {
    dropped.push(say`${blanksInWords(given)} ${theyWere(given.blanks.size)} left out.`);
  }
  const { code } = given.role;
  return [
    ...moved.size > 0 ? [warning(`${code}_SNAPPED`, snappedInWords(placing, options))] : [],
    ...dropped.length > 0 ? [warning(`${code}_DROPPED`, joined(dropped))] : [],
  ];
}

function theyWere(count: number): string {
  return count === 1 ? "It was" : "They were";
}

function snappedInWords(placing: Placing, options: InputOptions): Phrase {
  const indices = [...placing.moved.keys()];
  const gaps = Array.from(placing.moved, ([index, length]) => ({ index, length }))
    .sort((a, b) => a.length - b.length);
  const isFar = options.outside === "snap" && gaps[gaps.length - 1].length > farFrom(placing.parts);
  const limit = say`To move only those that are near, use ${{ option: "snapWithin" }} instead.`;
  return joined([
    `${headline(placing, indices)}. ${theyWere(gaps.length)} moved to the boundary.`,
    gapsInWords(placing, gaps, gaps.length),
    ...hintsFor(placing, indices, () => isFar ? [limit] : []),
  ]);
}

function droppedInWords(placing: Placing, shores: readonly Part[], options: InputOptions): Phrase {
  const { region, given, strays } = placing;
  const index = new PartIndex(region, shores);
  const gaps = strays.slice(0, 3)
    .map((stray) => ({ index: stray, length: index.nearest(pointAt(given.xy, stray)).gap }));
  const keepNear = (length: number | undefined) => {
    if (length === undefined || options.snapWithin !== undefined) return [];
    const within = { option: "snapWithin", value: String(length) };
    return [say`To keep those that are just outside, add ${within}.`];
  };
  return joined([
    say`${headline(placing, strays)}: ${withGaps(placing, gaps, strays.length)}.`,
    `${theyWere(strays.length)} left out.`,
    ...hintsFor(placing, strays, keepNear),
  ]);
}

/** Hints are not worth failing a call for, so there are none if the work runs out. */
function hintsFor(
  placing: Placing,
  strays: readonly number[],
  onNear: (length: number | undefined) => Phrase[],
): (Phrase | string)[] {
  const hints: (Phrase | string)[] = [];
  placing.region.work.attempt(() => {
    const misfit = misfitOf(placing, strays.length);
    if (misfit) return void hints.push(misfit);
    const found = survey(placing, evenSample(strays, MOST_SOUGHT), MOST_MEASURED);
    if (found.wouldMerge) {
      hints.push(
        say`Some lie in neighbouring areas: to let trips cross the borders, use ${MERGE}.`,
      );
    }
    if (found.elsewhere.length > 0) {
      hints.push(say`Some lie on other parts: to serve them there, use ${ALL_PARTS}.`);
    }
    hints.push(...onNear(found.nearLength));
  }, HINT_SHARE);
  return hints;
}
