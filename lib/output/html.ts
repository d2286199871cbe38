// One page for someone who will decide. It holds all that it shows, runs no script, and prints.
import type { Plan } from "../api/types.ts";
import { capitalized } from "../input/wording.ts";
import {
  alternativesTo,
  comparisonTable,
  gainsAndLosses,
  type OtherPlan,
  unservedNote,
} from "./comparison.ts";
import type { SvgOptions } from "./display.ts";
import { STYLE } from "./html_style.ts";
import { key } from "./legend.ts";
import { escaped } from "./markup.ts";
import { assumptionsOf, caveatsOf, leftOutSummary, warningsOf, witnessNote } from "./notes.ts";
import { type Block, figure, readPage } from "./page.ts";
import { printableName } from "./printable.ts";
import { amount } from "./quantities.ts";
import type { Subject } from "./subject.ts";
import { drawn, omissionsOf } from "./svg.ts";
import { isOpen, OPEN_DOTS, sweepHeading, sweepPlot } from "./sweep.ts";
import { doubtOfSteps, stepsOf, sweepTable } from "./sweep_report.ts";
import { centerTable, placeOf } from "./tables.ts";
import { headlineOf } from "./text.ts";
import { Theme } from "./theme.ts";

/** The options of the page. */
export interface HtmlOptions extends SvgOptions {
  /** Other plans to set beside this one, with who gains and who loses. */
  readonly compare?: readonly OtherPlan[];
  /** The plans of a sweep, to chart. */
  readonly sweep?: readonly Plan[];
}

/** The page is for paper too, so it is always light. */
const THEME = new Theme("light");
const MOST_CENTERS = 200, MOST_LEFT_OUT = 12;

