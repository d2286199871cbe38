import { writeSync } from "node:fs";
import process from "node:process";
import { isatty } from "node:tty";
import { printable, printableLine } from "../lib/output/printable.ts";

const STDERR = 2;
const CLEAR_LINE = "\r\x1b[K";

/** Reports something that did not stop the run. */
export function warn(message: string): void {
  tell(`warning: ${printableLine(message)}\n`);
}

/** Reports what stopped the run. */
export function complain(message: string): void {
  tell(`error: ${printable(message)}\n`);
}

function tell(text: string): void {
  try {
    process.stderr.write(text);
  } catch {
    // Deno throws what Node emits. There is nowhere left to report it, and the answer is wanted.
  }
}

/** Whether a person is likely to be watching the run. */
export function isWatched(): boolean {
  return isatty(STDERR);
}

let shown = "";

/** Shows progress on a terminal. Every change is drawn, since the next one may be minutes away. */
export function showLine(line: string): void {
  // A search never yields to the event loop, so the write must not wait for it.
  if (line !== shown && isWatched()) writeSync(STDERR, `${CLEAR_LINE}${shown = line}`);
}
