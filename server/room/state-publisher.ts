import { ArraySchema } from '@colyseus/schema';
import { encodePose } from '../../shared/protocol/pose-codec.ts';
import {
  AimState,
  ChatLineState,
  DragonState,
  EventState,
  PoseState,
  ShellState,
} from '../../shared/protocol/state.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import { type Wind, shiftsSince } from '../../shared/wind/wind.ts';
import { silenced, withShownWords } from '../event/guest-words.ts';
import { isHiddenFromGuests } from '../event/log-entry.ts';
import type { SkyFlight } from '../sky/sky-flight.ts';
import type { Replica } from './replica/replica.ts';

/** A flight as it stands in the state. */
interface Entry {
  readonly state: DragonState | ShellState;
  readonly pose: PoseState;
  readonly firedAt: number;
  readonly map: { delete(key: string): boolean };
}

/** Burning dragons whose poses go out in one patch, at most. More take turns, and a page computes the poses between. */
const POSES_PER_PATCH = 12;

/** Samples between two poses of a canopy whose canister is spent, in a sky whose dragons take turns. */
const SPENT_STRIDE = 10;

/** Copies a replica's view of the event into one room's synced state. */
export class StatePublisher {
  readonly state: EventState;
  readonly #replica: Replica;
  /** By id. */
  readonly #entries = new Map<number, Entry>();
  #published: Partial<Pick<Replica, 'settings' | 'chat'> & Pick<Wind, 'shifts'>> = {};

  constructor(replica: Replica) {
    const { mean, shear, gustiness, seed } = replica.sky.wind;
    this.#replica = replica;
    this.state = new EventState().assign({
      skyId: replica.record.skyId,
      seed,
      physics: JSON.stringify(replica.sky.physics),
    });
    this.state.wind.assign({ shear, gustiness }).mean.assign(mean);
    this.publish();
  }

  publish(): void {
    const { settings, chat, sky, crowd } = this.#replica;
    const { state } = this;
    const before = this.#published;
    if (settings !== before.settings)
      state.assign({ title: settings.title, info: JSON.stringify(settings.info) });
    if (sky.wind.shifts !== before.shifts)
      state.windShifts = JSON.stringify(shiftsSince(sky.wind, sky.time - 2 * LONGEST_STAY));
    if (settings !== before.settings || chat !== before.chat) this.#publishChat();
    this.#published = { settings, chat, shifts: sky.wind.shifts };

    state.assign(crowd);
    this.#publishFlights();
    if (settings !== before.settings) this.#publishNames();
  }

  #publishChat(): void {
    const { settings, chat: lines, shownName } = this.#replica;
    const { chat } = this.state;
    const gone = new Set(chat.keys());
    for (const said of settings.info.chat === 'off' ? [] : lines) {
      const key = String(said.id);
      const line = (chat.get(key) ?? new ChatLineState()).assign({
        ...said,
        name: shownName(said.name) ?? '',
      });
      if (!gone.delete(key)) chat.set(key, line);
    }
    for (const key of gone) chat.delete(key);
  }

  #publishFlights(): void {
    const { state } = this;
    const { sky } = this.#replica;
    // After a takeover, the new leader's sky may be a tick behind the one that was shown.
    state.time = Math.max(state.time ?? 0, sky.time);

    // A leader that was cut off may have shown a launch that it never stored, and whose id is now another's.
    const flights = new Map(sky.flights.map((flight) => [flight.launch.id, flight]));
    for (const [id, { firedAt, map }] of this.#entries) {
      if (flights.get(id)?.launch.time === firedAt) continue;
      map.delete(String(id));
      this.#entries.delete(id);
    }

    const isBurning = (flown: SkyFlight): boolean => flown.hasCanopy && sky.time < flown.burnOutAt;
    const stride = Math.ceil(sky.flights.filter(isBurning).length / POSES_PER_PATCH);

    for (const flown of sky.flights) {
      if (!flown.isShown) continue;
      const { state: entry, pose } = this.#entries.get(flown.launch.id) ?? this.#add(flown);
      const { synced } = flown;
      // A flight that is being flown again, through a change of wind that was read late, starts from its firing.
      if (pose.sample >= synced.sample) continue;
      const turn = stride > 1 && flown.hasCanopy ? (isBurning(flown) ? stride : SPENT_STRIDE) : 1;
      if (flown.flight.landedAt === Infinity && synced.sample < pose.sample + turn && !isTurn(flown, turn))
        continue;
      pose.sample = synced.sample;
      encodePose(pose, synced.pose);
      if (flown.flight.landedAt < Infinity) entry.landedAt = flown.flight.landedAt;
    }
  }

  /** A name or a message comes and goes with the host's verdict, even in flight. */
  #publishNames(): void {
    for (const flown of this.#replica.sky.flights) {
      const state = flown.firer.source !== 'cue' && this.#entries.get(flown.launch.id)?.state;
      if (!state) continue;
      const shown = this.#asShown(flown);
      if ('pose' in state) Object.assign(state.launch, { name: shown.name, message: shown.message });
      else state.launch = JSON.stringify(shown);
    }
  }

  #asShown({ launch, firer: { guest } }: SkyFlight): Launch {
    const { muted, shownName } = this.#replica;
    return guest !== undefined && muted.has(guest) ? silenced(launch) : withShownWords(launch, shownName);
  }

  #add(flown: SkyFlight): Entry {
    const { launch, hasCanopy, firer } = flown;
    const shown = this.#asShown(flown);
    const { dragons } = this.state;
    const shells = isHiddenFromGuests(firer) ? this.state.rehearsal : this.state.shells;
    let entry: Entry;
    if (hasCanopy && !isHiddenFromGuests(firer)) {
      const state = createDragonState(shown);
      entry = { state, pose: state.pose, firedAt: launch.time, map: dragons.set(String(launch.id), state) };
    } else {
      const state = new ShellState().assign({ launch: JSON.stringify(shown) });
      entry = { state, pose: state, firedAt: launch.time, map: shells.set(String(launch.id), state) };
    }
    if (firer.source === 'guest') entry.state.isByGuest = true;
    this.#entries.set(launch.id, entry);
    return entry;
  }
}

/** Dragons that were fired together have their turns in different patches. */
function isTurn({ launch, synced }: SkyFlight, stride: number): boolean {
  return (synced.sample + launch.id) % stride === 0;
}

function createDragonState({ origin, colors = [], aim, lines, ...plain }: Launch): DragonState {
  const state = new DragonState();
  state.launch.assign(plain).origin.assign(origin);
  state.launch.colors.push(...colors);
  if (aim) state.launch.aim = new AimState().assign(aim);
  if (lines) state.launch.lines = new ArraySchema(...lines);
  return state;
}