/** The report as a whole HTML document. */
export function htmlReport(subject: Subject, options: HtmlOptions): string {
  const { title, credit } = readPage(options);
  const { words, cover } = subject;
  const { label, detail } = words.verdict;
  // Witnesses are for those who check the proof, and would only puzzle on the map.
  const { scene, map } = drawn(subject, THEME, { hidesWitness: true });
  const body = [
    tag("h1", escaped(title ?? words.heading)),
    paragraph(words.question, "question"),
    paragraph(headlineOf(subject), "answer"),
    tag("p", `${tag("b", escaped(label))}: ${escaped(detail)}`, words.isSure ? "sure" : "doubt"),
    picture(`A map of the plan. ${words.heading}.`, map, key(scene)),
    comparisonSection(subject, options.compare ?? []),
    centersSection(subject),
    leftOutSection(subject),
    options.sweep ? sweepSection(subject, options.sweep, options) : "",
    section(
      "Assumptions",
      list([...assumptionsOf(subject), ...caveatsOf(subject), ...omissionsOf(scene)]),
    ),
    section("Warnings", list(warningsOf([cover, ...options.sweep ?? []]))),
    tag("footer", paragraph(footnote(subject)) + paragraph(credit ?? "")),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${tag("title", escaped(title ?? words.heading))}
<style>${STYLE}</style>
</head>
<body>
${body.filter(Boolean).join("\n")}
</body>
</html>
`;
}

function comparisonSection(subject: Subject, others: readonly OtherPlan[]): string {
  const alternatives = alternativesTo(subject, others);
  const changes = alternatives.map((alternative) => {
    const sentences = list(gainsAndLosses(subject, alternative));
    const heading = tag("h3", escaped(`From ${alternative.name} to this plan`));
    return paragraph(alternative.note ?? "", "note") + (sentences && heading + sentences);
  });
  return section(
    alternatives.length > 0 ? "How the plan compares" : "How the plan does",
    table(comparisonTable(subject, alternatives), "measures") +
      paragraph(unservedNote(subject, alternatives), "note") + changes.join(""),
  );
}

function centersSection(subject: Subject): string {
  const shown = subject.services.slice(0, MOST_CENTERS);
  const [headings, ...rows] = centerTable({ ...subject, services: shown });
  // The number is a mark as on the map, and the two coordinates make way for where it is in words.
  const cells = shown.map((service, i) => {
    const { index, existing, colour, listing } = service;
    const [, x, y, ...measures] = rows[i];
    const mark = `<span class="mark${existing ? " existing" : ""}" ` +
      `style="background:${colour.fill};color:${colour.text}">${index + 1}</span>`;
    const place = listing?.name === undefined
      ? capitalized(placeOf(subject, service))
      : printableName(listing.name);
    const position = tag("small", escaped(`${existing ? "existing, " : ""}${x}, ${y}`));
    return [`${mark} ${escaped(place)} ${position}`, ...measures.map(escaped)];
  });
  return section(
    "The centers",
    markupTable([["Center", ...headings.slice(3)].map(escaped), ...cells], "centers") +
      more(subject.services.length - shown.length),
  );
}

function leftOutSection(subject: Subject): string {
  const { points, write, words } = subject;
  if (!points?.mayLeaveOut) return "";
  const leftOut = points.leftOut();
  const rows = leftOut.slice(0, MOST_LEFT_OUT).map(({ point, weight }) => {
    const center = points.cover.assignment[point];
    const trip = center < 0
      ? "none"
      : `${write.trip(points.lengths[point])} to center ${center + 1}`;
    return [points.nameOf(point), amount(weight), trip];
  });
  const headings = ["Place", capitalized(words.facts.demand.replace(/^the /, "")), "Trip"];
  return section(
    "Who is left out",
    leftOut.length === 0
      ? paragraph("Nobody.")
      : paragraph(`${leftOutSummary(subject, leftOut)}.`) +
        table([headings, ...rows]) + more(leftOut.length - rows.length),
  );
}

function sweepSection({ source }: Subject, plans: readonly Plan[], options: SvgOptions): string {
  const steps = stepsOf(source, plans, options);
  const heading = sweepHeading(steps[0]);
  const notes = [doubtOfSteps(steps), steps.some(isOpen) && OPEN_DOTS].filter(Boolean).join(" ");
  return section(
    heading,
    picture(heading, sweepPlot(steps, THEME)) + table(sweepTable(steps)) + paragraph(notes, "note"),
  );
}

function footnote(subject: Subject): string {
  const { cover, area, words } = subject;
  const isExact = cover.lowerBound > 0 || words.facts.kind === "count";
  const margin = !cover.optimal || area || words.facts.added === 0 ? [] : [
    `The proof holds to ${
      isExact ? "a billionth of the polygon's size" : "a millionth of the result"
    }.`,
  ];
  return [
    "A trip is the shortest path that stays within the area, not a route by road.",
    ...margin,
    ...witnessNote(subject),
  ].join(" ");
}

/** An element around markup, or nothing if there is none. */
function tag(name: string, markup: string, style?: string): string {
  return markup && `<${name}${style ? ` class="${style}"` : ""}>${markup}</${name}>`;
}

function paragraph(words: string, style?: string): string {
  return tag("p", escaped(words), style);
}

function more(count: number): string {
  return paragraph(count > 0 ? `And ${amount(count)} more.` : "", "note");
}

function list(sentences: readonly string[]): string {
  return tag("ul", sentences.map((sentence) => tag("li", escaped(sentence))).join("\n"));
}

function section(heading: string, markup: string): string {
  return markup && tag("section", `${tag("h2", escaped(heading))}\n${markup}`);
}

function picture(description: string, ...blocks: Block[]): string {
  return tag("figure", figure(description, blocks));
}

function table(rows: readonly string[][], style?: string): string {
  return markupTable(rows.map((row) => row.map(escaped)), style);
}

function markupTable([headings, ...rows]: readonly string[][], style?: string): string {
  const row = (cell: string) => (cells: string[]) =>
    `<tr>${cells.map((markup) => `<${cell}>${markup}</${cell}>`).join("")}</tr>\n`;
  const parts = tag("thead", row("th")(headings)) + tag("tbody", rows.map(row("td")).join(""));
  return tag("div", tag("table", parts, style), "scroll");
}
