import type { ColorName } from '../effects/colors.ts';
import type { Size } from '../effects/recipe.ts';
import type { Shaped } from '../effects/shapes.ts';
import type { Vec3 } from '../math/vector.ts';
import type { RigName } from './physics.ts';

/** How a mortar leans: metres along x and along z for each metre up. */
export interface Aim {
  readonly x: number;
  readonly z: number;
}

/** One thing that the server flies. With none of the optional fields it is a dragon of size 2.5, fired straight up. */
export interface Launch extends Shaped {
  /** Rises through a log. With the seed, it decides the shell's scatter. */
  readonly id: number;
  /** Sky seconds, a whole number of steps. */
  readonly time: number;
  readonly color: ColorName;
  /** The yaw moment coefficient C_n of Yabana 2022. Positive turns clockwise, seen from above. */
  readonly spin: number;
  readonly rig: RigName;
  readonly origin: Vec3;
  /** For test shots: no shell is fired, and the payload starts at `origin`, burning, under an open canopy. */
  readonly drop?: boolean;
  /** One of the log's `physics.recipes`. */
  readonly effect?: string;
  readonly size?: Size;
  /** All the colours of its shell. */
  readonly colors?: readonly ColorName[];
  /** Which of its shell's canopies this is, from 0. They have consecutive ids. */
  readonly part?: number;
  readonly aim?: Aim;
  /** Centimetres by which each suspension line is let out. They decide where the lines meet; `spin` is theirs. */
  readonly lines?: readonly number[];
  /** Of the guest who fired it. */
  readonly name?: string;
  /** Their words, for a banner. */
  readonly message?: string;
}
