import { type Vec3, addScaled, scale, subtract, vec3 } from '../../../shared/math/vector.ts';
import type { DragonView, Pose } from '../../../shared/sky/view.ts';
import type { Wind } from '../../../shared/wind/wind.ts';
import { driftedPose } from '../path/drifted-pose.ts';
import { wander } from '../path/wander.ts';

/** What a dragon or a bang does to the air of its grid in one step. The names are those of `Grid` in flow/layout.wgsl. */
export interface Stirring {
  readonly jet: {
    readonly jetStart: Vec3;
    readonly jetEnd: Vec3;
    readonly jetRadius: number;
    readonly jetVelocity: Vec3;
    readonly jetTemperature: number;
    readonly jetSmoke: number;
  };
  readonly canopy: {
    readonly canopyCenter: Vec3;
    readonly canopyRadius: number;
    readonly canopyAxis: Vec3;
    readonly canopyVelocity: Vec3;
  };
  readonly bang: {
    readonly bangCenter: Vec3;
    readonly bangRadius: number;
    readonly bangTemperature: number;
  };
}

/** A dragon's poses at both ends of a step, in the drifting frame. */
export interface Stride {
  readonly dragon: DragonView;
  readonly from: Pose;
  readonly to: Pose;
  readonly time: number;
  readonly seconds: number;
}

/** The jet as it is once it has widened to the grid's scale: metres, metres a second, kelvins, extinction per metre. */
const JET = { radius: 0.45, speed: 2.45, temperature: 50, smoke: 2 };

/** A smoke composition burns unevenly: metres a second, and changes a second. */
const SPUTTER = { speed: 1.4, rate: 7 };

/** Share of the canister's own velocity that the air in its wake takes on. */
const WAKE_SHARE = 0.08;

/** Undefined unless the canister burns at `time`. */
export function strideOf(dragon: DragonView, wind: Wind, time: number, dt: number): Stride | undefined {
  if (time <= dragon.burstAt || time > dragon.burnOutAt) return undefined;
  const seconds = Math.min(dt, time - dragon.burstAt);
  const from = driftedPose(dragon, wind, time - seconds);
  const to = driftedPose(dragon, wind, time);
  return from && to && { dragon, from, to, time, seconds };
}

export function jetOf(
  { dragon, from, to, time, seconds }: Stride,
  anchor: Vec3,
  cellSize: number,
): Stirring['jet'] {
  const jetVelocity = wander(vec3(), dragon.id, (time - dragon.burstAt) * SPUTTER.rate);
  scale(jetVelocity, jetVelocity, SPUTTER.speed);
  addScaled(jetVelocity, jetVelocity, to.nozzle, JET.speed);
  addScaled(jetVelocity, jetVelocity, subtract(vec3(), to.payload, from.payload), WAKE_SHARE / seconds);

  // A coarse grid cannot hold so thin a jet. A wider one carries the same momentum, heat and smoke.
  const jetRadius = Math.max(dragon.girth * JET.radius, 1.5 * cellSize);
  const dilution = (dragon.girth * JET.radius) / jetRadius;
  return {
    jetStart: subtract(vec3(), from.payload, anchor),
    jetEnd: subtract(vec3(), to.payload, anchor),
    jetRadius,
    jetVelocity: scale(jetVelocity, jetVelocity, dilution),
    jetTemperature: JET.temperature * dilution * dilution,
    jetSmoke: JET.smoke * dilution * dilution,
  };
}

export function canopyOf({ dragon, from, to, seconds }: Stride, anchor: Vec3): Stirring['canopy'] {
  const { x, y, z, w } = to.attitude;
  const moved = subtract(vec3(), to.canopy, from.canopy);
  return {
    canopyCenter: subtract(vec3(), to.canopy, anchor),
    canopyRadius: dragon.shape.canopyRadius * Math.sqrt(to.opening),
    canopyAxis: vec3(2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x)),
    canopyVelocity: scale(moved, moved, 1 / seconds),
  };
}
