import { CONTEST_ENTRY, FULL_SKY_AT, fullSkyLog, logOfShow } from '../../client/pages/bench/skies.ts';
import { FIRST_VIEW } from '../../client/render/first-view.ts';
import { VIEWPOINTS, VIEWPOINT_NAMES, type Viewpoint, eyeOf } from '../../client/render/scene/viewpoints.ts';
import { DEMO_EVENT } from '../../server/event/definition.ts';
import { EFFECT_NAMES, type EffectName } from '../../shared/effects/catalogue.ts';
import { COLOR_NAMES } from '../../shared/effects/colors.ts';
import { type Vec3, addScaled, lerp, vec3 } from '../../shared/math/vector.ts';
import { AFTERNOON } from '../../shared/show/examples/afternoon.ts';
import { cueOf, mortarOf } from '../../shared/show/show.ts';
import { type SkyLog, createLog } from '../../shared/sky/log.ts';
import { orderOf } from '../../shared/sky/order.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { MORTARS } from '../../shared/sky/venue.ts';
import { openSky } from '../support/event-skies.ts';
import { BREEZE } from '../support/flights.ts';
import { STARMINE, logOf, logOfOrder, payloadAt } from '../support/skies.ts';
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
  /** Steps a second, where the tier's own would take too long in software. */
  readonly rate?: number;
  /** The smoke is made for the first that is wanted. */
  readonly views: Readonly<Record<string, View>>;
}

/** Frames of one solve, from the first puff to the last of its smoke, side by side. */
export interface Strip {
  readonly name: string;
  readonly log: SkyLog;
  readonly from: number;
  readonly frames: readonly { readonly time: number; readonly rate: number; readonly view: View }[];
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

/** An effect in the catalogue's own colours, from its usual mortar, and a view from the bank that holds it at any time. */
function fired(name: EffectName, size = 2.5) {
  const order = orderOf(name, { name: 'Hana', size });
  const origin = mortarOf(cueOf(0, name, { size, position: [-20, 0, 0] }));
  const log = logOfOrder(order, origin);
  const { dragons, shells } = replaySky(log);
  const [flight] = [...dragons, ...shells];
  const top = flight.burstAt > 1 ? payloadAt(log, 0, flight.burstAt - 0.01).y : 22;
  const height = top - (dragons.length > 0 ? 26 : name === 'willow' ? 0.15 * top : 0);
  const fov = dragons.length > 0 ? 44 : name.includes('salute') ? 22 : 42;

  const viewAt = (time: number): View => {
    const target = vec3(origin.x + BREEZE.mean.x * (time - flight.burstAt), height, origin.z);
    return { position: eye, target, fov };
  };
  return { log, flight, viewAt, hasCanopy: dragons.length > 0 };
}

/** When its smoke is at its best. */
function effect(name: EffectName): Scene {
  const { log, flight, viewAt, hasCanopy } = fired(name);
  const to = hasCanopy ? flight.burstAt + 24 : flight.burnOutAt + (name === 'figure' ? 4 : 2);
  const from = hasCanopy ? to - 2 : flight.burstAt - 0.1;
  return { log, tier: 'headset', from, to, views: { [`effect-${name}`]: viewAt(to) } };
}

/** `ages` are seconds since the burst. Smoke that no longer has a source is stepped less often, to save time. */
function strip(name: EffectName, size: number, ages: number[]): Strip {
  const { log, flight, viewAt } = fired(name, size);
  const frames = ages.map((age, index) => {
    const isLate = flight.burstAt + (ages[index - 1] ?? 0) > flight.burnOutAt + 6;
    return { time: flight.burstAt + age, rate: isLate ? 6 : 20, view: viewAt(flight.burstAt + age) };
  });
  return { name: `life-of-${name}`, log, from: flight.burstAt - 0.1, frames };
}

const OF_A_FLOWER = [0.4, 1.2, 2.5, 5, 9, 14, 20, 27];

export const STRIPS: readonly Strip[] = [
  strip('dragon', 2.5, [3, 10, 20, 30, 42, 56, 72, 92]),
  strip('chrysanthemum', 5, OF_A_FLOWER),
  strip('willow', 3, [0.8, 2, 4, 7, 11, 17, 24, 32]),
  strip('thousand-flowers', 4, [1.2, 2.1, 2.8, 5, 9, 14, 20, 27]),
  strip('salute', 2.5, [0.2, 1, 3, 5, 8, 11, 16, 22]),
  strip('mine', 2.5, [0.3, 0.9, 2, 4, 7, 11, 16, 22]),
];

/** The demo's loop as the server fires it, at a second of the show. */
function demo(second: number, views: Scene['views']): Scene {
  const { sky } = openSky({ ...DEMO_EVENT, loop: { ...DEMO_EVENT.loop, opensAt: second } });
  const log = createLog(
    DEMO_EVENT.seed,
    DEMO_EVENT.wind,
    sky.flights.map(({ launch }) => launch),
  );
  return { log, tier: 'headset', from: sky.time - 1, to: sky.time, rate: 15, views };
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
  demo(41, { 'show-opening': AUDIENCE }),
  demo(73, { 'show-build': AUDIENCE }),
  demo(99, { 'show-willows': AUDIENCE }),
  demo(122, { 'show-flock': AUDIENCE }),
  demo(142, {
    ...Object.fromEntries(VIEWPOINT_NAMES.map((name) => [`viewpoint-${name}`, seenFrom(VIEWPOINTS[name])])),
    stalls: { position: vec3(1, 1.6, 0.5), target: vec3(0, 2, 9), fov: 58 },
    trees: { position: vec3(-20, 1.6, -5), target: vec3(-27, 5, -4), fov: 70 },
    boat: { position: vec3(3, 1.5, -43), target: vec3(-9, 1.5, -55), fov: 40 },
    balloon: { position: vec3(-6, 1.6, -9), target: vec3(-62, 32, -36), fov: 62 },
  }),
  demo(160, { 'show-starmine': AUDIENCE }),
  demo(170, { 'show-finale': AUDIENCE }),
  { log: logOfShow(AFTERNOON), tier: 'desktop', from: 1, to: 41.5, rate: 15, views: { festival: AUDIENCE } },
  {
    log: logOfShow(CONTEST_ENTRY),
    tier: 'headset',
    from: 5.9,
    to: 15,
    rate: 10,
    views: { 'contest-entry': AUDIENCE },
  },
  {
    log: logOfShow(STARMINE),
    tier: 'minimal',
    from: 36,
    to: 42,
    views: { 'starmine-on-a-slow-gpu': AUDIENCE },
  },
  {
    log: fullSkyLog(),
    tier: 'headset',
    from: FULL_SKY_AT - 12,
    to: FULL_SKY_AT - 8,
    rate: 8,
    views: {
      'full-sky': AUDIENCE,
      'full-sky-toward-the-sun': lookingAt(vec3(10, 60, -110), vec3(75, -50, -68), 60),
    },
  },
  {
    log: fullSkyLog(),
    tier: 'phone',
    mode: 'path',
    from: FULL_SKY_AT - 8,
    to: FULL_SKY_AT - 8,
    views: { 'full-sky-without-webgpu': AUDIENCE },
  },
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
