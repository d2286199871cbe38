// From a result that was saved with its job, by the page or the command, back to the page's job.
import { rowOf } from "../../../lib/options/table.ts";
import { asGeoJson, readJob, type SavedJob } from "../../../lib/output/job.ts";
import { contentsOf } from "./contents.ts";
import { opened } from "./opening.ts";
import { inOneSystem, MOST_MEGABYTES, systemOf } from "./reading.ts";
import { EMPTY, LAYERS } from "./scene.ts";
import { SCENE_OPTIONS, TERMS, valuesOf, withSetting, written } from "./settings.ts";
import { USUAL_QUESTION } from "./store.ts";
import type { Job, Upload } from "./types.ts";

/** The column that is made for weights which were saved as a list. */
const WEIGHT = "weight";

/** The job in a file, if it is a result that has one. */
export async function savedJobIn({ files: [file] }: Upload): Promise<SavedJob | undefined> {
  if (file.size > MOST_MEGABYTES * 1e6) return undefined;
  if (!/^\s*\{/.test(await file.slice(0, 100).text())) return undefined;
  const text = await file.text();
  try {
    return text.includes('"job"') ? readJob(JSON.parse(text)) : undefined;
  } catch (thrown) {
    // The readers say better what is wrong with the JSON.
    if (thrown instanceof SyntaxError) return undefined;
    throw thrown;
  }
}

/** The saved layers and settings by their names, with a list of weights made into a column. */
function partsOf({ question, polygon, points, options }: SavedJob): Record<string, unknown> {
  const { weights } = options, parts = { ...options, ...question, polygon, points };
  if (!Array.isArray(weights) || !points) return parts;
  const features = (points.features as { properties?: object }[]).map((feature, index) => (
    { ...feature, properties: { ...feature.properties, [WEIGHT]: weights[index] } }
  ));
  return { ...parts, points: { ...points, features }, weights: WEIGHT };
}

/** The page's job for a saved one. */
export async function reopened(saved: SavedJob, file: string, signal: AbortSignal): Promise<Job> {
  const { question } = saved, parts = partsOf(saved);
  let job: Job = { scene: EMPTY, question: USUAL_QUESTION };
  for (const layer of LAYERS.filter((layer) => parts[layer] && parts[layer] !== "points")) {
    const found = contentsOf(
      asGeoJson(parts[layer], layer === "polygon" ? "Polygon" : "MultiPoint"),
    );
    job = opened(job, layer, found, { ...await systemOf(found.crs, signal), file });
  }
  const pair = question.kind === "longest" ? question.pair : undefined;
  job = {
    scene: job.scene,
    question: {
      ...job.question,
      kind: question.kind,
      mode: pair ? "paper" : "place",
      pair,
      serve: saved.points ? "points" : "everywhere",
      among: parts.sites === "points" ? "points" : "sites",
      shading: parts.serviceAreas && saved.points ? "serviceAreas" : "disks",
    },
  };
  // How a length is written depends on the coordinates and their unit, and a trip on the speed too.
  const names = Array.from(new Set([...SCENE_OPTIONS, "speed", "delay", ...TERMS]));
  const isSet = (name: string) =>
    ![undefined, null, false, rowOf(name)?.default].some((it) => it === parts[name]);
  for (const name of names.filter(isSet)) {
    job = withSetting(job, name, written(job, name, parts[name]));
  }
  // This refuses a setting that the page could not have made.
  valuesOf(job, names);
  return { ...job, scene: await inOneSystem(job.scene) };
}
