// Opens the user's files, one batch after the other, and says what went wrong with each.
import type { GeoJsonInput } from "../../../mod.ts";
import { counted, listed } from "../../../lib/output/quantities.ts";
import { cleared } from "./changes.ts";
import { type Contents, contentsOf } from "./contents.ts";
import { faultOf, type Remedy } from "./graphql.ts";
import { opened } from "./opening.ts";
import { inOneSystem, read, systemOf } from "./reading.ts";
import { labelOf } from "./remedies.ts";
import { reopened, savedJobIn } from "./reopening.ts";
import { isShapeLayer, type Layer, LAYERS, type Note, type Source, sourceOf } from "./scene.ts";
import { ask, change, load, report, state, update } from "./store.ts";
import { areClear, itemsOf, labelOfItem, proposed, uploadsOf, type Wanted } from "./survey.ts";
import type { Batch, Item, Job, Upload } from "./types.ts";

/** Files are opened in turn, so that the last one given has the last word. */
let queue = Promise.resolve();
let reading = new AbortController();

/** For each layer that a file has filled since the page was loaded, what it was filled from. */
const origins = new Map<Layer, Batch>();

function enqueue(files: number, task: (signal: AbortSignal) => Promise<void>): void {
  const { signal } = reading;
  update({ opening: state.opening + files });
  // A defect in one task must not keep every later file from being opened.
  queue = queue.then(() => task(signal)).catch(reportError).finally(() =>
    update({ opening: state.opening - files })
  );
}

/** Runs a step for a file. If it fails, that is reported, and the other files go on. */
async function attempt<T>(
  name: string,
  signal: AbortSignal,
  retry: (remedies: readonly Remedy[]) => void,
  step: () => T | Promise<T>,
): Promise<T | undefined> {
  try {
    return await step();
  } catch (thrown) {
    const fault = faultOf(thrown);
    const title = fault.details.remedies?.length ? `Opening ${name}` : `Could not open ${name}`;
    if (!signal.aborted) report({ title, fault, retry });
  }
}

function withRemedies({ files, options }: Upload, remedies: readonly Remedy[]): Upload {
  const more = Object.fromEntries(remedies.map(({ option, value }) => [option, value]));
  return { files, options: { ...options, ...more } };
}

/** Opens a batch again, with other options for one of its files or for all. */
function retry(batch: Batch, remedies: readonly Remedy[], only?: Item): void {
  const items = batch.items.map((item) =>
    (only ?? item) === item ? { ...item, upload: withRemedies(item.upload, remedies) } : item
  );
  enqueue(items.length, (signal) => fill({ ...batch, items }, signal));
}

/** The notes on what a file lacks. */
function gapsIn({ blanks, doubts }: Contents, { upload: { files } }: Item): Note[] {
  const rows = blanks.filter((row) => row !== undefined), others = blanks.length - rows.length;
  const first = listed(rows.slice(0, 3), rows.length);
  const lacks = (end: string) => files.every(({ name }) => !name.toLowerCase().endsWith(end));
  return [
    ...doubts,
    rows.length > 0 && `Left out ${counted(rows.length, "row")} with no coordinates: ${first}.`,
    others > 0 && `Skipped ${counted(others, "feature")} with no position.`,
    !lacks(".shp") && lacks(".dbf") &&
    "Its names and columns are in its .dbf, and its system in its .prj. Give those with it.",
  ].flatMap((text) => text ? { text } : []);
}

/** An item's share of its file. Areas and lines go along with points, unless `used` gives them a role. */
function shareOf(item: Item, all: Contents, used: readonly Item[]): Contents {
  if (!item.shape) return all;
  const taken = used.filter((other) => labelOfItem(other) === labelOfItem(item));
  const isLoose = (shape: Item["shape"]) =>
    !isShapeLayer(item.role!) && taken.every((other) => other.shape !== shape);
  return {
    ...all,
    areas: isLoose("areas") ? all.areas : [],
    lines: isLoose("lines") ? all.lines : [],
    points: [],
    [item.shape]: all[item.shape],
  };
}

/** Reads the items for one layer, as one. */
async function gather(batch: Batch, role: Layer, used: readonly Item[], signal: AbortSignal) {
  const { items, where } = batch, notes: Note[] = [], parts: Contents[] = [];
  let first: GeoJsonInput | undefined;
  for (const item of items) {
    const options = { layer: item.layer, where, ...item.upload.options };
    const { data, doubts } = await read({ ...item.upload, options }, role, first);
    first ??= data;
    const all = contentsOf(data, role === "existing" ? "center" : "point");
    parts.push(shareOf(item, all, used));
    const offer = (remedy: Remedy) => ({
      label: labelOf(remedy),
      take: () => retry(batch, [remedy], item),
    });
    const said = doubts.map(({ text, remedies }): Note => ({ text, offers: remedies.map(offer) }));
    for (const note of said.concat(gapsIn(all, item))) {
      notes.push({ ...note, text: `${labelOfItem(item)}: ${note.text}` });
    }
  }
  const contents: Contents = {
    ...parts[0],
    areas: parts.flatMap(({ areas }) => areas),
    lines: parts.flatMap(({ lines }) => lines),
    points: parts.flatMap(({ points }) => points),
  };
  const system = await systemOf(contents.crs, signal);
  return { contents, source: { ...system, file: labelOfBatch(batch), where, notes } as Source };
}

