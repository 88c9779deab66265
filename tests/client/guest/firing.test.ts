import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { en } from '../../../client/base/text/en.ts';
import { ja } from '../../../client/base/text/ja.ts';
import { otherPagesEn } from '../../../client/base/text/other-pages-en.ts';
import { otherPagesJa } from '../../../client/base/text/other-pages-ja.ts';
import {
  readChoice,
  withColorToggled,
  withEffect,
  withLines,
  withShape,
} from '../../../client/guest/choice.ts';
import { FiringControl } from '../../../client/guest/firing-control.ts';
import { readOrder } from '../../../server/room/requests.ts';
import { EFFECT_NAMES } from '../../../shared/effects/catalogue.ts';
import { COLOR_NAMES } from '../../../shared/effects/colors.ts';
import { staircase } from '../../../shared/flight/lines.ts';
import { orderOf } from '../../../shared/sky/order.ts';

const expectAccepted = (choice) =>
  expect(readOrder(choice)).toMatchObject({ effect: choice.effect, colors: choice.colors });

describe('a choice', () => {
  test('is one that the server takes, after any run of taps', () => {
    const taps = fc.array(fc.constantFrom(...EFFECT_NAMES, ...COLOR_NAMES), { size: 'medium' });
    const property = fc.property(taps, (names) => {
      let choice = readChoice(undefined);
      for (const name of names) {
        choice = COLOR_NAMES.includes(name) ? withColorToggled(choice, name) : withEffect(choice, name);
        expectAccepted(choice);
      }
    });
    fc.assert(property, { seed: 1 });
  });

  test('comes back from storage as it was, and as a valid one from any rubbish', () => {
    const choice = withLines(withEffect({ ...readChoice(undefined), size: 4 }, 'dragons'), staircase(-3));
    expect(readChoice(JSON.parse(JSON.stringify(choice)))).toEqual(choice);
    const drawn = withShape(choice, {
      strokes: [
        [0, 0, 100, 100],
        [5, 5],
      ],
    });
    expect(readChoice(JSON.parse(JSON.stringify(drawn)))).toEqual(drawn);
    expectAccepted(withEffect(drawn, 'peony'));

    const fields = ['effect', 'colors', 'size', 'spin', 'lines', 'strokes'].map((name) => [
      name,
      fc.oneof(fc.jsonValue(), fc.constant(choice[name]), fc.constant(drawn[name])),
    ]);
    const rubbish = fc.oneof(fc.jsonValue(), fc.record(Object.fromEntries(fields)));
    fc.assert(
      fc.property(rubbish, (stored) => void expectAccepted(readChoice(stored))),
      { seed: 1 },
    );
  });
});

function openControl() {
  const sent = [];
  const control = new FiringControl(
    { now: () => 100, launch: (order, answer) => sent.push({ order, answer }) },
    () => {},
  );
  return { control, sent };
}

describe('the firing control', () => {
  test('sends one order for two quick presses, and counts down to its turn', () => {
    const { control, sent } = openControl();
    control.fire(orderOf('willow'));
    control.fire(orderOf('willow'));
    sent[0].answer({ status: 'queued', position: 2, time: 112 });
    expect([sent.length, control.wait, control.describe()]).toEqual([
      1,
      12,
      'The sky is full. You are number 2 in the queue.',
    ]);

    sent[0].answer({ status: 'launched', dragonId: 9, time: 112 });
    expect([control.wait, control.describe()]).toEqual([
      undefined,
      'Launched! Look for your lime and green willow.',
    ]);
  });

  test('lets a guest fire while their drawing waits, and makes no trouble of replacing it', () => {
    const { control, sent } = openControl();
    const held = { status: 'queued', position: 1, time: 100, heldBy: 'approval' };
    control.fire(orderOf('shape', { strokes: [[0, 0, 9, 9]] }));
    sent[0].answer(held);
    expect([control.canFire, control.firesStreamers, control.wait]).toEqual([true, false, undefined]);
    expect(control.describe()).toMatch(/once the host approves/);

    control.fire(orderOf('shape', { strokes: [[9, 0, 0, 9]] }));
    sent[0].answer({ status: 'refused', code: 'withdrawn' });
    sent[1].answer(held);
    expect(control.isInTrouble).toBe(false);

    control.fire(orderOf('dragon'));
    sent[2].answer({ status: 'queued', position: 2, time: 112 });
    sent[1].answer({ status: 'refused', code: 'drawing-declined' });
    expect([control.wait, control.describe()]).toEqual([
      12,
      'Not fired. The host did not accept that drawing.',
    ]);
  });

  test('sends one streamer ahead of a long wait, and more when asked', () => {
    const { control, sent } = openControl();
    control.fire(orderOf('dragon', { colors: ['blue'], name: 'Hana' }));
    sent[0].answer({ status: 'queued', position: 30, time: 200 });
    sent[1].answer({ status: 'launched', dragonId: 4, time: 100 });
    sent[0].answer({ status: 'queued', position: 29, time: 200 });
    expect(sent).toHaveLength(2);

    control.fire(orderOf('dragon'));
    expect(sent.slice(1).map(({ order }) => order)).toMatchObject([
      { effect: 'streamer', colors: ['blue'], name: 'Hana' },
      { effect: 'streamer' },
    ]);
    expect(control.wait).toBe(100);
  });

  test('sends nothing unasked for a salvo, and makes no trouble of backing out', () => {
    const { control, sent } = openControl();
    for (let press = 0; press < 2; press++) control.fireTogether(orderOf('dragon'), true);
    sent[0].answer({ status: 'queued', position: 30, time: 200, salvo: 's1' });
    expect(sent).toMatchObject([{ order: { together: true } }]);
    expect(control.describe()).toBe('You fire together with your friends.');
    sent[0].answer({ status: 'refused', code: 'withdrawn' });
    expect([control.isInTrouble, control.canFire, control.wait]).toEqual([false, true, undefined]);
  });

  test('keeps a waiting shell when its guest tries to join a salvo too', () => {
    const { control, sent } = openControl();
    control.fire(orderOf('dragon'));
    sent[0].answer({ status: 'queued', position: 2, time: 110 });
    control.fireTogether(orderOf('dragon'), 's1');
    expect([sent.length, control.wait, control.describe()]).toEqual([
      1,
      10,
      expect.stringContaining('already'),
    ]);
  });
});

const blanksOf = (texts) =>
  Object.entries(texts).map(([key, text]) => [
    key,
    typeof text === 'string' ? (text.match(/{{\w+}}/g) ?? []).toSorted() : blanksOf(text),
  ]);

test('English and Japanese have the same sentences, with the same blanks', () => {
  expect(blanksOf({ ...ja, ...otherPagesJa })).toEqual(blanksOf({ ...en, ...otherPagesEn }));
});
