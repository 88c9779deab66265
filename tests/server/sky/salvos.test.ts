import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEMO_EVENT } from '../../../server/event/definition.ts';
import { chooseRow } from '../../../server/sky/salvo-row.ts';
import { EFFECT_NAMES, goesInVolleys } from '../../../shared/effects/catalogue.ts';
import { SIZES } from '../../../shared/effects/recipe.ts';
import { PHYSICS } from '../../../shared/flight/physics.ts';
import { cueOf, showOf } from '../../../shared/show/show.ts';
import { orderOf } from '../../../shared/sky/order.ts';
import { SMOKE_BUDGET, claimOf } from '../../../shared/sky/smoke-budget.ts';
import { BREEZE, createWind } from '../../../shared/wind/wind.ts';
import { openSky } from '../../support/event-skies.ts';

const EMPTY = { ...DEMO_EVENT, loop: undefined };
const LARGE = orderOf('chrysanthemum', { size: 5 });

const salvoAt = (closesAt, id = 'salvo') => ({ id, party: 'party', closesAt });
const firedAt = (updates) => updates.find(({ status }) => status === 'launched')?.time;

/** Five large flowers leave room for four dragons, until 14.3 s. */
function nearlyFullSky() {
  const opened = openSky(EMPTY);
  for (let index = 0; index < 5; index++) opened.ask(`other ${index}`, LARGE);
  return opened;
}

test('a salvo holds nobody up while it gathers, and then waits until there is room for all of it', () => {
  const { ask, pass } = nearlyFullSky();
  const members = ['Hana', 'Ren'].map((guest) => ask(guest, { ...LARGE, size: 4 }, undefined, salvoAt(2)));
  const meanwhile = ask('Mio', orderOf('salute'));
  pass(3);
  const behind = ask('Sora', orderOf('salute'));
  pass(15);

  const room = Number(claimOf(LARGE).seconds.toFixed(1));
  expect([meanwhile, ...members, behind].map(firedAt)).toEqual([0, room, room, room]);
  expect(members[1][0]).toEqual({ status: 'queued', position: 1, time: room, salvo: 'salvo' });
});

test('a salvo stands where the last to join it does, and moves up if that one backs out', () => {
  const { sky, ask } = nearlyFullSky();
  const line = () => sky.queues.waiting.map(({ submission }) => submission.guest);
  ask('Hana', LARGE, undefined, salvoAt(2));
  ask('Stranger', LARGE);
  ask('Ren', LARGE, undefined, salvoAt(2));
  expect(line()).toEqual(['Stranger', 'Hana', 'Ren']);
  sky.queues.withdraw(({ guest }) => guest === 'Ren', { status: 'refused' });
  expect(line()).toEqual(['Hana', 'Stranger']);
});

test('a salvo keeps its place while one of it is here, and lets others go first once none is', () => {
  const { sky, ask, disconnect } = nearlyFullSky();
  const line = () => sky.queues.waiting.map(({ submission }) => submission.guest);
  for (const guest of ['Hana', 'Ren']) ask(guest, LARGE, undefined, salvoAt(2));
  disconnect('Hana');
  ask('Mio', LARGE);
  expect(line()).toEqual(['Hana', 'Ren', 'Mio']);
  disconnect('Ren');
  ask('Sora', LARGE);
  expect(line()).toEqual(['Mio', 'Sora', 'Hana', 'Ren']);
});

test("beside a show that fills the sky, a salvo over the guests' share goes up in parts, as foreseen", () => {
  const cues = [8, 18, 28].flatMap((time) => Array(6).fill(cueOf(time, 'chrysanthemum', { size: 5 })));
  const { sky, ask, pass } = openSky({ ...EMPTY, isFiller: false, loop: { show: showOf(cues), opensAt: 0 } });
  const start = sky.time;
  const members = ['a', 'b', 'c'].map((guest) =>
    ask(guest, { ...LARGE, size: 4 }, undefined, salvoAt(start + 1)),
  );
  const foreseen = () => members.map((updates) => updates.findLast(({ status }) => status === 'queued').time);
  const atFirst = foreseen();
  pass(16);
  expect(members.map(firedAt)).toEqual(atFirst);
  expect(atFirst.map((time) => time - start > 10)).toEqual([false, false, true]);
});

const anyShell = fc
  .record({
    effect: fc.constantFrom(...EFFECT_NAMES.filter((effect) => !goesInVolleys(effect))),
    size: fc.constantFrom(...SIZES),
  })
  .map(({ effect, size }) => orderOf(effect, { size }));

test('in any queue, each fires when it was last told, a salvo at one tick, within the budget and after all who were ahead', () => {
  const anyOrder = fc.record({
    order: fc.constantFrom(LARGE, { ...LARGE, size: 4 }, orderOf('salute')),
    party: fc.option(fc.integer({ min: 0, max: 2 }), { freq: 2, nil: undefined }),
  });
  fc.assert(
    fc.property(fc.array(anyOrder, { minLength: 6, maxLength: 12 }), (wishes) => {
      const { sky, ask, pass } = nearlyFullSky();
      const sizes = [0, 0, 0];
      const asked = wishes.map(({ order, party }, index) => {
        const isIn = party !== undefined && ++sizes[party] <= 5;
        const salvo = isIn ? salvoAt(3 + 8 * party, `salvo ${party}`) : undefined;
        return { order, salvo, updates: ask(`guest ${index}`, order, undefined, salvo) };
      });
      sky.queues.reportPositions();
      const foreseen = asked.map(({ updates }) => updates.at(-1).time);
      while (sky.queues.waiting.length > 0) pass(5);

      const times = asked.map(({ updates }) => firedAt(updates));
      expect(times).toEqual(foreseen);
      const fired = [
        ...Array.from({ length: 5 }, () => [LARGE, 0]),
        ...asked.map(({ order }, index) => [order, times[index]]),
      ];
      for (const [index, { salvo }] of asked.entries()) {
        const now = times[index];
        const burning = fired.filter(
          ([order, time]) => time <= now && now < time + claimOf(order).seconds - 0.1,
        );
        expect(burning.reduce((sum, [order]) => sum + claimOf(order).cost, 0)).toBeLessThanOrEqual(
          SMOKE_BUDGET,
        );
        if (!salvo) continue;
        expect(now).toBeGreaterThanOrEqual(salvo.closesAt);
        for (const [ahead, other] of asked.slice(0, index).entries()) {
          if (!other.salvo) expect(times[ahead]).toBeLessThanOrEqual(now);
          if (other.salvo?.id === salvo.id) expect(times[ahead]).toBe(now);
        }
      }
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('from the bank, any salvo is seen in order from left to right, apart and within the view', () => {
  const sky = { wind: createWind(1, BREEZE), physics: PHYSICS, time: 0 };
  fc.assert(
    fc.property(fc.array(anyShell, { minLength: 1, maxLength: 8 }), (orders) => {
      const aside = chooseRow(orders, [], sky).map(({ x, z }) => x / -z);
      for (const [index, place] of aside.entries()) {
        expect(Math.abs(place)).toBeLessThan(0.7);
        if (index > 0) expect(place - aside[index - 1]).toBeGreaterThan(0.02);
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});
