// Finds what is in the files that were given together, and proposes a role for each item.
import { counted } from "../../../lib/output/quantities.ts";
import { type Contents, contentsOf } from "./contents.ts";
import { Fault } from "./graphql.ts";
import { PAGE_DATA } from "./page_data.ts";
import { layersIn } from "./reading.ts";
import { has, isShapeLayer, type Layer, type Scene, sourceOf } from "./scene.ts";
import type { Item, Upload } from "./types.ts";

/** The row that files were given to. With "any", their contents decide, and a table is points. */
export type Wanted = Layer | "any";

/** Whether a file may fill any layer. A polygon's file often holds its walls and its points too. */
const isOpen = (wanted: Wanted): wanted is "any" | "polygon" =>
  wanted === "any" || wanted === "polygon";

/** Files that programs write beside a Shapefile or a GeoPackage, and that hold no coordinates. */
const SIDECAR = /\.(shp\.xml|aux\.xml|sbn|sbx|qix|qpj|qmd|qml|fix|gpkg-shm)$/i;

const NOUNS = { areas: "area", lines: "line", points: "point" } as const;
const USUAL_ROLES = { areas: "polygon", lines: "obstacles", points: "points" } as const;

/** What the name of a file or a layer suggests. It only fills in the form that the user checks. */
const SUGGESTIONS: readonly [RegExp, Layer, Item["shape"]?][] = [
  [/door/i, "doors"],
  [/wall|obstac/i, "obstacles"],
  [/site|candidate/i, "sites", "points"],
  [/station|facilit|existing/i, "existing", "points"],
];

/** The files to read, with the parts of each Shapefile or GeoPackage together, its main file first. */
export function uploadsOf(given: readonly File[]): Upload[] {
  const { extensions } = PAGE_DATA.formats.find(({ name }) => name === "Shapefile")!;
  const families = [extensions, [".gpkg", ".gpkg-wal"]];
  const wanted = given.filter(({ name }) => !SIDECAR.test(name));
  const groups = new Map<unknown, File[]>();
  for (const file of wanted.length > 0 ? wanted : given) {
    const [, stem, end] = /^(.*?)(\.[^.]*)?$/s.exec(file.name.toLowerCase())!;
    const family = families.find((ends) => ends.includes(end));
    const key = family ? stem + family[0] : file, others = groups.get(key) ?? [];
    groups.set(key, end === family?.[0] ? [file, ...others] : [...others, file]);
  }
  return Array.from(groups.values(), (files) => ({ files, options: {} }));
}

/** What to call an item: its file, and its layer. */
export function labelOfItem({ upload, layer }: Item): string {
  return upload.files[0].name + (layer ? ` › ${layer}` : "");
}

function shapesIn(contents: Contents): Pick<Item, "shape" | "facts">[] {
  return (["areas", "lines", "points"] as const).filter((shape) => contents[shape].length > 0)
    .map((shape) => ({ shape, facts: counted(contents[shape].length, NOUNS[shape]) }));
}

/** The items of a file that is given to the map or to the Polygon row. Each kind of shape is one. */
function sorted(contents: Contents, wanted: Wanted): Pick<Item, "shape" | "facts" | "role">[] {
  return shapesIn(contents).map((item) => {
    const isOutline = wanted === "polygon" && item.shape === "lines" && contents.areas.length === 0;
    return { ...item, role: isOutline ? "polygon" : USUAL_ROLES[item.shape!] };
  });
}

type FileLayer = Awaited<ReturnType<typeof layersIn>>[number];

async function layersFor(upload: Upload, wanted: Wanted): Promise<FileLayer[]> {
  try {
    return await layersIn(upload, wanted === "any" ? "points" : wanted);
  } catch (fault) {
    // Nested lists of positions can be nothing but a polygon. Any table could be read as one.
    const asPolygon = wanted === "any" ? await layersIn(upload, "polygon").catch(() => []) : [];
    if (asPolygon.some(({ kinds }) => kinds.has("Polygon"))) return asPolygon;
    throw fault;
  }
}

/** The role of a drawing's layer. Its shapes depend on that, so only its name can suggest one. */
function roleInDrawing({ proposed }: FileLayer, wanted: Wanted): Layer | undefined {
  if (isOpen(wanted)) return proposed;
  return proposed === (isShapeLayer(wanted) ? wanted : "points") ? wanted : undefined;
}

function itemsIn(found: FileLayer, upload: Upload, wanted: Wanted, isAlone: boolean): Item[] {
  const { name, data, kinds, contents: drawn, levels = [] } = found;
  const item = { upload, layer: isAlone ? undefined : name, levels };
  if (drawn) return [{ ...item, facts: drawn, role: roleInDrawing(found, wanted) }];
  if (!data) return [{ ...item, facts: "has a fault" }];
  if (kinds.has("vertices") && !isAlone) return [{ ...item, facts: "a table" }];
  const contents = contentsOf(data, wanted === "existing" ? "center" : "point");
  // The "level" of a clinic is no floor.
  if (contents.areas.length + contents.lines.length === 0) item.levels = [];
  if (isOpen(wanted)) return sorted(contents, wanted).map((part) => ({ ...item, ...part }));
  const facts = shapesIn(contents).map(({ facts }) => facts).join(", ");
  const fits = isAlone || wanted === "doors" || isShapeLayer(wanted) !== kinds.has("Point");
  return [{ ...item, facts, role: fits ? wanted : undefined }];
}

/** The items in a file. */
export async function itemsOf(upload: Upload, wanted: Wanted): Promise<Item[]> {
  const layers = await layersFor(upload, wanted);
  const items = layers.flatMap((layer) => itemsIn(layer, upload, wanted, layers.length === 1));
  if (items.length === 0) throw new Fault("It holds no positions.");
  return items;
}

/** Whether opening an item would replace something else that is the user's own. */
function displaces(item: Item, scene: Scene): boolean {
  if (!item.role || !has(scene, item.role)) return false;
  const { isPreset, file } = sourceOf(scene, item.role);
  return !isPreset && file !== labelOfItem(item);
}

/** Whether the roles of some items leave no room for doubt. */
export function areClear(items: readonly Item[], wanted: Wanted, scene: Scene): boolean {
  const used = items.filter(({ role }) => role);
  return used.length > 0 && items.every((item) => {
    const rivals = used.filter((other) => other !== item && other.role === item.role);
    const isGuessed = isOpen(wanted) && item.layer !== undefined && !item.shape;
    if (item.levels.length > 0 || isGuessed) return false;
    // Several files for one row are meant together. Several layers of one file may not be.
    if (item.role === wanted) return rivals.every(({ upload }) => upload !== item.upload);
    if (!isOpen(wanted)) return true;
    return item.role && item.shape !== "lines" && rivals.length === 0 && !displaces(item, scene);
  });
}

/** An item with the role that the form starts from. */
export function proposed(item: Item, all: readonly Item[], scene: Scene): Item {
  if (!item.shape) return item;
  const name = item.layer ?? item.upload.files[0].name;
  const [, role] =
    SUGGESTIONS.find(([words, , shape]) =>
      words.test(name) && (shape ?? item.shape) === item.shape
    ) ?? [];
  // An area among towns is likelier a place than a polygon to replace the user's own.
  const isAmongPoints = all.some(({ upload, layer, shape }) =>
    upload === item.upload && layer === item.layer && shape === "points"
  );
  const isPlace = item.shape === "areas" && isAmongPoints && displaces(item, scene);
  return { ...item, role: isPlace ? undefined : role ?? item.role };
}
