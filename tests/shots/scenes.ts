import { FIRST_VIEW } from '../../client/viewer/first-view.ts';
import { type Vec3, addScaled, lerp, vec3 } from '../../shared/math/vector.ts';
import { COLOR_NAMES } from '../../shared/sky/colors.ts';
import type { SkyLog } from '../../shared/sky/log.ts';
import { MORTARS } from '../../shared/sky/venue.ts';
import { BREEZE, logOf, payloadAt } from '../support/skies.ts';

export interface View {
  readonly position: Vec3;
  readonly target: Vec3;
  readonly fov?: number;
  readonly stereo?: boolean;
}

/** A sky whose smoke is laid along the paths at `from` and solved until `to`, and the pictures taken of it then. */
export interface Scene {
  readonly log: SkyLog;
  readonly tier: string;
  readonly mode?: 'solve' | 'path';
  readonly from: number;
  readonly to: number;
  readonly views: Readonly<Record<string, View>>;
}

const { eye, pitch, field } = FIRST_VIEW;
const AUDIENCE = { position: eye, target: vec3(eye.x, eye.y + Math.tan(pitch), eye.z - 1), fov: field };

/** Where the smoke that a dragon drew at `drawnAt` has drifted to by `time`. */
function trailAt(log: SkyLog, dragon: number, drawnAt: number, time: number): Vec3 {
  return addScaled(vec3(), payloadAt(log, dragon, drawnAt), BREEZE.mean, time - drawnAt);
}

function lookingAt(target: Vec3, offset: Vec3, fov: number): View {
  return { position: addScaled(vec3(), target, offset, 1), target, fov };
}

function oneDragon(): Scene {
  const log = logOf([{ origin: MORTARS[5] }]);
  const to = 18;
  const middle = lerp(vec3(), trailAt(log, 0, 4, to), payloadAt(log, 0, to), 0.55);
  const views = {
    'close-up': lookingAt(middle, vec3(-6, -6, 40), 50),
    'from-the-audience': { position: eye, target: addScaled(vec3(), middle, vec3(0, -24, 0), 1), fov: 52 },
    canister: lookingAt(addScaled(vec3(), payloadAt(log, 0, to), vec3(0, 3, 0), 1), vec3(-5, -2, 16), 50),
    inside: { position: trailAt(log, 0, 9, to), target: payloadAt(log, 0, to), fov: 80 },
  };
  return { log, tier: 'desktop', from: 3, to, views };
}

/** Mirrored corkscrews on almost one axis, so their coils cross twice a turn. */
function twoCrossing(): Scene {
  const log = logOf([
    { color: 'yellow', drop: true, origin: vec3(-20, 50, -80) },
    { color: 'magenta', spin: -4.2, drop: true, origin: vec3(-17, 50, -80) },
  ]);
  const to = 14;
  const middle = lerp(vec3(), trailAt(log, 0, 0.5, to), payloadAt(log, 1, to), 0.5);
  return {
    log,
    tier: 'desktop',
    from: 10,
    to,
    views: { 'two-crossing': lookingAt(middle, vec3(-4, -6, 38), 50) },
  };
}

function twelve(): Omit<Scene, 'tier' | 'views'> {
  const order = [3, 9, 0, 6, 11, 2, 7, 4, 10, 1, 8, 5];
  const launches = order.map((mortar, index) => {
    const spin = (mortar % 2 === 0 ? 1 : -1) * (4.1 + 0.05 * index);
    return { time: 0.75 * index, color: COLOR_NAMES[mortar], spin, origin: MORTARS[mortar] };
  });
  return { log: logOf(launches), from: 27, to: 29 };
}

export const SCENES: readonly Scene[] = [
  oneDragon(),
  twoCrossing(),
  {
    ...twelve(),
    tier: 'desktop',
    views: { twelve: AUDIENCE, 'twelve-from-the-air': lookingAt(vec3(12, 52, -87), vec3(-52, -8, 68), 48) },
  },
  { ...twelve(), tier: 'headset', views: { stereo: { ...AUDIENCE, stereo: true } } },
  { ...twelve(), tier: 'minimal', views: { 'twelve-on-a-slow-gpu': AUDIENCE } },
  { ...twelve(), tier: 'desktop', mode: 'path', from: 29, views: { 'twelve-without-webgpu': AUDIENCE } },
];
