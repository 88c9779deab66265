import type { Body } from '../effects/recipe.ts';
import { multiplyQuat, quatFromTurns } from '../math/rotation.ts';
import { sinTurns, smoothstep } from '../math/scalar.ts';
import { copy, set, vec3 } from '../math/vector.ts';
import { type Wind, meanWindAt, windForeseenAt } from '../wind/wind.ts';
import { type Flown, fire, fuseOf, recipeOf, shellOf } from './firing.ts';
import type { Launch } from './launch.ts';
import { type Physics, STEP, STEPS_PER_SECOND, type Shell } from './physics.ts';
import type { Pose } from './pose.ts';
import { type ShellState, stepFalling, stepShell } from './shell.ts';

/** Metres a second at which a paper figure falls before it has filled. */
const FOLDED_SPEED = 7;

const UP = vec3(0, 1, 0);
const ACROSS = vec3(0, 0, 1);

/** An effect with no canopy: a shell until it bursts, a comet until it is spent, a paper figure until it lands. */
export class ShellFlight implements Flown {
  landedAt = Infinity;

  readonly #launch: Launch;
  readonly #wind: Wind;
  readonly #foreseen: Wind;
  readonly #physics: Physics;
  readonly #body: Body;
  readonly #shell: Shell;
  readonly #state: ShellState & { readonly heading: number };
  readonly #fuseSteps: number;
  #steps = 0;

  constructor(launch: Launch, wind: Wind, physics: Physics) {
    this.#launch = launch;
    this.#wind = wind;
    this.#foreseen = windForeseenAt(wind, launch.time);
    this.#physics = physics;
    this.#body = recipeOf(launch, physics).body;
    this.#shell = shellOf(launch, physics);
    this.#state = fire(launch, this.#shell, wind.seed);
    this.#fuseSteps = Math.round(fuseOf(launch, physics) * STEPS_PER_SECOND);
    if (this.#fuseSteps === 0) set(this.#state.velocity, 0, 0, 0);
  }

  advance(steps: number): void {
    for (let count = 0; count < steps; count++) {
      const time = this.#launch.time + this.#steps * STEP;
      const isFused = this.#steps >= this.#fuseSteps;
      if (isFused && this.#body === 'figure') {
        const fallSpeed = FOLDED_SPEED + (this.#physics.figure.sinkSpeed - FOLDED_SPEED) * this.#filled();
        stepFalling(this.#state, fallSpeed, this.#wind, time, STEP);
      } else {
        stepShell(this.#state, this.#shell, this.#foreseen, time);
      }
      this.#steps++;

      const hasEnded = isFused && (this.#body !== 'figure' || this.#state.position.y <= 0);
      if (hasEnded) this.landedAt = Math.min(this.landedAt, time);
    }
  }

  readPose(out: Pose): Pose {
    copy(out.payload, this.#state.position);
    set(out.nozzle, 0, -1, 0);
    set(out.attitude, 0, 0, 0);
    out.attitude.w = 1;
    out.opening = 0;

    if (this.#body === 'comet') this.#whirl(out);
    if (this.#body === 'figure') this.#swim(out);
    copy(out.canopy, out.payload);
    return out;
  }

  /** Where the burst finds the shell, and how fast it is going. */
  atBurst(): ShellState {
    this.advance(this.#fuseSteps - this.#steps);
    return this.#state;
  }

  #filled(): number {
    return smoothstep(0, this.#physics.figure.fillingSeconds, (this.#steps - this.#fuseSteps) * STEP);
  }

  /** A prescribed circle about the path, which widens as the comet slows. */
  #whirl({ payload }: Pose): void {
    const { whirlRadius, whirlRate } = this.#physics.comet;
    const { spin, origin } = this.#launch;
    const turns = this.#state.heading + spin * whirlRate * (payload.y - origin.y);
    const radius = whirlRadius * Math.min(1, Math.abs(spin) / 3) * Math.sqrt(this.#steps / this.#fuseSteps);
    payload.x += radius * sinTurns(turns + 0.25);
    payload.z += radius * sinTurns(turns);
  }

  /** A prescribed sway. The figure lies along x with its head upwind, so that the audience sees its side. */
  #swim(out: Pose): void {
    const beat = this.#state.heading + this.#steps * STEP * 0.11;
    const facing = meanWindAt(out.canopy, this.#foreseen, this.#launch.time).x < 0 ? 0.5 : 0;
    out.opening = this.#filled();
    multiplyQuat(
      out.attitude,
      quatFromTurns(UP, facing + 0.07 * sinTurns(0.6 * beat)),
      quatFromTurns(ACROSS, 0.03 * sinTurns(beat) + 0.2 * (1 - out.opening) - 0.02),
    );
    out.payload.x += 1.2 * out.opening * sinTurns(beat + 0.25);
  }
}
