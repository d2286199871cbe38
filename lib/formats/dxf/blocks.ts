// Puts every block where it is inserted, and sorts all that is drawn by layer.
import { sum } from "../../base/lists.ts";
import type { Point } from "../../base/point.ts";
import { checkLimit } from "../common/limits.ts";
import type { Geodata } from "../common/types.ts";
import { type Figure, figureOf, placed, planeOf, type PlaneTransform } from "./entities.ts";
import { broken, type DxfFile, type DxfRecord } from "./records.ts";

/** A figure in the drawing's coordinates. */
export interface Drawn extends Figure {
  /** The inserted block that it is a part of. */
  readonly symbol?: DxfSymbol;
}

/** One insertion of a block that holds no other: a door, a desk or a device. */
export interface DxfSymbol {
  readonly point: Point;
  readonly properties: Geodata;
}

/** What one layer holds. */
export interface DrawingLayer {
  readonly name: string;
  readonly figures: Drawn[];
  readonly symbols: DxfSymbol[];
  /** How many entities of each kind were not read. */
  readonly skipped: Map<string, number>;
}

/** Where the entities of a block go. */
interface Insertion {
  readonly move: PlaneTransform;
  /** The layer of the insertion, which those on layer 0 take. */
  readonly layer: string;
  readonly symbol?: DxfSymbol;
  readonly depth: number;
}

const IS_EXTERNAL = 4;
const MOST_DEPTH = 32;
/** What an entity costs against the limit on positions, beside its vertices. */
const ENTITY_COST = 5;

/** The layers of the model. Paper space, with its frames and title blocks, is left out. */
export function layersOfDrawing({ entities, blocks }: DxfFile): DrawingLayer[] {
  const layers = new Map<string, DrawingLayer>();
  const figures = new Map<DxfRecord, Figure | undefined>();
  // Blocks within blocks let a small file stand for a huge one.
  let items = 0;
  const count = (more: number) => checkLimit("items", items += more);

  function layerOf(name: string): DrawingLayer {
    const key = name.toUpperCase();
    if (!layers.has(key)) layers.set(key, { name, figures: [], symbols: [], skipped: new Map() });
    checkLimit("columns", layers.size);
    return layers.get(key)!;
  }

  function draw(record: DxfRecord, setting: Insertion): void {
    count(ENTITY_COST + (record.codes.length >> 3));
    // An ATTDEF is only the blank that an insertion fills in.
    if (record.number(67) === 1 || record.number(60) === 1 || record.type === "ATTDEF") return;
    const own = record.text(8) || "0";
    const layer = layerOf(own === "0" ? setting.layer : own);
    const block = record.type === "INSERT" && blocks.get(record.text(2)?.toUpperCase() ?? "");
    if (block && !(block.number(70) & IS_EXTERNAL)) return insert(record, block, layer, setting);
    if (!figures.has(record)) figures.set(record, figureOf(record));
    const figure = figures.get(record);
    if (figure) {
      count(sum(figure.rings ?? [figure.line ?? []], (line) => line.length));
      layer.figures.push({ ...placed(figure, setting.move), symbol: setting.symbol });
    } else layer.skipped.set(record.type, (layer.skipped.get(record.type) ?? 0) + 1);
  }

  function insert(
    record: DxfRecord,
    block: DxfRecord,
    layer: DrawingLayer,
    outer: Insertion,
  ): void {
    if (outer.depth > MOST_DEPTH) throw broken(record.line, "a block is inserted into itself");
    // One insertion may be a grid of copies.
    const [columns, rows] = [70, 71].map((code) => Math.max(1, Math.floor(record.number(code))));
    count(columns * rows * (ENTITY_COST + record.children.length + (record.codes.length >> 3)));
    const isSymbol = !block.children.some(({ type }) => type === "INSERT" || type === "POINT");
    for (let copy = 0; copy < columns * rows; copy++) {
      const own = placementOf(record, block, copy % columns, Math.floor(copy / columns));
      const move: PlaneTransform = (place) => outer.move(own(place));
      const symbol = isSymbol
        ? { point: move(block.point(10)), properties: propertiesOf(record) }
        : undefined;
      if (symbol) layer.symbols.push(symbol);
      for (const child of block.children) {
        draw(child, { move, layer: layer.name, symbol, depth: outer.depth + 1 });
      }
    }
  }

  for (const record of entities) draw(record, { move: (place) => place, layer: "0", depth: 0 });
  return Array.from(layers.values());
}

function placementOf(
  insert: DxfRecord,
  block: DxfRecord,
  column: number,
  row: number,
): PlaneTransform {
  const [[baseX, baseY], [atX, atY], plane] = [block.point(10), insert.point(10), planeOf(insert)];
  const [scaleX, scaleY] = [insert.number(41, 1), insert.number(42, 1)];
  const [stepX, stepY] = [column * insert.number(44), row * insert.number(45)];
  const degrees = insert.number(50);
  // Right angles are kept exact, so that walls which met before they were turned still do.
  const [cos, sin] = [Math.cos, Math.sin].map((ratio) => ratio(degrees * Math.PI / 180))
    .map((value) => degrees % 90 === 0 ? Math.round(value) : value);
  return ([x, y]) => {
    const [u, v] = [(x - baseX) * scaleX + stepX, (y - baseY) * scaleY + stepY];
    return plane([atX + u * cos - v * sin, atY + u * sin + v * cos]);
  };
}

/** The attributes that were filled in for a symbol, and the name of its block. */
function propertiesOf(insert: DxfRecord): Geodata {
  const filled = insert.children.map((
    attribute,
  ) => [attribute.text(2) ?? "", attribute.text(1) ?? ""]);
  return { Block: insert.text(2), ...Object.fromEntries(filled) };
}
