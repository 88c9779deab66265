import { SMOKE_COLORS } from '../../../shared/effects/colors.ts';
import { starAt } from '../../../shared/flight/stars.ts';
import { clamp } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, vec3 } from '../../../shared/math/vector.ts';
import { createPose } from '../../../shared/sky/view.ts';
import { CANVAS_COLORS } from '../../base/browser/canvas-style.ts';
import { type Point, disc, drawCarp, drawLand, drawMortar, drawParachute, puffSprite } from './brushes.ts';
import { FIGURE_ROOM, type Sketch, flatten, smokeAt } from './sketch.ts';

/** From the scene to the canvas. */
export interface Lens {
  readonly pixelsPerMetre: number;
  place(point: Vec3): Point;
}

/** Metres to each side of the mortar that always show, so that an aim is seen to move the smoke. */
const LEAST_REACH = 26;

/** Shares of the canvas's height: the room above the smoke, and between it and the mortar. */
const HEADROOM = 0.1;
const FOOT = 0.1;

/** Pixels that the labels at the top take, and the share of the height that they may keep the smoke out of. */
const LABELS = { pixels: 76, share: 0.24 };

/** Pixels from the foot of the canvas: to the mortar, which stands clear of the labels there, and to the hills. */
const GROUND = 28;
const LAND = 50;

/** Share of a puff's radius that is drawn. Its thin rim would only blur the path. */
const CORE = 0.7;

const pose = createPose();

/** A clear context whose units are CSS pixels. */
function clear(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  const ratio = Math.min(2, devicePixelRatio);
  canvas.width = Math.round(width * ratio);
  canvas.height = Math.round(height * ratio);
  const context = canvas.getContext('2d')!;
  context.scale(ratio, ratio);
  return context;
}

/** The flight at `time`, over its mortar. The smoke is to scale; the climb beneath it is shortened to fit. */
export function drawSketch(canvas: HTMLCanvasElement, sketch: Sketch, time: number): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  const { bottom, top } = sketch.bounds;
  // A figure must be seen whole, where a coil may begin behind them.
  const hasLabels = sketch.flights[0].launch.strokes !== undefined;
  const left = Math.min(-LEAST_REACH, sketch.bounds.left);
  const right = Math.max(LEAST_REACH, sketch.bounds.right);
  const ceiling = Math.max(HEADROOM * height, hasLabels ? Math.min(LABELS.pixels, LABELS.share * height) : 0);
  const pixelsPerMetre = Math.min(
    (0.9 * width) / (right - left),
    ((1 - FOOT) * height - ceiling - GROUND) / (top - bottom),
  );
  // A canvas that is hidden, or has just left the page, has no room.
  if (pixelsPerMetre <= 0) return;

  const context = clear(canvas, width, height);
  const ground = height - GROUND;
  const floor = Math.max(ground - bottom * pixelsPerMetre, ceiling + (top - bottom) * pixelsPerMetre);
  const place = (point: Vec3): Point => {
    const [across, up] = flatten(sketch, point);
    const y =
      up < bottom ? ground + ((floor - ground) * up) / bottom : floor - (up - bottom) * pixelsPerMetre;
    return [width / 2 + (across - (left + right) / 2) * pixelsPerMetre, y];
  };
  const lens = { pixelsPerMetre, place };

  drawLand(context, width, height, LAND);
  drawPath(context, sketch, lens, time);
  const { origin, aim } = sketch.flights[0].launch;
  drawMortar(context, place(origin), aim?.x ?? 0, clamp(0.09 * height, 14, 26) * (1 + (aim?.z ?? 0)));
  drawEffect(context, sketch, lens, time);
}

/** The effect alone, filling a square of `size` CSS pixels. */
export function drawThumbnail(canvas: HTMLCanvasElement, sketch: Sketch, size: number): void {
  const { left, right, bottom, top } = sketch.bounds;
  const pixelsPerMetre = (0.86 * size) / Math.max(right - left, top - bottom, 13);
  const place = (point: Vec3): Point => {
    const [across, up] = flatten(sketch, point);
    return [
      size / 2 + (across - (left + right) / 2) * pixelsPerMetre,
      size / 2 - (up - (top + bottom) / 2) * pixelsPerMetre,
    ];
  };
  drawEffect(clear(canvas, size, size), sketch, { pixelsPerMetre, place }, sketch.to);
}

/** Where it flies, over the ground. The wind carries the smoke off this line. */
function drawPath(
  context: CanvasRenderingContext2D,
  { flights }: Sketch,
  { place }: Lens,
  until: number,
): void {
  context.strokeStyle = '#ffffffb0';
  context.lineWidth = 2;
  context.lineCap = 'round';
  context.setLineDash([0.1, 5]);
  context.beginPath();
  const flight = flights[flights.length >> 1];
  for (
    let time = flight.firedAt;
    time < Math.max(flight.burstAt, until) && flight.poseAt(pose, time);
    time += 0.1
  ) {
    context.lineTo(...place(pose.payload));
  }
  context.stroke();
  context.setLineDash([]);
}

function drawEffect(context: CanvasRenderingContext2D, sketch: Sketch, lens: Lens, time: number): void {
  const { pixelsPerMetre, place } = lens;
  const frame = context.getTransform();
  for (const { center, axis, radius, depth, albedo } of smokeAt(sketch, time)) {
    const [x, y] = place(center);
    const [endX, endY] = place(addScaled(axis, center, axis, 1));
    const reach = Math.max(0.7, CORE * radius * pixelsPerMetre);
    const length = Math.hypot(endX - x, endY - y, reach);
    context.globalAlpha = 1 - Math.exp(-2 * depth);
    context.translate(x, y);
    if (length > 1.5 * reach) context.rotate(Math.atan2(endY - y, endX - x));
    context.drawImage(puffSprite(albedo), -length, -reach, 2 * length, 2 * reach);
    context.setTransform(frame);
  }
  context.globalAlpha = 1;
  drawBodies(context, sketch, lens, time);
}

/** All that is not smoke: the rising shell, canopies, burning stars and a paper figure. */
export function drawBodies(
  context: CanvasRenderingContext2D,
  sketch: Sketch,
  { pixelsPerMetre, place }: Lens,
  time: number,
): void {
  for (const flight of sketch.flights) {
    if (time < flight.burstAt && flight.poseAt(pose, time))
      disc(context, place(pose.payload), 3, CANVAS_COLORS.indigo);
  }
  for (const dragon of sketch.sky.dragons) {
    if (time < dragon.burstAt || !dragon.poseAt(pose, time)) continue;
    const radius = 2 * dragon.shape.canopyRadius * pixelsPerMetre * Math.sqrt(pose.opening);
    drawParachute(context, place(pose.payload), place(pose.canopy), radius, SMOKE_COLORS[dragon.color]);
  }
  for (const shell of sketch.sky.shells) {
    for (const star of shell.stars) {
      if (time >= star.litAt && time < star.outAt)
        disc(context, place(starAt(vec3(), star, time)), 1.6, '#fff3c4');
    }
    if (shell.body !== 'figure' || time < shell.burstAt || !shell.poseAt(pose, time)) continue;
    const length = 2 * FIGURE_ROOM * shell.scale * pose.opening * pixelsPerMetre;
    drawCarp(context, place(pose.payload), length, SMOKE_COLORS[shell.color]);
  }
}
