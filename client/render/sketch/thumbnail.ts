import { PHYSICS } from '../../../shared/flight/physics.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { type Order, launchesFor } from '../../../shared/sky/order.ts';
import { loadStrokesOf, withLoadedStrokes } from '../../network/character-strokes.ts';
import { drawThumbnail } from './draw-sketch.ts';
import { STILL_AIR, planSketch } from './sketch.ts';

/** CSS pixels. */
export const THUMBNAIL_SIZE = 56;

let drawn: Promise<void> = Promise.resolve();

/** Paints a small picture of a firework. Each has a task of its own, so that a row of them blocks no touch. */
export function paintThumbnail(canvas: HTMLCanvasElement, order: Order): void {
  drawn = drawn.then(async () => {
    await new Promise((resolve) => setTimeout(resolve));
    if (!order.strokes) await loadStrokesOf([order]);
    drawThumbnail(
      canvas,
      planSketch(launchesFor(withLoadedStrokes(order), 1, 0, vec3()), STILL_AIR, PHYSICS),
      THUMBNAIL_SIZE,
    );
  });
}
