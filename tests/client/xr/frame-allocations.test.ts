import { PerspectiveCamera, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { startRide } from '../../../client/guest/ride.ts';
import { FlatCamera } from '../../../client/render/camera/flat-camera.ts';
import { PHYSICS } from '../../../shared/flight/physics.ts';
import { launchesFor, orderOf } from '../../../shared/sky/order.ts';
import { replaySky, skyOf, trackOf } from '../../../shared/sky/replay.ts';
import { GUEST_MORTARS, MORTARS } from '../../../shared/sky/venue.ts';
import { BREEZE, createWind } from '../../../shared/wind/wind.ts';
import { allocationsOf } from '../../support/allocations.ts';
import { logOf } from '../../support/skies.ts';
import { openControls } from '../../support/vr-stand-in.ts';

const LEFT = new Vector3(-0.3, 1.2, -0.5);
const RIGHT = new Vector3(0.3, 1.2, -0.1);
const SKY = new Vector3(10, 40, -60);
const LAWN = new Vector3(0, 0, -5);
const TUBE = new Vector3(0, 0.76, -0.34).add(GUEST_MORTARS.bank);

function holdUp({ connect }, kind) {
  connect(kind, 'left').point(SKY, LEFT);
  return connect(kind).point(SKY, RIGHT);
}

/** Each gets the guest into a state, and says whether a pointer of the library is then at work. */
const STATES = {
  'no input source': [false, () => {}],
  'controllers at rest': [false, (vr) => holdUp(vr, 'controller')],
  'hands at rest': [false, (vr) => holdUp(vr, 'hand')],
  'a hand pointing at the sky': [false, (vr) => holdUp(vr, 'hand').fire('selectstart')],
  'a ray on the menu': [true, (vr) => holdUp(vr, 'controller').point(new Vector3(-0.3, 1.4, -0.39), RIGHT)],
  'the mortar held': [true, (vr) => holdUp(vr, 'controller').point(TUBE, RIGHT).fire('selectstart')],
  'a teleport aimed by hand': [true, (vr) => holdUp(vr, 'hand').point(LAWN, RIGHT).fire('selectstart')],
  'a teleport aimed by gaze': [
    true,
    (vr) =>
      vr
        .connect('gaze')
        .point(new Vector3(-6, 0, -4))
        .fire('selectstart'),
  ],
  'a stall in hand': [
    true,
    (vr) => {
      vr.stalls.visit.setState({ name: 'ramune' });
      vr.frame(500);
      holdUp(vr, 'hand')
        .point(new Vector3(2.1, 1.4, 8.7), RIGHT)
        .fire('selectstart');
    },
  ],
};

describe('between refreshes of the panels, the VR controls allocate nothing', () => {
  it.each(Object.keys(STATES))('with %s', async (state) => {
    const [usesLibrary, begin] = STATES[state];
    const vr = openControls();
    begin(vr);
    vr.frame(500);
    const { ours, library } = await allocationsOf(() => vr.frame(1));
    expect(ours).toEqual({});
    expect(Object.keys(library).length > 0).toBe(usesLibrary);
  });
});

it('nor do they on a ride, in a frame with a gust of the fan', async () => {
  const vr = openControls();
  const right = holdUp(vr, 'controller');
  // Dropped, and low, so that there is little to fly.
  Object.assign(vr.sky, replaySky(logOf([{ drop: true, origin: new Vector3(0, 20, -80) }])));
  vr.store.setState({ followed: 1 });
  vr.frame();
  startRide(vr.store);
  vr.frame();

  // Early frames with a gust warm its code, and the last is the one that is measured.
  const aside = RIGHT.clone().setX(0.6);
  let count = 0;
  const { ours } = await allocationsOf(() => {
    const isStroke = [2, 6, 10, 21].includes(++count);
    right.point(SKY, isStroke ? aside : RIGHT);
    vr.frame(isStroke ? 100 : 1);
  });
  expect(vr.seen.gusts).toHaveLength(4);
  expect(ours).toEqual({});
});

describe('the flat camera allocates nothing', () => {
  const wind = createWind(1, BREEZE);
  const launches = [
    ...launchesFor(orderOf('dragon'), 1, 0, MORTARS[0]),
    ...launchesFor(orderOf('chrysanthemum'), 10, 6, MORTARS[5]),
  ];
  const sky = skyOf(
    wind,
    launches.map((launch) => trackOf(launch, wind, PHYSICS)),
  );

  it.each(['bank', 'balloon', 'water', 'follow', 'stage'])('in the view %s', async (view) => {
    const flat = new FlatCamera(Object.assign(new EventTarget(), { clientWidth: 800, clientHeight: 450 }));
    const camera = new PerspectiveCamera();
    const settings = { view, seat: 3, lessMotion: false };
    for (let time = 0; time < 16; time += 0.5) flat.aim(camera, settings, sky, time);
    const { ours } = await allocationsOf(() => flat.aim(camera, settings, sky, 16));
    expect(ours).toEqual({});
  });
});
