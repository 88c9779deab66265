import { PerspectiveCamera, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { Director } from '../../../client/render/camera/director.ts';
import { DEMO_EVENT } from '../../../server/event/definition.ts';
import { replaySky, skyOf, trackOf } from '../../../shared/sky/replay.ts';
import { openSky } from '../../support/event-skies.ts';
import { poseOf } from '../../support/flights.ts';
import { logOf } from '../../support/skies.ts';

test('the projector cuts between all its shots, never in haste, and has every burst of the demo in the picture', () => {
  const { sky: server, pass } = openSky(DEMO_EVENT);
  const director = new Director();
  const camera = new PerspectiveCamera(50, 16 / 9);
  const framing = { position: camera.position, target: new Vector3(), field: 0 };
  const tracks = new Map();
  const cuts = [];
  const missed = [];

  for (let tick = 0; tick < 3800; tick++, pass(0.1)) {
    const { time, wind, physics } = server;
    for (const { launch } of server.flights)
      if (!tracks.has(launch)) tracks.set(launch, trackOf(launch, wind, physics));
    const sky = skyOf(
      wind,
      server.flights.map(({ launch }) => tracks.get(launch)),
    );

    camera.fov = director.frame(framing, sky, time).field;
    camera.lookAt(framing.target);
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    if (director.kind !== cuts.at(-1)?.kind) cuts.push({ kind: director.kind, time });

    const isMineDue = ({ launch }) => launch.effect === 'mine' && Math.abs(launch.time + 3.2 - time) < 0.05;
    if (sky.shells.some(isMineDue) && director.kind !== 'wide') missed.push(`mine at ${time}`);
    for (const shell of sky.shells.filter(
      ({ body, firedAt, burstAt }) =>
        body !== 'comet' && burstAt > firedAt && Math.abs(burstAt - time) < 0.05,
    )) {
      const { x, y, z } = new Vector3().copy(poseOf(shell, shell.burstAt - 0.01).payload).project(camera);
      if (Math.max(Math.abs(x), Math.abs(y), z) > 1) missed.push(`${shell.launch.effect} at ${time}`);
    }
  }

  expect(new Set(cuts.map(({ kind }) => kind))).toEqual(
    new Set(['wide', 'close', 'burst', 'balloon', 'boat']),
  );
  expect(Math.min(...cuts.slice(1).map(({ time }, index) => time - cuts[index].time))).toBeGreaterThan(2.9);
  expect(missed).toEqual([]);
});

test.each([
  [true, 0],
  [false, 1],
])(
  'with a show on (%s), the director goes to a guest’s dragon and flower %d times each',
  (isShowOn, least) => {
    const sky = { ...replaySky(logOf([{ time: 0 }, { time: 40, effect: 'chrysanthemum' }])), isShowOn };
    for (const flight of [...sky.dragons, ...sky.shells]) flight.isByGuest = true;
    const director = new Director();
    const framing = { position: new Vector3(), target: new Vector3(), field: 0 };
    const kinds = new Set();
    for (let time = 0; time < 50; time += 0.1) {
      director.frame(framing, { ...sky, shells: time < 40 ? [] : sky.shells }, time);
      kinds.add(director.kind);
    }
    expect([Number(kinds.has('close')), Number(kinds.has('burst'))]).toEqual([least, least]);
  },
);
