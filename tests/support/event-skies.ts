import { firstRecord, stagingOf } from '../../server/event/record.ts';
import { EventSky } from '../../server/sky/event-sky.ts';
import { Programme } from '../../server/sky/programme.ts';
import { orderOf } from '../../shared/effects/order.ts';
import { scheduleOf } from '../../shared/show/schedule.ts';
import { EMPTY_SHOW } from '../../shared/show/show.ts';

/** An event's sky with no server around it. Its log is a list, and its clock stands still until `pass`. */
export function openSky(event) {
  let now = 0;
  const log = [];
  const record = firstRecord(event, now);
  const show = event.programme?.show ?? EMPTY_SHOW;
  const listeners = new Map();
  const sky = new EventSky({ record, entries: [], turns: [], tick: 0, nextId: 1 }, () => now, {
    keep({ entries = [] }, onKept) {
      log.push(...entries);
      onKept?.();
    },
    tell: (ticket, update) => listeners.get(ticket)(update),
    isSigned: () => true,
  });
  sky.play(new Programme(scheduleOf(show), stagingOf(record, show), record.isFiller));
  sky.catchUp();

  return {
    sky,
    log,
    pass(seconds) {
      now += seconds;
      sky.catchUp();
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
