import { type Vec3, vec3 } from '../../../shared/math/vector.ts';
import type { SkyView } from '../../../shared/sky/view.ts';
import type { SmokeFormat, SmokeUpdate } from './pages.ts';

/** One stroke of a guest's fan, in scene axes. */
export interface Gust {
  /** The sky time that the guest saw. */
  readonly time: number;
  /** It goes from this point along this unit vector, until it meets smoke. */
  readonly from: Vec3;
  readonly toward: Vec3;
  /** The way in which it blows there, of length 1 for the strongest stroke. */
  readonly push: Vec3;
}

/** Who the smoke is made for. Its detail follows what they can resolve. */
export interface Observer {
  /** In scene axes. */
  readonly eye: Vec3;
  /** How many times larger than in the first view things are shown. */
  readonly zoom: number;
  /** What they have fanned since the last step. Laid smoke takes no notice. */
  readonly gusts?: readonly Gust[];
}

export const ON_THE_BANK: Observer = { eye: vec3(0, 1.6, 0), zoom: 1 };

/** Turns a sky into lit smoke: the solver, or what stands in for it on a device that cannot run it. */
export interface SmokeMaker {
  readonly format: SmokeFormat;
  /** Brings the smoke up to `time`, which must rise from call to call. Only the first call must be waited for. */
  advance(sky: SkyView, time: number, observer?: Observer): Promise<SmokeUpdate>;
  dispose(): void;
}

/** Gives a buffer of at least this many bytes, whatever it holds. */
export type Allocate = (bytes: number) => ArrayBuffer;

export const allocateNew: Allocate = (bytes) => new ArrayBuffer(bytes);
