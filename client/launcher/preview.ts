import { SMOKE_COLORS } from '../../shared/sky/colors.ts';
import type { LaunchRequest } from '../../shared/protocol/messages.ts';
import { COIL_HEIGHT, drawCoil } from './coil-drawing.ts';
import { flyCoil } from './coil-path.ts';

/** Keeps `canvas` showing the chosen dragon. Call the returned function when the choice changes. */
export function showPreview(canvas: HTMLCanvasElement, readChoice: () => LaunchRequest): () => void {
  let frame = 0;

  function draw() {
    const { color, spin } = readChoice();
    drawCoil(canvas, flyCoil(spin, COIL_HEIGHT), SMOKE_COLORS[color]);
  }

  // A dragged slider fires faster than a slow phone flies and draws.
  function refresh() {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(draw);
  }

  new ResizeObserver(refresh).observe(canvas);
  return refresh;
}
