import { type Recipe, forSize } from '../effects/recipe.ts';
import { createRandom } from '../math/random.ts';
import { copy, normalize, scale, vec3 } from '../math/vector.ts';
import type { Launch } from './launch.ts';
import type { Physics, Shell } from './physics.ts';
import type { Pose } from './pose.ts';
import type { ShellState } from './shell.ts';

/** A flight under way. It is a pure function of its launch, the wind and the physics. */
export interface Flown {
  /** Sky time at which it reached the ground or was used up; infinite until then. */
  readonly landedAt: number;
  advance(steps: number): void;
  readPose(out: Pose): Pose;
}

export function recipeOf({ effect = 'dragon' }: Pick<Launch, 'effect'>, physics: Physics): Recipe {
  return physics.recipes[effect];
}

/** What leaves the mortar. Comets come in one size. */
export function shellOf(launch: Pick<Launch, 'effect' | 'size'>, physics: Physics): Shell {
  if (recipeOf(launch, physics).body === 'comet') return physics.comet;
  return forSize([physics.shell, ...physics.largerShells], launch.size);
}

/** Seconds from the firing to the burst, or to a comet's end. */
export function fuseOf(launch: Launch, physics: Physics): number {
  return launch.drop || recipeOf(launch, physics).fromMortar ? 0 : shellOf(launch, physics).fuseSeconds;
}

/** The shell at the muzzle, and the heading, in turns, with which it will release what it holds. */
export function fire(launch: Launch, shell: Shell, seed: number): ShellState & { readonly heading: number } {
  const { aim = { x: 0, z: 0 }, part = 0 } = launch;
  const velocity = vec3(aim.x, 1, aim.z);
  scale(velocity, normalize(velocity, velocity), shell.muzzleSpeed);

  // Scatter and heading follow the hand of the spin, so that the opposite spin flies the mirror image.
  const hand = launch.spin < 0 ? -1 : 1;
  const random = createRandom(seed, launch.id - part);
  const error = () => shell.scatter * (2 * random() - 1);
  velocity.x += error();
  velocity.y += error();
  velocity.z += hand * error();
  return { position: copy(vec3(), launch.origin), velocity, heading: hand * random() };
}
