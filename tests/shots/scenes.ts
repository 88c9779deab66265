import { VIEWPOINTS, VIEWPOINT_NAMES, type Viewpoint, eyeOf } from '../../client/scene/viewpoints.ts';
import { FIRST_VIEW } from '../../client/viewer/first-view.ts';
import { DEMO_EVENT } from '../../server/room/events.ts';
import { EFFECT_NAMES, type EffectName, goesInVolleys } from '../../shared/effects/catalogue.ts';
import { orderOf } from '../../shared/effects/order.ts';
import { type Vec3, addScaled, lerp, vec3 } from '../../shared/math/vector.ts';
import { COLOR_NAMES } from '../../shared/sky/colors.ts';
import { type SkyLog, createLog } from '../../shared/sky/log.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { MORTARS, STREAMER_DEPTH } from '../../shared/sky/venue.ts';
import { openSky } from '../support/event-skies.ts';
import { BREEZE } from '../support/flights.ts';
import { logOf, logOfOrder, payloadAt } from '../support/skies.ts';
import { mean } from '../support/statistics.ts';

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

const { eye } = FIRST_VIEW;
const AUDIENCE = seenFrom(FIRST_VIEW);

/** Where the smoke that a dragon drew at `drawnAt` has drifted to by `time`. */
function trailAt(log: SkyLog, dragon: number, drawnAt: number, time: number): Vec3 {
  return addScaled(vec3(), payloadAt(log, dragon, drawnAt), BREEZE.mean, time - drawnAt);
}

function lookingAt(target: Vec3, offset: Vec3, fov: number): View {
  return { position: addScaled(vec3(), target, offset, 1), target, fov };
}

function oneDragon(): Scene {
  const log = logOf([{ origin: MORTARS[5] }]);
  const to = 22.7;
  const payload = payloadAt(log, 0, to);
  const middle = lerp(vec3(), trailAt(log, 0, 4, to), payload, 0.5);
  const views = {
    'close-up': lookingAt(addScaled(vec3(), payload, vec3(0, 6.5, 0), 1), vec3(-6, -5, 21), 52),
    'from-the-audience': { position: eye, target: addScaled(vec3(), middle, vec3(0, -26, 0), 1), fov: 48 },
    inside: { position: trailAt(log, 0, 13, to), target: payload, fov: 80 },
  };
  return { log, tier: 'ultra', from: 3, to, views };
}

/** Mirrored corkscrews on almost one axis, so their coils cross twice a turn. */
function twoCrossing(): Scene {
  const log = logOf([
    { color: 'yellow', drop: true, origin: vec3(-20, 60, -80) },
    { color: 'magenta', spin: -4.2, drop: true, origin: vec3(-19, 60, -80) },
  ]);
  const to = 16;
  const middle = lerp(vec3(), trailAt(log, 0, 0.5, to), payloadAt(log, 1, to), 0.56);
  const views = { 'two-crossing': lookingAt(middle, vec3(-6, -13, 26), 52) };
  return { log, tier: 'ultra', from: 11, to, views };
}

/** An arch of all twelve colours, fired from the ends inward, each from as far upwind as it will drift. */
function twelve(): Omit<Scene, 'tier' | 'views'> {
  const to = 30;
  const launches = COLOR_NAMES.map((color, index) => {
    const place = index - 5.5;
    return { time: 5.5 - Math.abs(place), color, spin: index % 2 === 0 ? 4.3 : -4.3, aim: 13 * place };
  }).toSorted((a, b) => a.time - b.time);

  const trial = logOf(launches.map((launch) => ({ ...launch, origin: vec3(launch.aim - 45, 0, -80) })));
  const aimed = launches.map(({ aim, ...launch }, dragon) => {
    const reached = mean([15, 16, 17, 18, 19].map((time) => trailAt(trial, dragon, time, to).x));
    return { ...launch, origin: vec3(2 * aim - 45 - reached, 0, -80) };
  });
  return { log: logOf(aimed), from: to - 2, to };
}

/** An effect in the catalogue's own colours, when its smoke is at its best. */
function effect(name: EffectName): Scene {
  const order = orderOf(name, { name: 'Hana' });
  const origin = vec3(-8, 0, goesInVolleys(name) ? STREAMER_DEPTH : -87);
  const log = logOfOrder(order, origin);
  const { dragons, shells } = replaySky(log);
  const [{ burstAt, burnOutAt }] = [...dragons, ...shells];

  const to = dragons.length > 0 ? burstAt + 18 : burnOutAt + (name === 'figure' ? 4 : 2);
  const middle = goesInVolleys(name)
    ? vec3(-5, 22, -68)
    : vec3(dragons.length > 0 ? 22 : 2, name === 'salute' ? 80 : 70, -87);
  const views = { [`effect-${name}`]: { position: eye, target: middle, fov: 30 } };
  return { log, tier: 'headset', from: dragons.length > 0 ? to - 2 : burstAt - 0.1, to, views };
}

/** The demo's programme as the server fires it, at a second of the show. */
function demo(second: number, views: Scene['views']): Scene {
  const { sky } = openSky({ ...DEMO_EVENT, programme: { ...DEMO_EVENT.programme, opensAt: second } });
  const log = createLog(
    DEMO_EVENT.seed,
    DEMO_EVENT.wind,
    sky.flights.map(({ launch }) => launch),
  );
  return { log, tier: 'headset', from: sky.time - 1, to: sky.time, views };
}

function seenFrom(viewpoint: Viewpoint): View {
  const { yaw, pitch: up, field: fov } = viewpoint;
  const position = eyeOf(viewpoint);
  return {
    position,
    target: addScaled(vec3(), position, vec3(-Math.sin(yaw), Math.tan(up), -Math.cos(yaw)), 1),
    fov,
  };
}

export const SCENES: readonly Scene[] = [
  ...EFFECT_NAMES.map(effect),
  demo(43, { 'show-opening': AUDIENCE }),
  demo(77, { 'show-build': AUDIENCE }),
  demo(102, { 'show-willows': AUDIENCE }),
  demo(124, { 'show-flock': AUDIENCE }),
  demo(166, {
    ...Object.fromEntries(VIEWPOINT_NAMES.map((name) => [`viewpoint-${name}`, seenFrom(VIEWPOINTS[name])])),
    stalls: { position: vec3(1, 1.6, 0.5), target: vec3(0, 2, 9), fov: 58 },
    trees: { position: vec3(-20, 1.6, -5), target: vec3(-27, 5, -4), fov: 70 },
    boat: { position: vec3(3, 1.5, -43), target: vec3(-9, 1.5, -55), fov: 40 },
    balloon: { position: vec3(-6, 1.6, -9), target: vec3(-62, 32, -36), fov: 62 },
  }),
  demo(175, { 'show-finale': AUDIENCE }),
  oneDragon(),
  twoCrossing(),
  {
    ...twelve(),
    tier: 'desktop',
    views: { twelve: AUDIENCE, 'twelve-from-the-air': lookingAt(vec3(-22, 46, -80), vec3(-62, -16, 46), 58) },
  },
  { ...twelve(), tier: 'headset', views: { stereo: { ...AUDIENCE, stereo: true } } },
  { ...twelve(), tier: 'minimal', views: { 'twelve-on-a-slow-gpu': AUDIENCE } },
  { ...twelve(), tier: 'desktop', mode: 'path', from: 30, views: { 'twelve-without-webgpu': AUDIENCE } },
];
