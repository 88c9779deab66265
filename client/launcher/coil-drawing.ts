import { createRandom } from '../../shared/math/random.ts';
import { type Vec3, distance, lerp, vec3 } from '../../shared/math/vector.ts';
import type { CoilPath } from './coil-path.ts';

/** Metres of fall that the drawing shows. */
export const COIL_HEIGHT = 20;

/** Metres of sky round the trail. */
const MARGIN = 7;
/** The eye is a little below the coil: what is a metre nearer is drawn this much higher. */
const TILT = 0.3;
/** Metres along the trail. */
const PUFF_SPACING = 0.05;

interface Puff {
  readonly center: Vec3;
  readonly radius: number;
  readonly opacity: number;
}

/** Sketches a trail in the CSS colour `dye`, with its parachute, on a clear canvas. */
export function drawCoil(canvas: HTMLCanvasElement, path: CoilPath, dye: string): void {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const context = canvas.getContext('2d');
  if (!context) return;

  // From here on the units are metres, with y up and the trail in the middle.
  const scale = canvas.height / (COIL_HEIGHT + MARGIN);
  context.setTransform(scale, 0, 0, -scale, canvas.width / 2, canvas.height / 2);
  context.translate(-middle(path.trail.map(({ x }) => x)), -middle(path.trail.map(heightOnPage)));

  const sprite = paintPuff(dye);
  for (const { center, radius, opacity } of layPuffs(path.trail)) {
    context.globalAlpha = opacity;
    context.drawImage(sprite, center.x - radius, heightOnPage(center) - radius, 2 * radius, 2 * radius);
  }
  context.globalAlpha = 1;
  drawParachute(context, path);
}

function heightOnPage({ y, z }: Vec3): number {
  return y + TILT * z;
}

function middle(values: readonly number[]): number {
  return (Math.min(...values) + Math.max(...values)) / 2;
}

/** Evenly along the trail, wider and thinner with age, from far to near. */
function layPuffs(trail: readonly Vec3[]): Puff[] {
  const random = createRandom(0, 0);
  const puffs: Puff[] = [];
  let along = 0;

  for (let index = 1; index < trail.length; index++) {
    const length = distance(trail[index - 1], trail[index]);
    const age = 1 - index / trail.length;
    const width = 0.18 + 0.85 * Math.sqrt(age);

    for (; along < length; along += PUFF_SPACING) {
      const center = lerp(vec3(), trail[index - 1], trail[index], along / length);
      center.x += width * (random() - 0.5) * 1.3;
      center.y += width * (random() - 0.5) * 1.3;
      center.z += width * (random() - 0.5) * 1.3;
      puffs.push({
        center,
        radius: width * (0.45 + 0.55 * random()),
        opacity: 0.04 + 0.8 * (1 - age),
      });
    }
    along -= length;
  }
  return puffs.toSorted((a, b) => a.center.z - b.center.z);
}

/** A soft ball, lit on the side that the drawing's flipped y turns upward. */
function paintPuff(dye: string): HTMLCanvasElement {
  const size = 64;
  const sprite = Object.assign(document.createElement('canvas'), { width: size, height: size });
  const context = sprite.getContext('2d')!;
  context.scale(size, size);

  const light = context.createLinearGradient(0.3, 0.9, 0.7, 0.1);
  light.addColorStop(0, '#ffffff66');
  light.addColorStop(0.45, '#ffffff00');
  light.addColorStop(0.55, '#101a3800');
  light.addColorStop(1, '#101a3855');

  const edge = context.createRadialGradient(0.5, 0.5, 0.2, 0.5, 0.5, 0.5);
  edge.addColorStop(0, '#000');
  edge.addColorStop(1, '#0000');

  for (const paint of [dye, light, edge]) {
    context.globalCompositeOperation = paint === edge ? 'destination-in' : 'source-over';
    context.fillStyle = paint;
    context.fillRect(0, 0, 1, 1);
  }
  return sprite;
}

function drawParachute(context: CanvasRenderingContext2D, { trail, canopy, canopyRadius }: CoilPath): void {
  const payload = trail[trail.length - 1];
  const across = canopy.x - payload.x;
  const up = heightOnPage(canopy) - heightOnPage(payload);
  const reach = Math.hypot(across, up);
  context.translate(payload.x, heightOnPage(payload));
  context.rotate(-Math.atan2(across, up));

  context.strokeStyle = '#1b2a52aa';
  context.lineWidth = 0.05;
  context.beginPath();
  for (const side of [-1, 0, 1]) {
    context.moveTo(0, side === 0 ? 0 : reach / 2);
    context.lineTo(side * canopyRadius, reach);
  }
  context.stroke();

  for (const [share, paint] of [
    [1, '#fbf7ee'],
    [0.4, '#cf3a1f'],
  ] as const) {
    context.fillStyle = paint;
    context.beginPath();
    context.ellipse(0, reach, share * canopyRadius, canopyRadius, 0, 0, Math.PI);
    context.fill();
  }
}
