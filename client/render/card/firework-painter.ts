import { hash, hashUnit } from '../../../shared/math/random.ts';
import { clamp } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, copy, vec3 } from '../../../shared/math/vector.ts';
import { createPose } from '../../../shared/sky/view.ts';
import { driftBetween } from '../../../shared/wind/wind.ts';
import { type Point, disc, drawMortar } from '../sketch/brushes.ts';
import { type Lens, drawBodies } from '../sketch/draw-sketch.ts';
import { type Detail, type Sketch, flatten, smokeAt } from '../sketch/sketch.ts';
import { billowSprite } from './billows.ts';
import { BANK_HEIGHT } from './landscape.ts';

/** A card is larger than the launcher's drawing, and shows the smoke more than its path. */
const DETAIL: Detail = { closeness: 1, perRadius: 3, oldestSpread: 4 };

/** The picture's edge and the land that the smoke keeps clear of. */
const MARGIN = { side: 34, top: 34, land: 74 };

/** A drawn shape fills its corners, and its lines are thin. It gets this share of the room, and puffs so much wider. */
const DRAWN = { room: 0.8, girth: 1.7 };

/** So that a small firework is not a few blurred puffs. */
const MOST_PIXELS_PER_METRE = 17;

/** Share of a puff's radius that is drawn, and the most sprites along one piece of a trail. */
const CORE = 0.92;
const MOST_IN_DAB = 5;

/** A puff's opacity for its optical depth, and the thin smoke about it, as shares of its own radius and opacity. */
const DENSITY = 1.5;
const HAZE = { reach: 1.9, opacity: 0.16 };

/** Seconds of the climb that show behind a rising shell. */
const TAIL_SECONDS = 0.7;

const pose = createPose();
const [end, drifted] = [vec3(), vec3()];

/** Paints one shell's flight over a card's landscape, which has this size. */
export class FireworkPainter {
  readonly #sketch: Sketch;
  readonly #lens: Lens;

  constructor(sketch: Sketch, width: number, height: number) {
    this.#sketch = sketch;
    this.#lens = lensFor(sketch, width, height);
  }

  paint(context: CanvasRenderingContext2D, time: number): void {
    const { origin, aim } = this.#sketch.flights[0].launch;
    this.#paintClimb(context, time);
    drawMortar(context, this.#lensAt(this.#sketch.from).place(origin), aim?.x ?? 0, 8);
    this.#paintSmoke(context, time);
    drawBodies(context, this.#sketch, this.#lensAt(time), time);
  }

  /** The eye goes with the wind, so that the smoke grows where it will finally be, and never leaves the picture. */
  #lensAt(time: number): Lens {
    const { sky, to } = this.#sketch;
    const { pixelsPerMetre, place } = this.#lens;
    return {
      pixelsPerMetre,
      place: (point) => place(driftBetween(copy(drifted, point), sky.wind, time, to)),
    };
  }

  #paintClimb(context: CanvasRenderingContext2D, time: number): void {
    const [flight] = this.#sketch.flights;
    for (let age = 0; age < TAIL_SECONDS; age += 0.01) {
      if (time - age >= flight.burstAt || !flight.poseAt(pose, time - age)) continue;
      context.globalAlpha = 0.4 * (1 - age / TAIL_SECONDS) ** 2;
      disc(context, this.#lensAt(time - age).place(pose.payload), 1.5 + 3 * age, '#ffffff');
    }
    context.globalAlpha = 1;
  }

  #paintSmoke(context: CanvasRenderingContext2D, time: number): void {
    const { pixelsPerMetre, place } = this.#lensAt(time);
    const core = CORE * (isDrawn(this.#sketch) ? DRAWN.girth : 1);
    for (const { center, axis, radius, depth, albedo, seed } of smokeAt(this.#sketch, time, DETAIL)) {
      const [x, y] = place(center);
      const [endX, endY] = place(addScaled(end, center, axis, 1));
      const reach = Math.max(1.2, core * radius * pixelsPerMetre);
      const count = Math.min(MOST_IN_DAB, Math.ceil(Math.hypot(endX - x, endY - y) / (0.7 * reach)) || 1);
      const opacity = 1 - Math.exp(-DENSITY * depth);

      const haze = HAZE.reach * reach;
      context.globalAlpha = HAZE.opacity * opacity;
      context.drawImage(billowSprite(albedo, seed), x - haze, y - haze, 2 * haze, 2 * haze);
      context.globalAlpha = opacity;
      for (let puff = 0; puff < count; puff++) {
        const along = (puff + 0.5) / count - 0.5;
        const size = reach * (0.8 + 0.4 * hashUnit(seed, puff));
        const [left, top] = [x + along * (endX - x) - size, y + along * (endY - y) - size];
        context.drawImage(billowSprite(albedo, hash(puff, seed)), left, top, 2 * size, 2 * size);
      }
    }
    context.globalAlpha = 1;
  }
}

const isDrawn = ({ flights }: Sketch) => flights[0].launch.strokes !== undefined;

/** The smoke fills the sky. The climb beneath it is shortened and leant, so that the mortar is in the picture too. */
function lensFor(sketch: Sketch, width: number, height: number): Lens {
  const { left, right, bottom, top } = sketch.bounds;
  const mortar = driftBetween(
    copy(vec3(), sketch.flights[0].launch.origin),
    sketch.sky.wind,
    sketch.from,
    sketch.to,
  );
  const [mortarAcross, mortarUp] = flatten(sketch, mortar);
  const climb = bottom - mortarUp;
  const ground = height - BANK_HEIGHT + 3;
  const room = ground - MARGIN.top - Math.min(MARGIN.land, Math.max(0, 4 * climb));
  const fitted = Math.min((width - 2 * MARGIN.side) / (right - left), room / (top - bottom));
  const pixelsPerMetre = Math.min(MOST_PIXELS_PER_METRE, fitted * (isDrawn(sketch) ? DRAWN.room : 1));
  const tall = (top - bottom) * pixelsPerMetre;
  const floor = Math.max(MARGIN.top + 0.4 * (room - tall) + tall, ground - climb * pixelsPerMetre);
  const originX = width / 2 - ((left + right) / 2) * pixelsPerMetre;
  const mortarX = originX + mortarAcross * pixelsPerMetre;
  const lean = clamp(mortarX, MARGIN.side, width - MARGIN.side) - mortarX;

  function place(point: Vec3): Point {
    const [across, up] = flatten(sketch, point);
    const x = originX + across * pixelsPerMetre;
    if (up >= bottom || climb <= 0) return [x, floor - (up - bottom) * pixelsPerMetre];
    const toGround = (bottom - up) / climb;
    return [x + lean * toGround, floor + (ground - floor) * toGround];
  }
  return { pixelsPerMetre, place };
}
