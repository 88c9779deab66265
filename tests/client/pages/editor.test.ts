import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { ApiError } from '../../../client/network/host-client.ts';
import { Draft } from '../../../client/pages/host/editor/draft.ts';
import { Layout } from '../../../client/pages/host/editor/layout.ts';
import { comesDown, landingOf, previewLogOf } from '../../../client/network/feed/preview-log.ts';
import { Saver } from '../../../client/pages/host/editor/saver.ts';
import { writeShowJson } from '../../../shared/show/files/show-json.ts';
import { fan, sequence } from '../../../shared/show/patterns.ts';
import { scheduleOf } from '../../../shared/show/schedule.ts';
import { EMPTY_SHOW, SHOW_LIMITS, cueOf, showOf } from '../../../shared/show/show.ts';
import { createWind } from '../../../shared/wind/wind.ts';

const placesOf = ({ show }) => show.cues.map(({ time, position: [x] }) => `${time}@${x}`);

describe('a draft', () => {
  test('moves, copies and pastes a selection in its shape, and undoes and redoes each step', () => {
    const draft = new Draft(() => {});
    draft.add(2, [-60, 0, 0]);
    draft.add(5, [0, 0, 0]);
    draft.select(draft.show.cues);
    draft.move(-9, 9);
    expect(placesOf(draft)).toEqual(['0@0', '3@60']);
    draft.copy();
    draft.paste(10);
    draft.revise(() => ({ size: 4 }));
    expect(draft.show.cues.map(({ time, size }) => [time, size])).toEqual([
      [0, 2.5],
      [3, 2.5],
      [10, 4],
      [13, 4],
    ]);

    for (let step = 0; step < 3; step++) draft.undo();
    expect(placesOf(draft)).toEqual(['2@-60', '5@0']);
    draft.redo();
    draft.remove();
    draft.redo();
    expect(placesOf(draft)).toEqual([]);
  });

  test('makes fans and sequences, and refuses to pass the limit', () => {
    const cue = cueOf(4, 'streamer');
    expect(fan(cue, 3, 40).map(({ aim }) => aim?.x)).toEqual([-0.364, undefined, 0.364]);
    expect(
      placesOf({
        show: {
          cues: sequence(
            cue,
            [
              [-30, 0, 0],
              [30, 0, 0],
            ],
            0.25,
          ),
        },
      }),
    ).toEqual(['4@-30', '4.25@30']);

    const onFull = vi.fn();
    const draft = new Draft(onFull);
    draft.reset(showOf(Array(SHOW_LIMITS.cues).fill(cue)));
    draft.add(1);
    expect([draft.show.cues.length, onFull.mock.calls.length]).toEqual([SHOW_LIMITS.cues, 1]);
  });

  test('lanes share the height, however many there are', () => {
    const cues = Array.from({ length: 300 }, (_, x) => cueOf(x, 'salute', { position: [x, 0, 0] }));
    const layout = new Layout(showOf(cues), 20, 0, 200);
    expect(layout.pointOf(cues.at(-1)).y).toBeLessThan(200);
    expect(layout.cuesIn(layout.pointOf(cues[150]), layout.pointOf(cues[150]))).toEqual([cues[150]]);
  });

  test('the selection grows from the keyboard, and its cues paste into another number', () => {
    const [draft, other] = [new Draft(() => {}), new Draft(() => {})];
    draft.reset(showOf([1, 4, 9].map((time) => cueOf(time, 'salute'))));
    draft.selectNeighbour(1);
    expect(draft.passage).toBeUndefined();
    draft.selectNeighbour(1, { adds: true });
    expect(draft.passage).toEqual({ from: 1, to: 4 });
    draft.copy();
    other.paste(10);
    expect(other.show.cues.map(({ time }) => time)).toEqual([10, 13]);
  });

  test('snaps to a marker close by, and else to a tenth of a second', () => {
    const layout = new Layout(showOf([], [3.217]), 20, 0, 200);
    expect([layout.snap(3.5, true), layout.snap(3.52, false), layout.snap(4.04, true)]).toEqual([
      3.217, 3.5, 4,
    ]);
  });
});

test('canopies land downwind, and further in more wind', () => {
  const [calm, breezy] = [0, 3].map((z) => {
    const log = previewLogOf(scheduleOf(showOf([cueOf(5, 'dragon'), cueOf(6, 'salute')])), { x: 0, z });
    return log.launches
      .filter(comesDown)
      .map((launch) => landingOf(launch, createWind(log.seed, log.wind)).z);
  });
  expect([calm.length, Math.abs(calm[0] + 87) < 20, breezy[0] > 0]).toEqual([1, true, true]);
});

const wait = () => vi.advanceTimersByTimeAsync(4000);

async function openEditors() {
  const server = { text: writeShowJson(EMPTY_SHOW), revision: 0, fault: undefined };
  async function call(method, _path, body, headers) {
    if (method === 'GET') return new Response(server.text, { headers: { ETag: `"${server.revision}"` } });
    if (server.fault === 'full') throw new ApiError(507, 'Not saved: the disk is full.');
    if (headers['If-Match'] !== `"${server.revision}"`) throw new ApiError(412, '');
    Object.assign(server, { text: body, revision: server.revision + 1 });
    if (server.fault === 'no answer') throw new ApiError(0, '');
    return Response.json({ revision: server.revision });
  }

  const editors = [0, 1].map(() => {
    const draft = new Draft(() => {});
    const saver = new Saver({ call }, '/show', draft);
    return { draft, saver, status: () => saver.store.getState().status };
  });
  await Promise.all(editors.map(({ saver }) => saver.receive(0)));
  return { server, editors, times: () => JSON.parse(server.text).cues.map(({ time }) => time) };
}

describe('saving', () => {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
  afterEach(() => void vi.useRealTimers());

  test("an idle editor follows the other's saves, and cannot undo over them", async () => {
    const {
      editors: [one, other],
      times,
    } = await openEditors();
    one.draft.add(1);
    await wait();
    await other.saver.receive(1);
    other.draft.add(2);
    await wait();
    await one.saver.receive(2);
    one.draft.undo();
    await wait();
    expect([times(), placesOf(one.draft), one.status(), other.status()]).toEqual([
      [1, 2],
      ['1@0', '2@0'],
      'saved',
      'saved',
    ]);
  });

  test.each([
    ['mine', [2, 3]],
    ['theirs', [1]],
  ])('two edits at once are a conflict, until %s wins', async (winner, expected) => {
    const {
      editors: [one, other],
      times,
    } = await openEditors();
    one.draft.add(1);
    other.draft.add(2);
    await wait();
    other.draft.add(3);
    await other.saver.receive(1);
    await wait();
    expect([times(), other.status()]).toEqual([[1], 'conflict']);

    await other.saver.settle(winner);
    await wait();
    expect([times(), other.draft.show.cues.map(({ time }) => time), other.status()]).toEqual([
      expected,
      expected,
      'saved',
    ]);
  });

  test.each(['full', 'no answer'])(
    'with the fault "%s" it never says saved, and saves once that is mended',
    async (fault) => {
      const {
        server,
        editors: [one],
        times,
      } = await openEditors();
      server.fault = fault;
      one.draft.add(1);
      await vi.advanceTimersByTimeAsync(1000);
      expect(one.status()).toBe('failed');
      server.fault = undefined;
      one.draft.add(2);
      await wait();
      expect([times(), one.status()]).toEqual([[1, 2], 'saved']);
    },
  );
});
