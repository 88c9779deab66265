import type { Size } from '../plan/settings.ts';

/** Clears a canvas to this size. Each frame is read back from it. */
export function frameContextOf(canvas: HTMLCanvasElement, size: Size): CanvasRenderingContext2D {
  return Object.assign(canvas, size).getContext('2d', { willReadFrequently: true })!;
}
