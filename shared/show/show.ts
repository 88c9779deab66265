import type { EffectName } from '../effects/catalogue.ts';
import { forSize } from '../effects/recipe.ts';
import { PHYSICS, type Physics } from '../flight/physics.ts';
import { timetable } from '../flight/timetable.ts';
import { type Vec3, vec3 } from '../math/vector.ts';
import { type Order, orderOf } from '../sky/order.ts';
import { ROW_DEPTHS, STREAMER_DEPTH } from '../sky/venue.ts';

export const SHOW_FORMAT = 'enryu-show';
export const SHOW_VERSION = 1;

export const SHOW_LIMITS = {
  cues: 50_000,
  markers: 10_000,
  colors: 5,
  seconds: 86_400,
  /** In each part of a position. */
  metres: 1000,
  fileBytes: 32e6,
  musicBytes: 64e6,
} as const;

/** Metres from the middle of the firing line, as firing software has them: right, up, and toward the audience. */
export type Position = readonly [number, number, number];

/** One shell of a show. */
export interface Cue extends Pick<
  Order,
  'effect' | 'colors' | 'size' | 'spin' | 'aim' | 'shape' | 'strokes'
> {
  /** Seconds of show time at which it bursts. It is fired earlier, by its rise. */
  readonly time: number;
  readonly position: Position;
}

export interface Show {
  /** By time. */
  readonly cues: readonly Cue[];
  /** Seconds, rising: moments in the music, to which the editor snaps cues. */
  readonly markers: readonly number[];
}

export const EMPTY_SHOW: Show = { cues: [], markers: [] };

/** Seconds that a show goes on after its last burst. */
const LAST_LOOK = 11;

/** An effect as the catalogue has it, in the middle of the line, but for `changes`. */
export function cueOf(time: number, effect: EffectName, changes: Partial<Cue> = {}): Cue {
  const usual = orderOf(effect);
  const { colors = usual.colors, size = usual.size, spin = usual.spin, position = [0, 0, 0], aim } = changes;
  const isAimed = aim && (aim.x !== 0 || aim.z !== 0);
  const { shape, strokes } = changes;
  return {
    time: toMillisecond(time),
    effect,
    colors,
    size,
    spin,
    position,
    ...(isAimed && { aim: { x: aim.x, z: aim.z } }),
    ...(effect === 'shape' && (shape === undefined && strokes ? { strokes } : { shape: shape ?? 'heart' })),
  };
}

function toMillisecond(seconds: number): number {
  return Math.round(1000 * seconds) / 1000 + 0;
}

/** Puts both lists in order. Cues at one time keep theirs. */
export function showOf(cues: readonly Cue[], markers: readonly number[] = []): Show {
  return {
    cues: cues.toSorted((a, b) => a.time - b.time),
    markers: [...new Set(markers.map(toMillisecond))].toSorted((a, b) => a - b),
  };
}

export function lengthOf({ cues }: Show): number {
  return cues.length === 0 ? 0 : cues[cues.length - 1].time + LAST_LOOK;
}

/** Seconds from the firing to the burst. */
export function riseOf({ effect, size }: Pick<Order, 'effect' | 'size'>, physics: Physics = PHYSICS): number {
  return timetable(
    { id: 0, time: 0, color: 'white', spin: 0, rig: 'coil', origin: vec3(), effect, size },
    physics,
  ).burstAt;
}

/** The z of the row of mortars for an effect. Larger shells stand further back, and streamers and mines near, to be in the view. */
export function rowOf({ effect, size }: Pick<Order, 'effect' | 'size'>, physics: Physics): number {
  const { body, fromMortar } = physics.recipes[effect];
  if (body === 'comet') return STREAMER_DEPTH;
  if (fromMortar) return ROW_DEPTHS[0];
  return forSize((body === 'shell' && physics.burstDepths) || ROW_DEPTHS, size);
}

/** Its mortar in the scene. */
export function mortarOf(cue: Pick<Cue, 'effect' | 'size' | 'position'>, physics: Physics = PHYSICS): Vec3 {
  const [x, y, z] = cue.position;
  return vec3(x, Math.max(0, y), z + rowOf(cue, physics));
}
