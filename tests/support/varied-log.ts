import { EFFECT_NAMES } from '../../shared/effects/catalogue.ts';
import { createLog } from '../../shared/sky/log.ts';
import { launchesFor, orderOf } from '../../shared/sky/order.ts';
import { BREEZE, dropOf, launchOf } from './flights.ts';

/** Five dragons in gusts, and then every effect. */
export const VARIED_LOG = createLog(2022, { ...BREEZE, gustiness: 0.8 }, [
  launchOf({ id: 1, spin: 4.2 }),
  launchOf({ id: 2, time: 1.5, spin: -5 }),
  launchOf({ id: 3, time: 7.1, spin: 0 }),
  launchOf({ id: 4, time: 60, spin: 2.7, rig: 'ribbon' }),
  dropOf({ id: 5, time: 86_400.1, spin: 4.8 }),
  ...EFFECT_NAMES.flatMap((effect, index) => {
    const order = orderOf(effect, {
      size: 4,
      aim: { x: 0.2, z: -0.1 },
      lines: [9, 30, 2, 0, -7, -20, -31, 5],
    });
    return launchesFor(order, 10 * (index + 1), 90_000, { x: 0, y: 0, z: 0 });
  }),
]);
