// ZIP archives. The directory is read here, because fflate's own unzip cuts an entry to the size
// that its header states, without a word. fflate does the inflating.
import { Inflate } from "fflate";
import { InputError } from "../base/errors.ts";
import { sum } from "../base/lists.ts";
import { READ_LIMITS } from "./common/limits.ts";

/** Files by their paths. Each is unpacked when it is asked for. */
export type Folder = ReadonlyMap<string, () => Uint8Array>;

/** What the directory of an archive says of one file. */
interface ZipEntry {
  readonly path: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

const STORED = 0;
const DEFLATED = 8;
/** In place of a size or an offset, this says that the real one is in a ZIP64 field. */
const SEE_ZIP64 = 0xffffffff;
/** Deflate swells at most 1032 times, so a false size shows within 17 MB. */
const CHUNK = 16_384;

const CRC_OF_BYTE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** The files of an archive. It is refused, with nothing inflated, if they are too large together. */
export function openZip(bytes: Uint8Array): Folder {
  let entries: ZipEntry[];
  try {
    entries = directoryOf(bytes);
  } catch {
    throw damaged("has no directory that can be read");
  }
  if (sum(entries, ({ size }) => size) > READ_LIMITS.bytes) {
    throw new InputError(
      "INPUT_TOO_LARGE",
      `The archive unpacks to more than ${READ_LIMITS.bytes / 1e6} MB, which is the limit. ` +
        "Unpack it, and give the one file that is needed.",
    );
  }
  // macOS adds a shadow of each file, under the same extension.
  const files = entries.filter(({ path }) => !/(^|\/)(__MACOSX\/|\._)|\/$/.test(path));
  return new Map(files.map((entry) => [entry.path, () => unpack(entry)]));
}

/** The offsets are those of PKWARE's APPNOTE, section 4.3. A read past the end throws. */
function directoryOf(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (u32(end) !== 0x06054b50) end--;
  const isZip64 = end >= 20 && u32(end - 20) === 0x07064b50;
  const entries: ZipEntry[] = [];
  for (let at = isZip64 ? u64(u64(end - 12) + 48) : u32(end + 16); u32(at) === 0x02014b50;) {
    const extras = at + 46 + u16(at + 28);
    const comment = extras + u16(at + 30);
    let field = extras;
    while (field < comment && u16(field) !== 1) field += 4 + u16(field + 2);
    let wide = 0;
    const [size, packedSize, header] = [24, 20, 42].map((offset) =>
      u32(at + offset) === SEE_ZIP64 ? u64(field + 4 + 8 * wide++) : u32(at + offset)
    );
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    entries.push({
      path: new TextDecoder().decode(bytes.subarray(at + 46, extras)).replaceAll("\\", "/")
        .normalize("NFC"),
      isEncrypted: (u16(at + 8) & 1) === 1,
      method: u16(at + 10),
      checksum: u32(at + 16),
      size,
      packed: bytes.subarray(start, start + packedSize),
    });
    at = comment + u16(at + 32);
  }
  // Entries that share their bytes would have them inflated many times.
  if (sum(entries, ({ packed }) => packed.length) > bytes.length) throw new Error();
  return entries;
}

function unpack({ path, isEncrypted, method, checksum, size, packed }: ZipEntry): Uint8Array {
  if (isEncrypted || (method !== STORED && method !== DEFLATED)) {
    throw new InputError(
      "UNSUPPORTED_FORMAT",
      `The archive ${
        isEncrypted ? "has a password" : "is packed by another method than deflate"
      }. ` +
        "Unpack it, and give the file that is needed.",
    );
  }
  const content = method === STORED ? packed : inflated(packed, size);
  if (content?.length === size && crcOf(content) === checksum) return content;
  throw damaged(`holds a ${JSON.stringify(path)} of another size or content than it states`);
}

/** Stops as soon as there are more bytes than were stated, and returns nothing then. */
function inflated(packed: Uint8Array, size: number): Uint8Array | undefined {
  const content = new Uint8Array(size);
  let length = 0;
  const inflate = new Inflate((chunk) => {
    content.set(chunk, length); // This throws where the chunk does not fit.
    length += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length; at += CHUNK) {
      inflate.push(packed.subarray(at, at + CHUNK), at + CHUNK >= packed.length);
    }
  } catch {
    return undefined;
  }
  return content.subarray(0, length);
}

function crcOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC_OF_BYTE[(crc ^ bytes[i]) & 255];
  return ~crc >>> 0;
}

function damaged(fault: string): InputError {
  return new InputError(
    "INVALID_FILE",
    `The ZIP archive ${fault}, so it is damaged or cut short. Download or pack it again.`,
  );
}
