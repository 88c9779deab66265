import { recipeOf } from '../../shared/flight/firing.ts';
import type { Physics } from '../../shared/flight/physics.ts';
import { timetable } from '../../shared/flight/timetable.ts';
import { vec3 } from '../../shared/math/vector.ts';
import { CONTEST_LIMITS, type ContestShell, REVEALED_AFTER } from '../../shared/protocol/contest.ts';
import { scheduleOf } from '../../shared/show/schedule.ts';
import { cueOf, riseOf, showOf } from '../../shared/show/show.ts';
import { startingAt } from '../../shared/show/transport.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { launchesFor, orderOf } from '../../shared/sky/order.ts';
import { type Contest, type Entry, type StoredRound, VOTING_SECONDS, afterRound } from '../event/contest.ts';
import { ShowPlayer, costBySecond } from './show-player.ts';

/** It sets the scale for the votes. */
const STANDARD_SHELL: ContestShell = orderOf('chrysanthemum', { colors: ['yellow', 'red'], size: 3 });

/** Metres across, for each shell of an entry. They are the same for all entrants, and no shell bursts in the last one's smoke. */
const SITES = [10, -55, 45, -85, -20];

/** Seconds between two bursts. It is longer than any rise. */
const BURST_INTERVAL = 6;

/** Seconds from a round's call to its first firing, at least. The winner's has the results first. */
const ANNOUNCING = { standard: 8, entry: 8, winner: REVEALED_AFTER[0] + 4 };

/** Seconds after the last burst until a shell, or a dragon, has been seen. */
const SEEING = { shell: 6, canopies: 14 };

/** Seconds from then until the round's end, at least: a breath, the votes, and a last look at the results. */
const CLOSING = { standard: 2, entry: VOTING_SECONDS, winner: 20 };

/** Seconds after a dragon has burnt out until its smoke is a faint haze, well downwind. Other smoke ages faster, by its haste. */
const CLEARING = 45;

/** The sky time from which a launch's smoke is no longer in the way. */
export function clearedAt(launch: Launch, physics: Physics): number {
  return timetable(launch, physics).burnOutAt + CLEARING / recipeOf(launch, physics).haste;
}

/** When and under what sky a round is called. */
export interface Call {
  readonly time: number;
  /** Sky time from which the sky is clear of all that is in it. */
  readonly clearAt: number;
  readonly physics: Physics;
}

type Subject = Pick<StoredRound, 'kind' | 'entry' | 'guest' | 'place' | 'title' | 'name'>;

export function roundOf(subject: Subject, shells: readonly ContestShell[], call: Call): StoredRound {
  const { time: calledAt, physics } = call;
  const firesAt = Math.max(calledAt + ANNOUNCING[subject.kind], call.clearAt);
  const firstBurst = firesAt - calledAt + riseOf(shells[0], physics);
  const cues = shells.map((shell, index) =>
    cueOf(firstBurst + BURST_INTERVAL * index, shell.effect, {
      ...shell,
      position: [SITES[index % CONTEST_LIMITS.shells], 0, 0],
    }),
  );

  let [flownAt, clearAt] = [0, 0];
  for (const cue of cues) {
    const burstAt = calledAt + cue.time;
    const [launch] = launchesFor(cue, 0, burstAt - riseOf(cue, physics), vec3());
    const isFlower = recipeOf(cue, physics).body === 'shell';
    flownAt = Math.max(flownAt, burstAt + (isFlower ? SEEING.shell : SEEING.canopies));
    clearAt = Math.max(clearAt, clearedAt(launch, physics));
  }
  // No round follows the winner's.
  const nextCall = subject.kind === 'winner' ? 0 : clearAt - ANNOUNCING.entry;
  const endsAt = Math.max(flownAt + CLOSING[subject.kind], nextCall);
  return { ...subject, calledAt, firesAt, flownAt, endsAt, cues };
}

/** The contest with its next round called: the standard shell, or the first entry that has not flown. Nothing if all have. */
export function withNextRound(
  before: Contest,
  entryOf: (id: string) => Entry | undefined,
  call: Call,
): Contest | undefined {
  const contest = afterRound(before, call.time);
  if (!contest.hasOpened)
    return { ...contest, round: roundOf({ kind: 'standard', title: '', name: '' }, [STANDARD_SHELL], call) };

  const entries = contest.order.flatMap((id) => entryOf(id) ?? []);
  const index = entries.findIndex(({ id }) => !contest.flown.includes(id));
  if (index < 0) return undefined;
  const { id, guest, title, name, shells } = entries[index];
  const round = roundOf({ kind: 'entry', entry: id, guest, place: index + 1, title, name }, shells, call);
  return { ...contest, round };
}

export function playerOf({ cues, calledAt }: StoredRound, physics: Physics): ShowPlayer {
  const schedule = scheduleOf(showOf(cues), physics);
  return new ShowPlayer(
    { ...schedule, cost: costBySecond(schedule) },
    { transport: startingAt(calledAt) },
    { isContest: true },
  );
}
