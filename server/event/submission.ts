import type { Vec3 } from '../../shared/math/vector.ts';
import type { LaunchUpdate } from '../../shared/protocol/messages.ts';
import type { Order } from '../../shared/sky/order.ts';

/** An order as a guest submitted it. Plain JSON: it is stored, and sent between processes. */
export interface Submission {
  readonly guest: string;
  /** Idempotency key, unique for this guest. */
  readonly key: string;
  readonly order: Order;
  /** The launch site, if the order is for the mortar at the guest's mat. */
  readonly origin?: Vec3;
  /** It asks to fire with this party, in this salvo or in any. The leader replaces this with `salvo`. */
  readonly together?: { readonly party: string; readonly salvo?: string };
  /** It fires with the other orders of this `id`, and not before the sky time `closesAt`. */
  readonly salvo?: { readonly id: string; readonly party: string; readonly closesAt: number };
}

/** A submission as it is stored. It has no `outcome` while it waits. */
export interface OrderRecord {
  readonly submission: Submission;
  /** Sky time of the submission, or of the outcome. */
  readonly time: number;
  readonly outcome?: LaunchUpdate;
}

export const submissionId = ({ guest, key }: Pick<Submission, 'guest' | 'key'>): string => `${guest} ${key}`;
