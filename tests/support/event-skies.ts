import { summaryOf } from '../../server/event/programme.ts';
import { firstRecord, stagingOf } from '../../server/event/record.ts';
import { ShowPlayer, costBySecond } from '../../server/show/show-player.ts';
import { tickAt } from '../../server/sky/catch-up.ts';
import { EventSky } from '../../server/sky/event-sky.ts';
import { scheduleOf } from '../../shared/show/schedule.ts';
import { EMPTY_SHOW } from '../../shared/show/show.ts';
import { orderOf } from '../../shared/sky/order.ts';

/** An event's sky with no server around it. Its log is a list, and its clock stands still until `pass`. */
export function openSky(event, settings = {}) {
  let now = 0;
  const log = [];
  const first = firstRecord(event, now);
  const record = { ...first, settings: { ...first.settings, ...settings } };
  const show = event.loop?.show ?? EMPTY_SHOW;
  const listeners = new Map();
  const absences = new Map();
  const skyTime = () => now - record.epoch;
  const sky = new EventSky({ record, entries: [], orders: [], tick: 0, nextId: 1 }, skyTime, {
    store({ entries = [] }, onStored) {
      log.push(...entries);
      onStored?.();
    },
    report: (submission, update) => listeners.get(submission)(update),
    onFired() {},
    absenceOf: (guest) => absences.get(guest),
    mayShowName: () => true,
    judgeDrawing: () => 'allowed',
  });
  function pass(seconds) {
    now += seconds;
    sky.advance(tickAt(skyTime()), Infinity);
  }
  const schedule = scheduleOf(show);
  const scheduled = { ...schedule, cost: costBySecond(schedule) };
  sky.play(new ShowPlayer(scheduled, stagingOf(record, summaryOf(show)), record));
  pass(0);

  return {
    sky,
    log,
    pass,
    disconnect: (guest, absence = { wasBrief: false }) => absences.set(guest, absence),
    reconnect(guest) {
      absences.delete(guest);
      sky.queues.restorePositions(guest);
    },
    /** Gives the answers, as a list that goes on growing. */
    ask(guest, order = orderOf('dragon', { name: guest }), onUpdate = (_update) => {}, salvo = undefined) {
      const updates = [];
      const submission = { guest, key: `${listeners.size}`, order, salvo };
      listeners.set(submission, (update) => (updates.push(update), onUpdate(update)));
      sky.queues.add(submission);
      return updates;
    },
  };
}
