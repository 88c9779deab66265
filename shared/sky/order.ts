import { EFFECTS, type EffectName } from '../effects/catalogue.ts';
import type { ColorName } from '../effects/colors.ts';
import { type Size, partsOf } from '../effects/recipe.ts';
import { type Shaped, completeShape } from '../effects/shapes.ts';
import { spinOfLines } from '../flight/lines.ts';
import { PHYSICS } from '../flight/physics.ts';
import type { Vec3 } from '../math/vector.ts';
import type { Aim, Launch } from './log.ts';
import type { GuestMortarName } from './venue.ts';

/** The spin of a full corkscrew. */
export const CORKSCREW = 4.2;

/** UTF-16 units, as a text field counts them. */
export const LONGEST_NAME = 20;
export const LONGEST_MESSAGE = 60;

/** One shell, as a guest or a show asks for it. */
export interface Order extends Shaped {
  readonly effect: EffectName;
  readonly colors: readonly ColorName[];
  readonly size: Size;
  readonly spin: number;
  /** These take the place of `spin`, for an effect with canopies. */
  readonly lines?: readonly number[];
  readonly aim?: Aim;
  readonly name?: string;
  readonly message?: string;
  /** Without one, the server picks a mortar on the far bank. */
  readonly mortar?: GuestMortarName;
}

/** An effect as the catalogue has it, but for `changes`. */
export function orderOf(effect: EffectName, changes: Partial<Order> = {}): Order {
  return { effect, colors: EFFECTS[effect].colors, size: 2.5, spin: CORKSCREW, ...changes };
}

/** The log's entries for one shell: one for each canopy that it holds, or else just one. Ids rise from `id`. */
export function launchesFor(order: Order, id: number, time: number, origin: Vec3): Launch[] {
  const { effect, colors, size, aim, name, message } = order;
  const { recipe } = EFFECTS[effect];
  const lines = recipe.body === 'canopies' ? order.lines : undefined;
  const spin = lines ? spinOfLines(PHYSICS.rigs.coil, lines) : order.spin;
  const own = { ...(message && { message }), ...(effect === 'shape' && completeShape(order)) };
  const shell = { time, spin, rig: 'coil', origin, effect, size, colors, aim, lines, name, ...own } as const;

  return colors
    .slice(0, partsOf(recipe, colors))
    .map((color, part) => ({ ...shell, id: id + part, color, part }));
}
