import { DEMO_CODE, type EventLinks } from '../../../../shared/site/event-links.ts';
import { printEventBanners } from '../../../render/print/event-prints.ts';
import { FilmError } from '../plan/film-error.ts';
import type { Settings } from '../plan/settings.ts';
import { type Moment, type Timeline, stepThrough } from '../plan/timeline.ts';
import { FilmCamera } from './film-camera.ts';
import { SceneRenderer } from './scene-renderer.ts';

export interface Branding extends Pick<EventLinks, 'code' | 'title'> {
  readonly logo?: HTMLImageElement;
}

/** What a maker had to do without, or to mend. */
export type PictureNote = 'laidSmoke' | 'gpuRestarted';

/** Failures with no good second of video between them: after the first number the smoke is laid, and at the second it gives up. */
const FAILURES = { toLay: 2, toGiveUp: 4 };

/** Milliseconds that a GPU is given to come back, for each failure. */
const RECOVERY = 1000;

/** Draws a timeline's frames in order. After a lost GPU it sets the scene up again, and goes on from the same frame. */
export class FrameMaker {
  readonly #settings: Settings;
  readonly #branding: Branding;
  readonly #onNote: (note: PictureNote) => void;
  readonly #momentAt: (second: number) => Moment;
  readonly #camera: FilmCamera;
  #scene: SceneRenderer | undefined;
  #failures = { count: 0, at: -Infinity };
  #isDisposed = false;

  constructor(
    timeline: Timeline,
    settings: Settings,
    branding: Branding,
    onNote: (note: PictureNote) => void,
  ) {
    this.#settings = settings;
    this.#branding = branding;
    this.#onNote = onNote;
    this.#momentAt = stepThrough(timeline, 0);
    this.#camera = new FilmCamera(settings.size);
  }

  async draw(onto: CanvasRenderingContext2D, second: number): Promise<void> {
    const moment = this.#momentAt(second);
    this.#camera.aim(moment.sky, moment.time);

    while (!this.#isDisposed) {
      try {
        const scene = this.#scene ?? (await this.#setUp(moment));
        return await scene.draw(onto, this.#camera, moment);
      } catch (error) {
        if (error instanceof FilmError || this.#isDisposed) throw error;
        await this.#recover(error, second);
      }
    }
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#dropScene();
  }

  async #setUp({ staging }: Moment): Promise<SceneRenderer> {
    const { code, title, logo } = this.#branding;
    const prints = code === DEMO_CODE && !logo ? undefined : printEventBanners(title, logo);
    const scene = (this.#scene = new SceneRenderer(this.#settings, staging.sun, prints));
    const isSolved = this.#failures.count < FAILURES.toLay && (await scene.smoke.trySolving());
    if (!isSolved) this.#onNote('laidSmoke');
    return scene;
  }

  async #recover(cause: unknown, second: number): Promise<void> {
    console.warn('A frame could not be drawn.', cause);
    this.#dropScene();
    const count = second - this.#failures.at < 1 ? this.#failures.count + 1 : 1;
    this.#failures = { count, at: second };
    if (count >= FAILURES.toGiveUp) throw new FilmError('gpuLost', { cause });
    this.#onNote('gpuRestarted');
    await new Promise((resolve) => setTimeout(resolve, RECOVERY * count));
  }

  #dropScene(): void {
    this.#scene?.dispose();
    this.#scene = undefined;
  }
}
