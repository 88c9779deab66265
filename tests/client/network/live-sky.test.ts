import { expect, test } from 'vitest';
import { watchSky } from '../../../client/network/live-sky.ts';
import { PHYSICS } from '../../../shared/flight/physics.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { EventState, ShellState } from '../../../shared/protocol/state.ts';
import { launchesFor, orderOf } from '../../../shared/sky/order.ts';

test('a page that is open across an upgrade flies the effects that it brings to the same sky', () => {
  const { mine: _mine, ...recipes } = PHYSICS.recipes;
  const physics = JSON.stringify({ ...PHYSICS, recipes });
  const state = new EventState().assign({ skyId: 'same', seed: 1, time: 5, windShifts: '[]', physics });
  state.wind.assign({ shear: 0, gustiness: 0 }).mean.assign(vec3());
  let follow;
  const sky = watchSky({ state, onState: (listener) => (follow = listener) });

  const [launch] = launchesFor(orderOf('mine'), 1, 5, vec3(0, 0, -80));
  state.physics = JSON.stringify(PHYSICS);
  state.shells.set('1', new ShellState().assign({ launch: JSON.stringify(launch), sample: 0 }));
  follow(state);
  expect(sky.shells.map(({ burstAt }) => burstAt)).toEqual([5]);
});
