import { set } from '../math/vector.ts';
import type { Pose } from '../sky/view.ts';
import type { PoseState } from './state.ts';

const PER_METRE = 1000;
const ATTITUDE_UNIT = 32767;
const NOZZLE_UNIT = 127;
const OPENING_UNIT = 255;

/** The canopy goes as its offset from the payload, which fits in fewer bytes. */
export function encodePose(out: PoseState, { payload, canopy, attitude, nozzle, opening }: Pose): void {
  out.payloadX = Math.round(payload.x * PER_METRE);
  out.payloadY = Math.round(payload.y * PER_METRE);
  out.payloadZ = Math.round(payload.z * PER_METRE);
  out.canopyX = Math.round(canopy.x * PER_METRE) - out.payloadX;
  out.canopyY = Math.round(canopy.y * PER_METRE) - out.payloadY;
  out.canopyZ = Math.round(canopy.z * PER_METRE) - out.payloadZ;
  out.attitudeX = Math.round(attitude.x * ATTITUDE_UNIT);
  out.attitudeY = Math.round(attitude.y * ATTITUDE_UNIT);
  out.attitudeZ = Math.round(attitude.z * ATTITUDE_UNIT);
  out.attitudeW = Math.round(attitude.w * ATTITUDE_UNIT);
  out.nozzleX = Math.round(nozzle.x * NOZZLE_UNIT);
  out.nozzleY = Math.round(nozzle.y * NOZZLE_UNIT);
  out.nozzleZ = Math.round(nozzle.z * NOZZLE_UNIT);
  out.opening = Math.round(opening * OPENING_UNIT);
}

export function decodePose(out: Pose, state: PoseState): Pose {
  const { payloadX: x, payloadY: y, payloadZ: z } = state;
  set(out.payload, x / PER_METRE, y / PER_METRE, z / PER_METRE);
  set(
    out.canopy,
    (x + state.canopyX) / PER_METRE,
    (y + state.canopyY) / PER_METRE,
    (z + state.canopyZ) / PER_METRE,
  );
  set(
    out.attitude,
    state.attitudeX / ATTITUDE_UNIT,
    state.attitudeY / ATTITUDE_UNIT,
    state.attitudeZ / ATTITUDE_UNIT,
  );
  out.attitude.w = state.attitudeW / ATTITUDE_UNIT;
  set(out.nozzle, state.nozzleX / NOZZLE_UNIT, state.nozzleY / NOZZLE_UNIT, state.nozzleZ / NOZZLE_UNIT);
  out.opening = state.opening / OPENING_UNIT;
  return out;
}
