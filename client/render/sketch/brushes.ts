import { CANVAS_COLORS } from '../../base/browser/canvas-style.ts';
import type { Rgb } from '../../smoke/physics/lighting.ts';

/** Pixels, with y down. */
export type Point = readonly [number, number];

/** Weak, since a changing dragon mixes a new colour for some of its puffs in every picture. */
const puffSprites = new WeakMap<Rgb, HTMLCanvasElement>();

/** A soft ball of smoke, lit from the upper left. */
export function puffSprite(albedo: Rgb): HTMLCanvasElement {
  const made = puffSprites.get(albedo);
  if (made) return made;

  const size = 48;
  const sprite = Object.assign(document.createElement('canvas'), { width: size, height: size });
  const context = sprite.getContext('2d')!;
  context.scale(size, size);

  const light = context.createLinearGradient(0.3, 0.1, 0.7, 0.9);
  light.addColorStop(0, '#ffffff55');
  light.addColorStop(0.45, '#ffffff00');
  light.addColorStop(0.55, '#101a3800');
  light.addColorStop(1, '#101a3844');

  const edge = context.createRadialGradient(0.5, 0.5, 0.15, 0.5, 0.5, 0.5);
  edge.addColorStop(0, '#000');
  edge.addColorStop(1, '#0000');

  for (const paint of [`color(srgb-linear ${albedo.join(' ')})`, light, edge]) {
    context.globalCompositeOperation = paint === edge ? 'destination-in' : 'source-over';
    context.fillStyle = paint;
    context.fillRect(0, 0, 1, 1);
  }
  puffSprites.set(albedo, sprite);
  return sprite;
}

export function disc(context: CanvasRenderingContext2D, [x, y]: Point, radius: number, paint: string): void {
  context.fillStyle = paint;
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
}

export function drawParachute(
  context: CanvasRenderingContext2D,
  payload: Point,
  canopy: Point,
  radius: number,
  dye: string,
): void {
  const [across, up] = [canopy[0] - payload[0], payload[1] - canopy[1]];
  const reach = Math.max(1.5 * radius, Math.hypot(across, up));
  context.save();
  context.translate(...payload);
  context.rotate(Math.atan2(across, up));

  context.strokeStyle = `${CANVAS_COLORS.indigo}aa`;
  context.lineWidth = radius / 9;
  context.beginPath();
  for (const side of [-1, 0, 1]) {
    context.moveTo(0, side === 0 ? 0 : -reach / 2);
    context.lineTo(side * radius, -reach);
  }
  context.stroke();

  for (const [share, paint] of [
    [1, CANVAS_COLORS.paper],
    [0.4, dye],
  ] as const) {
    context.fillStyle = paint;
    context.beginPath();
    context.ellipse(0, -reach, share * radius, radius, 0, Math.PI, 0);
    context.fill();
  }
  context.restore();
}

/** In a box from −50 to 50, with the mouth to the left. */
const CARP = {
  body: 'M-50-6Q-20-22 28-5L50-17 41 0 50 17 28 5Q-20 22-50 6ZM-20-12-6-22 10-9Z',
  scales: 'M-30-11q7 11 0 22M-18-12q7 12 0 24M-6-11q6 11 0 22M6-9q5 9 0 18M17-6q4 6 0 12',
};

/** Made at the first use, since prerendering has no `Path2D`. */
let carpPaths: Record<keyof typeof CARP, Path2D> | undefined;

export function drawCarp(
  context: CanvasRenderingContext2D,
  center: Point,
  length: number,
  dye: string,
): void {
  context.save();
  context.translate(...center);
  context.scale(length / 100, length / 100);
  context.fillStyle = dye;
  carpPaths ??= { body: new Path2D(CARP.body), scales: new Path2D(CARP.scales) };
  context.fill(carpPaths.body);
  context.strokeStyle = CANVAS_COLORS.paper;
  context.lineWidth = 2;
  context.stroke(carpPaths.scales);
  disc(context, [-40, -2], 4.6, CANVAS_COLORS.paper);
  disc(context, [-40, -2], 2.4, CANVAS_COLORS.indigo);
  context.restore();
}

/** Two lines of hills and a field, along the foot of the picture. */
export function drawLand(
  context: CanvasRenderingContext2D,
  width: number,
  height: number,
  depth: number,
): void {
  [
    ['#8fb6d9', 1.35, 0.3],
    ['#5c9a86', 1, 0.2],
    ['#7fb050', 0.72, 0],
  ].forEach(([paint, rise, swell], layer) => {
    context.fillStyle = String(paint);
    context.beginPath();
    context.moveTo(width, height);
    context.lineTo(0, height);
    for (let x = 0; x <= width + 6; x += 6) {
      const ridge = Math.sin(x / 47 + 2 * layer) + 0.4 * Math.sin(x / 19 + layer);
      context.lineTo(x, height - depth * (Number(rise) + Number(swell) * ridge));
    }
    context.fill();
  });
}

export function drawMortar(
  context: CanvasRenderingContext2D,
  [x, y]: Point,
  lean: number,
  length: number,
): void {
  context.save();
  context.translate(x, y);
  context.fillStyle = '#b9874a';
  context.fillRect(-0.45 * length, -0.16 * length, 0.9 * length, 0.22 * length);
  context.rotate(Math.atan(lean));
  context.fillStyle = CANVAS_COLORS.indigo;
  context.fillRect(-0.2 * length, -length, 0.4 * length, length);
  context.fillStyle = CANVAS_COLORS.vermilion;
  context.fillRect(-0.24 * length, -length, 0.48 * length, 0.2 * length);
  context.restore();
}