function labelOfBatch({ items }: Batch): string {
  return Array.from(new Set(items.map(labelOfItem))).join(", ");
}

/** Fills each layer that some items have as their role, as one step to undo. */
async function fill(batch: Batch, signal: AbortSignal, emptied: Layer[] = []): Promise<void> {
  const used = batch.items.filter(({ role }) => role);
  const steps: ((job: Job) => Promise<Job | undefined>)[] = [];
  for (const role of LAYERS.filter((role) => used.some((item) => item.role === role))) {
    const own = { ...batch, items: used.filter((item) => item.role === role) };
    const safely = <T>(step: () => T | Promise<T>) =>
      attempt(labelOfBatch(own), signal, (remedies) => retry(own, remedies), step);
    const found = await safely(() => gather(own, role, used, signal));
    if (!found) continue;
    origins.set(role, own);
    steps.push((job) => safely(() => opened(job, role, found.contents, found.source)));
  }
  // The job is taken only now, as the user may have gone on working while the files were read.
  let job: Job = { scene: emptied.reduce(cleared, state.scene), question: state.question };
  for (const step of steps) job = await step(job) ?? job;
  if (job.scene === state.scene) return;
  const again = () => retry(batch, []);
  const scene = await attempt(labelOfBatch(batch), signal, again, () => inOneSystem(job.scene));
  if (!scene || signal.aborted) return;
  const isSameMap = scene.sources.polygon === state.scene.sources.polygon;
  const takesPoints = used.some(({ role }) => role === "points");
  if (isSameMap && !takesPoints) change({ ...job, scene, selected: undefined });
  else load({ ...job, scene }, isSameMap ? { draft: state.draft, drawing: state.drawing } : {});
}

/** Opens a saved job, or else gives the items in a file. */
async function survey(upload: Upload, wanted: Wanted, signal: AbortSignal): Promise<Item[]> {
  const saved = wanted === "any" && await savedJobIn(upload);
  if (!saved) return await itemsOf(upload, wanted);
  const job = await reopened(saved, upload.files[0].name, signal);
  if (!signal.aborted) load(job);
  return [];
}

function open(uploads: readonly Upload[], wanted: Wanted): void {
  enqueue(uploads.length, async (signal) => {
    const found: Item[] = [];
    for (const upload of uploads) {
      const again = (remedies: readonly Remedy[]) => open([withRemedies(upload, remedies)], wanted);
      const step = () => survey(upload, wanted, signal);
      found.push(...await attempt(upload.files[0].name, signal, again, step) ?? []);
    }
    if (found.length === 0 || signal.aborted) return;
    const { scene, sorting } = state;
    // What is added to a floor is of the same level.
    const isAdded = found.every(({ role }) => role !== "polygon");
    const where = sorting?.where ?? (isAdded ? scene.sources.polygon.where : undefined);
    if (!sorting && areClear(found, wanted, scene)) {
      update({ opened: { items: found, where } });
      return await fill({ items: found, where }, signal);
    }
    const items = found.map((item) => wanted === "any" ? proposed(item, found, scene) : item);
    const level = where ?? items.flatMap(({ levels }) => levels)[0];
    // Files that were waiting already stay in the form, unless they have been given again.
    const labels = items.map(labelOfItem);
    const waiting = sorting?.items.filter((item) => !labels.includes(labelOfItem(item))) ?? [];
    update({ sorting: { items: [...waiting, ...items], where: level } });
  });
}

/** Puts files on the map, or asks what they are, or says why not. */
export function openFiles(files: Iterable<File>, wanted: Wanted): void {
  update({ mishaps: [] });
  open(uploadsOf(Array.from(files)), wanted);
}

/** Opens items in the roles that the user gave them. One that had another role before gives that up. */
export function openSorted(batch: Batch): void {
  const files = new Set(batch.items.map(({ upload }) => upload.files));
  const emptied = Array.from(origins).filter(([layer, origin]) =>
    labelOfBatch(origin) === sourceOf(state.scene, layer).file &&
    origin.items.every(({ upload }) => files.has(upload.files)) &&
    batch.items.every(({ role }) => role !== layer)
  ).map(([layer]) => layer);
  update({ sorting: undefined, opened: batch });
  enqueue(files.size, (signal) => fill(batch, signal, emptied));
}

/** Adds saved plans to those that the report compares with. */
export function openPlans(files: Iterable<File>): void {
  for (const upload of uploadsOf(Array.from(files))) {
    const { name } = upload.files[0];
    enqueue(1, (signal) =>
      attempt(name, signal, () => openPlans(upload.files), async () => {
        const { points, crs } = contentsOf((await read(upload, "existing")).data, "center");
        const centers = { type: "MultiPoint", crs, coordinates: points.map((it) => it.position) };
        const others = state.question.compare?.filter((plan) => plan.name !== name) ?? [];
        ask({ compare: [...others, { name, centers }] });
      }));
  }
}

/** Gives up the files that are being read, so that none replaces something chosen since. */
export function abandonFiles(): void {
  reading.abort();
  reading = new AbortController();
  update({ sorting: undefined, opened: undefined, mishaps: [] });
}
