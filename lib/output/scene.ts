import type { Point } from "../base/point.ts";
import type { Subject } from "./subject.ts";
import type { Theme } from "./theme.ts";
import type { View } from "./view.ts";

/** What every part of a picture is drawn from. */
export interface Scene extends Subject {
  /** The points to mark as the witness. */
  readonly witness: readonly number[];
  /** The same for an area. */
  readonly witnessPlaces: readonly Point[];
  /** Whether the work ran out before the disks, bands or service areas were drawn. */
  readonly isUnshaded?: boolean;
  readonly view: View;
  readonly theme: Theme;
}
