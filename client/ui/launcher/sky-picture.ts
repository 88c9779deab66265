import { PHYSICS, STEPS_PER_SECOND } from '../../../shared/flight/physics.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { launchesFor } from '../../../shared/sky/order.ts';
import { prefersLessMotion } from '../../base/browser/elements.ts';
import { describeShell } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';
import type { Launched, Turn } from '../../guest/firing-control.ts';
import { drawSketch } from '../../render/sketch/draw-sketch.ts';
import { STILL_AIR, type Sketch, planSketch } from '../../render/sketch/sketch.ts';
import { launcher } from './launcher-store.ts';
import { trigger } from './trigger.ts';

/** Milliseconds in which a newly picked effect is played through. */
const REHEARSAL = 1600;

/** Milliseconds between pictures of a flight, and between those of the plan, which follows the gusts. */
const FLIGHT_INTERVAL = 50;
const PLAN_INTERVAL = 3000;

/** Seconds for which a finished flight stays on show. */
const LINGERING = 4;

/** Keeps a canvas showing the path of the chosen firework, or the flight of the guest's own. */
export class SkyPicture {
  readonly #canvas: HTMLCanvasElement;
  readonly #stops: (() => void)[];
  #flying: Turn<Launched> | undefined;
  #sketch: Sketch | undefined;
  #rehearsedFrom = -Infinity;
  #epoch: number | undefined;
  /** Sky time. */
  #shownAt = 0;
  #frame = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
    const resizes = new ResizeObserver(() => this.#redraw());
    resizes.observe(canvas);

    this.#stops = [
      () => resizes.disconnect(),
      trigger.subscribe(({ launched }, before) => launched !== before.launched && this.#show(launched)),
      launcher.subscribe(({ choice, aim, event }, before) => {
        if (choice.effect !== before.choice.effect && !prefersLessMotion())
          this.#rehearsedFrom = performance.now();
        if (choice !== before.choice || event !== before.event || (aim !== before.aim && !this.#flying))
          this.#show(undefined);
        else this.#redraw();
      }),
    ];
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
    clearTimeout(this.#timer);
    cancelAnimationFrame(this.#frame);
  }

  /** With no flight, it goes back to the plan. */
  #show(flying: Turn<Launched> | undefined): void {
    const { event } = launcher.getState();
    this.#flying = flying;
    this.#epoch = event?.sky.epoch;
    this.#shownAt = event?.connection.now() ?? 0;
    this.#sketch = undefined;
    this.#redraw();
  }

  /** A dragged slider fires faster than a slow phone flies and draws. */
  #redraw(): void {
    clearTimeout(this.#timer);
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() =>
      this.#flying ? this.#drawFlight(this.#flying) : this.#drawPlan(),
    );
  }

  #drawPlan(): void {
    const { choice, aim, event } = launcher.getState();
    const { wind = STILL_AIR, physics = PHYSICS } = event?.sky ?? {};
    const time = Math.round((event?.connection.now() ?? 0) * STEPS_PER_SECOND) / STEPS_PER_SECOND;
    const sketch = (this.#sketch ??= planSketch(
      launchesFor({ ...choice, aim }, 1, time, vec3()),
      wind,
      physics,
    ));

    const played = Math.min(1, (performance.now() - this.#rehearsedFrom) / REHEARSAL);
    drawSketch(this.#canvas, sketch, sketch.from + (sketch.to - sketch.from) * played);
    this.#canvas.ariaLabel = t('launcher.drawing', { what: describeShell(choice) });

    if (played < 1) this.#redraw();
    else if (!prefersLessMotion()) this.#timer = setTimeout(() => this.#show(undefined), PLAN_INTERVAL);
  }

  /** Its launches reach the state a moment after the word that it went up. */
  #drawFlight({ order, update }: Turn<Launched>): void {
    const { sky, connection } = launcher.getState().event!;
    const now = connection.now();
    const launches = [...sky.dragons, ...sky.shells]
      .map(({ launch }) => launch)
      .filter(({ id, part = 0 }) => id - part === update.dragonId);
    if (launches.length > 0) this.#sketch ??= planSketch(launches, sky.wind, sky.physics);
    if (now > (this.#sketch?.to ?? this.#shownAt) + LINGERING || sky.epoch !== this.#epoch)
      return this.#show(undefined);

    if (this.#sketch) {
      drawSketch(this.#canvas, this.#sketch, now);
      this.#canvas.ariaLabel = t('launcher.drawingLive', { what: describeShell(order) });
    }
    this.#timer = setTimeout(() => this.#redraw(), FLIGHT_INTERVAL);
  }
}
