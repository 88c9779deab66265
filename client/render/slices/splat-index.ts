import { scale, vec3 } from '../../../shared/math/vector.ts';
import { SPLAT_STEPS, SPLAT_WORDS, type Splats } from '../../smoke/output/splats.ts';

export const BALL_NUMBERS = 5;

/** Where the splats of the last update are, for sorting. Lengths are in cells of level 0. */
export class SplatIndex {
  count = 0;
  /** In the drifting frame. */
  readonly origin = vec3();
  /** For each splat, its centre from `origin`, the radius of the ball around it, and the mean area of its quad. */
  balls = new Float32Array(0);

  show({ origin, count, words }: Splats, cellSize: number): void {
    if (this.balls.length < BALL_NUMBERS * count) this.balls = new Float32Array(2 * BALL_NUMBERS * count);
    const { balls } = this;
    const floats = new Float32Array(words.buffer, words.byteOffset, words.length);
    const [perMetre, perStep] = [1 / cellSize, 1 / (SPLAT_STEPS * cellSize)];
    scale(this.origin, origin, perMetre);
    this.count = count;

    for (let index = 0; index < count; index++) {
      const from = SPLAT_WORDS * index;
      const to = BALL_NUMBERS * index;
      const x = (words[from + 4] << 16) >> 16;
      const y = words[from + 4] >> 16;
      const z = (words[from + 5] << 16) >> 16;
      const radius = words[from + 5] >> 16;
      const reach = perStep * Math.sqrt(x * x + y * y + z * z + radius * radius);

      balls[to] = floats[from] * perMetre;
      balls[to + 1] = floats[from + 1] * perMetre;
      balls[to + 2] = floats[from + 2] * perMetre;
      balls[to + 3] = reach;
      balls[to + 4] = 3.6 * reach * radius * perStep;
    }
  }
}
