import type { ColorName } from '../../../shared/effects/colors.ts';
import { hash } from '../../../shared/math/random.ts';
import { isBeforeShow, isShowOn } from '../../../shared/protocol/event-info.ts';
import { CORKSCREW, launchesFor, orderOf } from '../../../shared/sky/order.ts';
import { skyOf, trackOf } from '../../../shared/sky/replay.ts';
import { MORTARS } from '../../../shared/sky/venue.ts';
import { type DragonView, LONGEST_STAY } from '../../../shared/sky/view.ts';
import type { EventConnection } from '../connection.ts';
import type { LiveSky } from '../live-sky.ts';

/** Seconds between two dragons, and before the start time at which the last goes up. */
const INTERVAL = 11;
const CLEAR_BEFORE_START = 75;

/** With so many real dragons burning, none is added. */
const ENOUGH_DRAGONS = 4;

/** Above any id that a server gives. */
const FIRST_ID = 2 ** 31;

const COLORS: readonly ColorName[] = ['red', 'yellow', 'turquoise', 'magenta', 'lime', 'orange', 'purple'];

/** The first row, which is nearest. A step of five goes through all twelve, and never to a neighbour. */
const mortarOf = (turn: number) => MORTARS[(3 + 5 * turn) % 12];

/**
 * A live sky as a viewer draws it. Until the show begins it has a few dragons more, for those who come early. Every page
 * works out the same ones from the seed and the time, so they cost the server nothing and are in no log.
 */
export function withWarmUp(live: LiveSky, connection: Pick<EventConnection, 'info' | 'onState'>): LiveSky {
  let added: readonly DragonView[] = [];
  let joined = { real: live.dragons, added };
  let { epoch } = live;
  let nextTurn = 0;
  let clearings = 0;

  const stop = connection.onState(follow);
  const sky = {
    ...live,
    isShowOn: false,
    dispose() {
      stop();
      live.dispose();
    },
  };

  function dragonOf(turn: number): readonly DragonView[] {
    const { wind, physics } = live;
    const color = COLORS[(hash(wind.seed, 0) + turn) % COLORS.length];
    const order = orderOf('dragon', { colors: [color], spin: turn % 2 ? -CORKSCREW : CORKSCREW });
    const [launch] = launchesFor(order, FIRST_ID + turn, turn * INTERVAL, mortarOf(turn));
    // As a guest's, so that the director leaves it once the show is on.
    return skyOf(wind, [Object.assign(trackOf(launch, wind, physics), { isByGuest: true })]).dragons;
  }

  function isWanted(time: number): boolean {
    const burning = live.dragons.filter(({ firedAt, burnOutAt }) => firedAt < time && time < burnOutAt);
    const { start } = connection.info;
    return burning.length < ENOUGH_DRAGONS && time < (start?.time ?? Infinity) - CLEAR_BEFORE_START;
  }

  function follow(): void {
    const now = live.newestTime;
    if (live.epoch !== epoch) [epoch, added, nextTurn] = [live.epoch, [], 0];
    // A contest needs a clear sky. With a new epoch, the smoke is laid anew without them.
    if (added.length > 0 && connection.info.contest?.round) [added, clearings] = [[], clearings + 1];
    if (added.length > 0 && added[0].firedAt < now - LONGEST_STAY) added = added.slice(1);

    nextTurn = Math.max(nextTurn, Math.ceil((now - LONGEST_STAY) / INTERVAL));
    for (; nextTurn * INTERVAL < now; nextTurn++)
      if (isBeforeShow(connection.info, now) && isWanted(nextTurn * INTERVAL))
        added = [...added, ...dragonOf(nextTurn)];

    // Those who read a sky take a new list for a change.
    const isSame = live.dragons === joined.real && added === joined.added;
    const dragons = isSame ? sky.dragons : [...live.dragons, ...added];
    joined = { real: live.dragons, added };
    Object.assign(sky, live, {
      dragons,
      epoch: epoch + clearings,
      isShowOn: isShowOn(connection.info, now),
      dispose: sky.dispose,
    });
  }

  follow();
  return sky;
}
