import { MathUtils, PerspectiveCamera, Vector3 } from 'three';
import type { SkyView } from '../../../../shared/sky/view.ts';
import { Director } from '../../../render/camera/director.ts';
import type { Size } from '../plan/settings.ts';

/** An upright picture is as wide as the director's is high, or this share of that for a shot of one firework. */
const CLOSE_WIDTH = 0.85;

/** The share of a landscape's added height that goes to the sky. The rest is lawn. */
const SKY_SHARE = 0.75;

/** The director's camera, for a picture of either shape. */
export class FilmCamera {
  readonly camera: PerspectiveCamera;
  readonly #director = new Director();
  readonly #framing = { position: new Vector3(), target: new Vector3(), field: 0 };

  constructor({ width, height }: Size) {
    this.camera = new PerspectiveCamera(undefined, width / height, 0.2, 6000);
  }

  /** It follows one firework. Every other shot stands still. */
  get isClose(): boolean {
    return this.#director.kind === 'close' || this.#director.kind === 'burst';
  }

  aim(sky: SkyView, time: number): void {
    const { camera } = this;
    this.#director.frame(this.#framing, sky, time);
    const { position, target, field } = this.#framing;
    camera.position.copy(position);
    camera.lookAt(target);
    camera.fov = field;
    if (camera.aspect < 1) this.#widen(MathUtils.degToRad(field));
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }

  #widen(field: number): void {
    const { camera, isClose } = this;
    const widened = 2 * Math.atan((Math.tan(field / 2) * (isClose ? CLOSE_WIDTH : 1)) / camera.aspect);
    camera.fov = MathUtils.radToDeg(widened);
    if (!isClose) camera.rotateX((SKY_SHARE - 0.5) * (widened - field));
  }
}
