import { AFTERNOON } from '../../shared/show/examples/afternoon.ts';
import type { Show } from '../../shared/show/show.ts';
import { BREEZE, type WindSettings } from '../../shared/wind/wind.ts';

/** A built-in event, or the starting values of a new one. */
export interface EventDefinition {
  /** As in the address `/e/CODE`, in lower case. */
  readonly code: string;
  readonly title: string;
  /** An unsigned 32-bit integer. */
  readonly seed: number;
  readonly wind: WindSettings;
  /** A show that plays over and over. Without one the sky is empty until a guest fires. */
  readonly loop?: {
    readonly show: Show;
    /** The second of the show at which the event opens. */
    readonly opensAt?: number;
    /** See `EventRecord`. */
    readonly isFiller?: boolean;
  };
}

export const DEMO_EVENT: EventDefinition = {
  code: 'demo',
  title: 'An afternoon by the river',
  seed: 2022,
  wind: BREEZE,
  loop: { show: AFTERNOON, opensAt: 41, isFiller: true },
};
