import { partsOf } from '../effects/recipe.ts';
import { multiplyQuat, quat } from '../math/rotation.ts';
import { clamp, smoothstep } from '../math/scalar.ts';
import { type Vec3, addScaled, copy, distance, subtract, vec3 } from '../math/vector.ts';
import { type Wind, windAt, windForeseenAt } from '../wind/wind.ts';
import { type Descent, createDescent, stepDescent } from './descent.ts';
import { type Flown, fire, recipeOf, shellOf } from './firing.ts';
import type { Launch } from './launch.ts';
import { offsetOfLines } from './lines.ts';
import { trimParachute } from './parachute.ts';
import { type Physics, STEP, STEPS_PER_SECOND, type Shell } from './physics.ts';
import type { Pose } from './pose.ts';
import { UPRIGHT, hangParachute, releaseParachute } from './release.ts';
import { type ShellState, stepShell } from './shell.ts';

/** The area of a canopy that streams unopened, as a share of its full area. */
const STREAMING_AREA = 0.02;

/** A canopy fills while it travels this many of its flat radii, and within a second at most. */
const FILLING_RADII = 16;

const MODEL_TO_BODY = quat(-UPRIGHT.x, 0, 0, UPRIGHT.w);

/**
 * One dragon, from the mortar to the ground. It is a pure function of its launch, the wind and the
 * physics, to the last bit and in every JavaScript engine.
 */
export class Flight implements Flown {
  /** Sky time at which the payload reached the ground; infinite until it has. */
  landedAt = Infinity;

  readonly #firedAt: number;
  readonly #wind: Wind;
  /** The shell's climb is worked out at the firing, so no later change of wind may bear on it. */
  readonly #foreseen: Wind;
  readonly #shell: Shell;
  readonly #shellState: ShellState;
  readonly #descent: Descent;
  readonly #burstStep: number = 0;
  readonly #tautStep: number = 0;
  readonly #fillingSeconds: number = 0;
  /** Metres to the right of the shell's own path. */
  readonly #placeInRow: number = 0;
  readonly #splitSteps: number = 0;
  #steps = 0;

  constructor(launch: Launch, wind: Wind, physics: Physics) {
    const shell = shellOf(launch, physics);
    const rig = physics.rigs[launch.rig];
    const parachute = trimParachute(rig, launch.spin, launch.lines && offsetOfLines(rig, launch.lines));
    this.#firedAt = launch.time;
    this.#wind = wind;
    const foreseen = (this.#foreseen = windForeseenAt(wind, launch.time));
    this.#shell = shell;

    const { heading, ...shellState } = fire(launch, shell, wind.seed);
    this.#shellState = shellState;

    if (launch.drop) {
      const air = windAt(vec3(), wind, launch.origin, launch.time);
      const state = hangParachute(parachute, launch.origin, air);
      windAt(state.wind, wind, state.position, launch.time);
      this.#descent = createDescent(parachute, state);
      return;
    }

    // The rig pays out toward the state in which it comes taut, so that state is worked out ahead.
    this.#burstStep = Math.round(shell.fuseSeconds * STEPS_PER_SECOND);
    this.#tautStep = this.#burstStep + Math.round(shell.payOutSeconds * STEPS_PER_SECOND);
    const taut = { position: copy(vec3(), launch.origin), velocity: copy(vec3(), shellState.velocity) };
    for (let step = 0; step < this.#tautStep; step++) stepShell(taut, shell, foreseen, this.#timeAt(step));

    const { part = 0, colors = [launch.color] } = launch;
    this.#placeInRow = physics.flock.spacing * (part - (partsOf(recipeOf(launch, physics), colors) - 1) / 2);
    this.#splitSteps = physics.flock.splitSeconds * STEPS_PER_SECOND;
    taut.position.x += this.#placeInRow;

    const air = windAt(vec3(), foreseen, taut.position, this.#timeAt(this.#tautStep));
    this.#descent = createDescent(parachute, releaseParachute(parachute, taut, air, heading));
    this.#fillingSeconds = Math.min(1, (FILLING_RADII * parachute.flatRadius) / distance(taut.velocity, air));
  }

  /** Nothing stops a flight at the ground: its owner stops stepping once `landedAt` is finite. */
  advance(steps: number): void {
    const { payload } = this.#descent.state;
    for (let count = 0; count < steps; count++) {
      const time = this.#timeAt(this.#steps);
      const height = payload.y;
      if (this.#steps < this.#tautStep) stepShell(this.#shellState, this.#shell, this.#foreseen, time);
      else stepDescent(this.#descent, this.#opening(), this.#wind, time);
      this.#steps++;

      if (payload.y <= 0 && this.#steps > this.#tautStep && this.landedAt === Infinity) {
        this.landedAt = height > 0 ? time + (STEP * height) / (height - payload.y) : time;
      }
    }
  }

  readPose(out: Pose): Pose {
    const { state, canister } = this.#descent;
    multiplyQuat(out.attitude, state.attitude, MODEL_TO_BODY);
    copy(out.nozzle, canister.axis);
    out.opening = this.#opening();

    if (this.#steps >= this.#tautStep) {
      copy(out.canopy, state.position);
      copy(out.payload, state.payload);
    } else {
      const reach: Vec3 = subtract(out.payload, state.payload, state.position);
      copy(out.canopy, this.#shellState.position).x += this.#placeInRow * this.#spreadOut();
      addScaled(out.payload, out.canopy, reach, this.#paidOut());
    }
    return out;
  }

  #timeAt(step: number): number {
    return this.#firedAt + step * STEP;
  }

  /** The packets of a flock are thrown apart, and the air has stopped them by the burst. */
  #spreadOut(): number {
    const left = clamp((this.#burstStep - this.#steps) / this.#splitSteps, 0, 1);
    return 1 - left * left;
  }

  #paidOut(): number {
    return smoothstep(this.#burstStep, this.#tautStep, this.#steps);
  }

  #opening(): number {
    if (this.#steps < this.#tautStep) return STREAMING_AREA * this.#paidOut();
    const seconds = (this.#steps - this.#tautStep) * STEP;
    if (seconds >= this.#fillingSeconds) return 1;
    const share = seconds / this.#fillingSeconds;
    return STREAMING_AREA + (1 - STREAMING_AREA) * share * share;
  }
}
