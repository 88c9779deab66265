import type { FlightView, SkyView } from '../../../shared/sky/view.ts';
import type { SmokeUpdate } from '../../smoke/output/pages.ts';

/** Empty updates after which the smoke's shadow and its reflection, which take turns, have been cleared too. */
const UPDATES_TO_REST = 10;

/** Whether any of these burns, or has burned, since `from`. */
function burnsAfter(flights: readonly FlightView[], from: number, time: number): boolean {
  for (const { firedAt, burnOutAt } of flights) if (firedAt <= time && burnOutAt >= from) return true;
  return false;
}

/** Tells when a maker's sky has no smoke and gets none, so that it needs no step. */
export class Emptiness {
  /** How many updates in a row have had no smoke. */
  #emptyUpdates = 0;

  observe({ bricksInUse, splats }: SmokeUpdate, isFirst: boolean): void {
    const isEmpty = bricksInUse === 0 && !splats?.count;
    // A maker's first update has all its maps.
    this.#emptyUpdates = isEmpty ? this.#emptyUpdates + (isFirst ? UPDATES_TO_REST : 1) : 0;
  }

  /** `from` is the sky time of the last step. */
  holds({ dragons, shells }: SkyView, from: number, time: number): boolean {
    return (
      this.#emptyUpdates >= UPDATES_TO_REST &&
      !burnsAfter(dragons, from, time) &&
      !burnsAfter(shells, from, time)
    );
  }
}
