import { expect, test } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { MessageCaptions } from '../../../client/pages/viewer/message-captions.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { createLog } from '../../../shared/sky/log.ts';
import { launchesFor, orderOf } from '../../../shared/sky/order.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { BREEZE } from '../../support/flights.ts';

function project(orders) {
  const launches = orders.flatMap((order, index) => launchesFor(order, 10 * (index + 1), 0, vec3(0, 0, -90)));
  const sky = replaySky(createLog(1, BREEZE, launches));
  const store = createStore(() => ({ messages: [] }));
  const captions = new MessageCaptions(store);
  const at = (time) => (captions.update(sky, time), store.getState().messages.map(({ message }) => message));
  return { sky, at };
}

test('each of a skyful of messages has one turn of at least four seconds, and at most four stand at once', () => {
  const effects = ['dragon', 'dragons', 'peony'];
  const { at } = project(
    Array.from({ length: 36 }, (_, index) => orderOf(effects[index % 3], { message: `No. ${index}` })),
  );
  const turns = new Map();
  for (let time = 0; time < 90; time += 0.25) {
    const standing = at(time);
    expect(standing.length).toBeLessThanOrEqual(4);
    for (const message of standing) turns.set(message, [...(turns.get(message) ?? []), time]);
  }
  expect(turns.size).toBe(36);
  for (const times of turns.values()) {
    expect(times.length).toBeGreaterThanOrEqual(16);
    expect(times.at(-1) - times[0]).toBe(0.25 * (times.length - 1));
  }
});

test('a message comes with its banner, goes at once when hidden, and has its turn when approved or wound back', () => {
  const { sky, at } = project([orderOf('dragon', { message: 'Hello' })]);
  const { launch } = sky.dragons[0];
  expect([at(3), at(5)]).toEqual([[], ['Hello']]);
  launch.message = undefined;
  expect(at(6)).toEqual([]);
  launch.message = 'Hello';
  expect([at(20), at(30), at(5)]).toEqual([['Hello'], [], ['Hello']]);
});
