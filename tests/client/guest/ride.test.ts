import { PerspectiveCamera } from 'three';
import { describe, expect, it } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { Ride, endRide, startRide } from '../../../client/guest/ride.ts';
import { FlatCamera } from '../../../client/render/camera/flat-camera.ts';
import { FASTEST_RIDE, LOWEST_RIDE } from '../../../client/render/camera/ride-path.ts';
import { addScaled, copy, distance, length, subtract, vec3 } from '../../../shared/math/vector.ts';
import { orderOf } from '../../../shared/sky/order.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { changeWind, driftAt } from '../../../shared/wind/wind.ts';
import { poseOf } from '../../support/flights.ts';
import { logOf, logOfOrder } from '../../support/skies.ts';

const FRAME = 0.1;
const LAUNCHED = { status: 'launched', dragonId: 1, time: 0 };

function openRide(log = logOfOrder(orderOf('dragon')), state = {}) {
  const sky = replaySky(log);
  const store = createStore(() => ({ view: 'bank', seat: 0, inVR: false, lessMotion: false, ...state }));
  const tell = {};
  const ride = new Ride(store, {
    onMessage: (_type, listener) => (tell.here = listener),
    onTurn: (listener) => (tell.elsewhere = (update) => listener({ update })),
  });
  const offerAt = (time) => (ride.update(sky, time), store.getState().rideOffer);

  /** Rides from `from` until the ride ends by itself. */
  function rideDown(from = 1, onFrame = (_time) => {}) {
    tell.here(LAUNCHED);
    offerAt(from);
    startRide(store);
    const frames = [];
    for (let time = from; ride.update(sky, time), ride.riding; time += FRAME) {
      const eye = copy(vec3(), ride.riding.eye);
      frames.push({ time, eye, inAir: subtract(vec3(), eye, driftAt(vec3(), sky.wind, time)) });
      onFrame(time);
    }
    return frames;
  }
  return { sky, store, ride, tell, offerAt, rideDown };
}

const ratesOf = (points) =>
  points
    .slice(1)
    .map((point, at) => addScaled(vec3(), vec3(), subtract(vec3(), point, points[at]), 1 / FRAME));
const most = (vectors) => Math.max(...vectors.map(length));

describe('a ride is offered', () => {
  it.each(['here', 'elsewhere'])('for a dragon that the guest fired %s, until it is nearly out', (page) => {
    const { tell, offerAt } = openRide();
    expect(offerAt(1)).toBeUndefined();
    tell[page](LAUNCHED);
    expect([-1, 1, 20, 30].map(offerAt)).toEqual([undefined, 1, 1, undefined]);
  });

  it('for one that the guest was sent to follow', () => {
    expect(openRide(undefined, { followed: 1 }).offerAt(1)).toBe(1);
  });

  it.each([
    ['for a shell with no canopy', logOfOrder(orderOf('peony')), {}, LAUNCHED],
    ['for the same id in another sky', undefined, {}, { ...LAUNCHED, time: 900 }],
    ['on a projector', undefined, { view: 'stage' }, LAUNCHED],
  ])('not %s', (_, log, state, update) => {
    const { store, tell, offerAt } = openRide(log, state);
    tell.here(update);
    expect(offerAt(1)).toBeUndefined();
    startRide(store);
    expect(store.getState().ridden).toBeUndefined();
  });
});

describe('the way down', () => {
  it('is slow and smooth, goes inside the coil clear of the canopy, and ends as the dragon goes out', () => {
    const { sky, store, rideDown } = openRide();
    const [dragon] = sky.dragons;
    const frames = rideDown();
    const velocities = ratesOf(frames.map(({ inAir }) => inAir));
    expect(most(velocities)).toBeLessThan(FASTEST_RIDE + 1e-6);
    expect(most(ratesOf(velocities))).toBeLessThan(1);

    const gaps = frames
      .filter(({ time }) => time > dragon.burstAt + 2)
      .map(({ time, eye }) => subtract(vec3(), eye, poseOf(dragon, time).canopy));
    expect(Math.min(...gaps.map(length))).toBeGreaterThan(2.5);
    expect(most(gaps)).toBeLessThan(13);
    expect(Math.min(...gaps.map(({ x, z }) => Math.hypot(x, z)))).toBeLessThan(2);
    expect(frames.at(-1).time).toBeCloseTo(dragon.burnOutAt, 0);
    expect(store.getState()).toMatchObject({ view: 'bank', ridden: undefined, holdsFan: false });
  });

  it('stays clear of the ground, and ends when a low dragon lands', () => {
    const { sky, rideDown } = openRide(logOf([{ drop: true, origin: vec3(0, 30, -80) }]));
    const frames = rideDown();
    expect(Math.min(...frames.map(({ eye }) => eye.y))).toBeGreaterThan(LOWEST_RIDE - 1e-6);
    expect(frames.at(-1).time).toBeLessThan(sky.dragons[0].burnOutAt - 5);
  });

  it('has no jump when the host changes the wind, and stays with the dragon', () => {
    const { sky, rideDown } = openRide();
    const frames = rideDown(1, (time) => {
      if (Math.abs(time - 8) < FRAME / 2) changeWind(sky.wind, { time: 8, mean: vec3(-5, 0, 2) });
    });
    expect(most(ratesOf(frames.map(({ inAir }) => inAir)))).toBeLessThan(FASTEST_RIDE + 0.6);
    const { time, eye } = frames.at(-1);
    const changed = replaySky(logOfOrder(orderOf('dragon')));
    changed.wind.shifts = sky.wind.shifts;
    expect(distance(eye, poseOf(changed.dragons[0], time).canopy)).toBeLessThan(14);
  });

  it('with less motion, stands still between a few cuts', () => {
    const frames = openRide(undefined, { lessMotion: true }).rideDown();
    expect(new Set(frames.map(({ eye }) => JSON.stringify(eye))).size).toBe(7);
  });
});

describe('a ride ends', () => {
  it.each([
    ['at another view', ({ store }) => store.setState({ view: 'boat' })],
    ['on entering VR', ({ store }) => store.setState({ inVR: true })],
    ['when the sky is another', ({ sky }) => (sky.dragons = [])],
  ])('%s', (_, interrupt) => {
    const opened = openRide();
    expect(opened.rideDown(10, () => interrupt(opened))).toHaveLength(1);
  });

  it('with a flat screen looking just as it was', () => {
    const { sky, store, ride, rideDown } = openRide();
    const flat = new FlatCamera(Object.assign(new EventTarget(), { clientWidth: 800, clientHeight: 450 }));
    const camera = new PerspectiveCamera();
    function look() {
      flat.aim(camera, store.getState(), sky, 10, ride.riding);
      return [...camera.position, ...camera.quaternion, camera.fov];
    }
    look();
    Object.assign(flat.controls, { yaw: 1, pitch: 0.2, field: 30 });
    const before = look();
    rideDown(10, () => {
      expect(look()[1]).toBeGreaterThan(50);
      endRide(store);
    });
    expect(look()).toEqual(before);
  });
});
