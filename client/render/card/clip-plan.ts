import { clamp, smoothstep } from '../../../shared/math/scalar.ts';
import type { Sketch } from '../sketch/sketch.ts';
import type { Card } from './card.ts';

export const CLIP_FRAME_RATE = 24;

/** Pixels. With a card's proportions both sides are whole macroblocks, which some phones' encoders need. */
export const CLIP_WIDTH = 704;

/** Seconds. A clip opens on the finished card, since a gallery shows its first frame, and that fades. */
const OPENING = 0.6;
const LONGEST_CLIMB = 1.2;
const LONGEST_DISPLAY = 5;
const SHORTEST_DISPLAY = 3;
const ENDING = 1;

/** The arguments of `Card.paint`. */
interface ClipFrame {
  readonly time: number;
  readonly strength: number;
}

/** The frames of a clip. A dragon's long fall is quickened, and a salute's flash slowed. */
export function planClip({ from, to, flights: [{ burstAt }] }: Sketch): ClipFrame[] {
  const stretches: [number, (share: number) => ClipFrame][] = [
    [OPENING, (share) => ({ time: to, strength: 1 - smoothstep(0.3, 1, share) })],
    [Math.min(LONGEST_CLIMB, burstAt - from), (share) => during(from, burstAt, share)],
    [clamp(to - burstAt, SHORTEST_DISPLAY, LONGEST_DISPLAY), (share) => during(burstAt, to, share)],
    [ENDING, () => ({ time: to, strength: 1 })],
  ];
  return stretches.flatMap(([seconds, frameAt]) => {
    const length = Math.round(seconds * CLIP_FRAME_RATE);
    return Array.from({ length }, (_, index) => frameAt(index / length));
  });
}

export interface ClipJob {
  readonly signal: AbortSignal;
  /** From 0 to 1. */
  onProgress(share: number): void;
}

/** Paints each frame of a card's clip in a task of its own, and waits for `take`. */
export async function playClip(
  card: Card,
  job: ClipJob,
  take: (index: number) => Promise<unknown>,
): Promise<void> {
  const frames = planClip(card.sketch);
  for (const [index, { time, strength }] of frames.entries()) {
    job.signal.throwIfAborted();
    card.paint(time, strength);
    await take(index);
    await wait(0);
    job.onProgress((index + 1) / frames.length);
  }
}

export function wait(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

function during(start: number, end: number, share: number): ClipFrame {
  return { time: start + share * (end - start), strength: 1 };
}
