import { type Camera, type Ray, Raycaster, Vector2 } from 'three';
import type { Stalls } from './stalls.ts';

/** Lets a mouse or a finger take hold of things at a stall. A press that meets nothing goes on to turn the view. Gives its clean-up. */
export function listenForGrips(
  canvas: HTMLElement,
  stalls: Stalls,
  camera: () => Camera | undefined,
): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const grips = new Map<number, ReturnType<Stalls['press']>>();
  const caster = new Raycaster();

  function rayOf({ offsetX, offsetY }: PointerEvent): Ray {
    const spot = new Vector2((2 * offsetX) / canvas.clientWidth - 1, 1 - (2 * offsetY) / canvas.clientHeight);
    caster.setFromCamera(spot, camera()!);
    return caster.ray;
  }

  canvas.addEventListener(
    'pointerdown',
    (event) => {
      const grip = camera() && stalls.press(rayOf(event));
      if (!grip) return;
      event.stopImmediatePropagation();
      canvas.setPointerCapture(event.pointerId);
      grips.set(event.pointerId, grip);
    },
    options,
  );
  canvas.addEventListener('pointermove', (event) => grips.get(event.pointerId)?.move(rayOf(event)), options);
  canvas.addEventListener(
    'lostpointercapture',
    ({ pointerId }) => {
      grips.get(pointerId)?.release();
      grips.delete(pointerId);
    },
    options,
  );
  return () => listening.abort();
}
