// The controls of the settings, made from the table of options. An element of the page names those
// that it holds in its attribute `data-settings`.
import { rowOf } from "../../../lib/options/table.ts";
import { kindOf } from "../../../lib/options/values.ts";
import { html, onCommit, setMenu } from "./dom.ts";
import { countOf, has, isOnGlobe, PLACE_LISTS, type Places, unitOf } from "./scene.ts";
import { applies, type Setting, settingOf, textOf, withSetting } from "./settings.ts";
import { change, type State, state, watch } from "./store.ts";

type Choice = [value: string, label: string];

/** An element, and the function that shows a text in it. */
type Control = [element: HTMLElement, show: (text: string) => void];

/** The menu of parts counts up to this, and then offers all. */
const MOST_PARTS_LISTED = 9;
/** So many rows are searched for columns of numbers. */
const ROWS_SEARCHED = 50;

/** What stands in an empty field. */
const EXAMPLES: Record<string, string | undefined> = {
  share: "100%",
  capacity: "number or column",
  speed: "as in 25 kn",
  delay: "as in 10 min",
};

const hasParts = ({ scene }: State) => countOf(scene, "outline") > 1;
const isOwn = ({ scene }: State) => has(scene, "polygon") && !scene.sources.polygon.isPreset;
const hasPointsOutside = ({ scene: { options }, fault }: State) =>
  fault?.details.code === "POINTS_OUTSIDE" || !!(options.outside ?? options.snapWithin);

/** When a setting that applies is also worth a control. One that is set always is. */
const MATTERS: Record<string, ((state: State) => boolean) | undefined> = {
  coordinates: isOwn,
  invert: isOwn,
  holes: ({ scene }) => countOf(scene, "hole") > 0,
  touching: (state) => hasParts(state) && !has(state.scene, "doors"),
  parts: hasParts,
  clearance: (state) => !isOnGlobe(state.scene) || isOwn(state) || has(state.scene, "obstacles"),
  weights: ({ scene }) => numericColumns(scene.points).length > 0,
  snapWithin: hasPointsOutside,
  outside: hasPointsOutside,
  areas: ({ scene }) => PLACE_LISTS.some((list) => scene[list].drawn.length > 0),
  decimal: () => false,
  maxWork: () => false,
};

function numericColumns({ properties, drawn }: Places): string[] {
  const rows = properties.slice(0, ROWS_SEARCHED)
    .concat(drawn.slice(0, ROWS_SEARCHED).map((place) => place.properties));
  const keys = rows.flatMap((row) => Object.entries(row ?? {}))
    .filter(([, value]) => /^\s*\d[\d\s.,'e+]*$/.test(String(value))).map(([key]) => key);
  return Array.from(new Set(keys));
}

/** What a menu offers. The first choice is to leave the setting out. */
function choicesOf(name: string, { takes, words }: Setting): Choice[] {
  const { scene } = state;
  if (takes === "weights") {
    return [["", "1 for each point"], ...numericColumns(scene.points).map((c): Choice => [c, c])];
  }
  if (takes === "parts") {
    const length = Math.min(countOf(scene, "outline") - 1, MOST_PARTS_LISTED) - 1;
    const counts = Array.from({ length }, (_, at): Choice => [`${at + 2}`, `The main ${at + 2}`]);
    return [["", "The main one"], ...counts, ["all", "All"]];
  }
  const usual = String(rowOf(name)!.default);
  const stated = name === "unit" ? scene.sources.polygon.unit ?? "Not known" : "Automatic";
  // Someone who sees the holes on the map has no use for refusing them.
  const others = (takes as string[]).filter((word) => word !== usual && word !== "error");
  return [
    ["", words?.[usual]?.[0] ?? stated],
    ...others.map((word): Choice => [word, words?.[word][0] ?? word]),
  ];
}

/** Sets a setting, or with no text takes it back. */
export function set(name: string, text?: string): void {
  change(withSetting(state, name, text || undefined));
}

function menu(name: string, setting: Setting): Control {
  const select = html("select", { id: name });
  select.addEventListener("change", () => set(name, select.value));
  return [select, (text) => {
    const choices = choicesOf(name, setting);
    // A remedy or a saved job may spell out the default, or give what is not listed.
    const chosen = text === String(rowOf(name)!.default) ? "" : text;
    if (choices.every(([value]) => value !== chosen)) choices.push([chosen, chosen]);
    setMenu(select, choices, chosen);
  }];
}

function checkbox(name: string): Control {
  const input = html("input", { id: name, type: "checkbox" });
  input.addEventListener("change", () => set(name, input.checked ? "true" : undefined));
  return [input, (text) => input.checked = text !== ""];
}

/** The unit that a bare number is given. On the globe, people think of trips in kilometres. */
function usualUnit({ takes }: Setting): string | undefined {
  if (takes !== "length" && takes !== "trip" && takes !== "trips") return undefined;
  return takes !== "length" && isOnGlobe(state.scene) ? "km" : unitOf(state.scene);
}

function field(name: string, setting: Setting, complaint: HTMLElement): Control {
  const input = html("input", { id: name, type: "text", autocomplete: "off" });
  const { read, advice } = kindOf(setting.takes);
  const showText = onCommit(input, complaint, (text) => {
    const isRequired = !rowOf(name), unit = usualUnit(setting);
    if ((text || isRequired) && read(text) === undefined) {
      return `${text ? `“${text}” will not do. ` : ""}Give ${advice}, or press Escape.`;
    }
    const named = (part: string) => part.trim().replace(/[\d.]$/, `$& ${unit}`);
    set(name, unit ? text.split(",").map(named).join(", ") : text);
  });
  return [setting.takes === "count" ? withSteps(name, input) : input, (text) => {
    input.placeholder = EXAMPLES[name] ?? usualUnit(setting) ?? "";
    showText(text);
  }];
}

/** A field for a count, between buttons for one fewer and one more. */
function withSteps(name: string, input: HTMLInputElement): HTMLElement {
  input.inputMode = "numeric";
  const [fewer, more] = [-1, 1].map((step) => {
    const words = step < 0 ? "One fewer" : "One more";
    const button = html("button", { "aria-label": words }, step < 0 ? "−" : "+");
    const stepped = () => Math.max(0, Number(textOf(state, name)) + step);
    button.addEventListener("click", () => set(name, String(stepped())));
    return button;
  });
  return html("span", { class: "stepper" }, fewer, input, more);
}

function addControl(holder: Element, name: string): void {
  const setting = settingOf(name), { takes, label, about } = setting;
  const complaint = html("small", { class: "complaint", role: "alert" });
  const isMenu = Array.isArray(takes) || takes === "parts" || takes === "weights";
  const [element, showText] = isMenu
    ? menu(name, setting)
    : takes === "switch"
    ? checkbox(name)
    : field(name, setting, complaint);
  const words = html("label", { for: name }, label);
  const row = html("div", { class: "row setting", title: about }, words, element, complaint);
  holder.append(row);
  watch(["scene", "question", "fault"], (state) => {
    const text = applies(state, name) ? textOf(state, name) : undefined;
    // A control that has the focus stays, even if its setting has just been cleared.
    const isWanted = text !== undefined || row.contains(document.activeElement) ||
      (MATTERS[name]?.(state) ?? true);
    row.hidden = !(applies(state, name) && isWanted);
    showText(text ?? "");
  });
}

/** Makes the controls, and keeps them current. */
export function startControls(): void {
  for (const holder of document.querySelectorAll<HTMLElement>("[data-settings]")) {
    for (const name of holder.dataset.settings!.split(" ")) addControl(holder, name);
  }
}
