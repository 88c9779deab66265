import { firstRecord, stagingOf, summaryOf } from '../../server/event/record.ts';
import { tickAt } from '../../server/sky/catch-up.ts';
import { EventSky } from '../../server/sky/event-sky.ts';
import { Programme, costBySecond } from '../../server/sky/programme.ts';
import { scheduleOf } from '../../shared/show/schedule.ts';
import { EMPTY_SHOW } from '../../shared/show/show.ts';
import { orderOf } from '../../shared/sky/order.ts';

/** An event's sky with no server around it. Its log is a list, and its clock stands still until `pass`. */
export function openSky(event, settings = {}) {
  let now = 0;
  const log = [];
  const first = firstRecord(event, now);
  const record = { ...first, settings: { ...first.settings, ...settings } };
  const show = event.programme?.show ?? EMPTY_SHOW;
  const listeners = new Map();
  const absences = new Map();
  const skyTime = () => now - record.epoch;
  const sky = new EventSky({ record, entries: [], turns: [], tick: 0, nextId: 1 }, skyTime, {
    keep({ entries = [] }, onKept) {
      log.push(...entries);
      onKept?.();
    },
    tell: (ticket, update) => listeners.get(ticket)(update),
    onFired() {},
    absenceOf: (guest) => absences.get(guest),
    isSigned: () => true,
  });
  function pass(seconds) {
    now += seconds;
    sky.advance(tickAt(skyTime()), Infinity);
  }
  const schedule = scheduleOf(show);
  const scheduled = { ...schedule, cost: costBySecond(schedule) };
  sky.play(new Programme(scheduled, stagingOf(record, summaryOf(show)), record.isFiller));
  pass(0);

  return {
    sky,
    log,
    pass,
    disconnect: (guest, absence = { wasBrief: false }) => absences.set(guest, absence),
    reconnect(guest) {
      absences.delete(guest);
      sky.welcomeBack(guest);
    },
    /** Gives the answers, as a list that goes on growing. */
    ask(guest, order = orderOf('dragon', { name: guest }), hear = (_update) => {}) {
      const updates = [];
      const ticket = { guest, key: `${listeners.size}`, order };
      listeners.set(ticket, (update) => (updates.push(update), hear(update)));
      sky.request(ticket);
      return updates;
    },
  };
}
