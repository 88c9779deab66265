import { timetable } from '../../../shared/flight/timetable.ts';
import { recipeOf } from '../../../shared/flight/firing.ts';
import type { Replay } from '../../../shared/protocol/event-info.ts';
import type { Launch } from '../../../shared/sky/log.ts';
import { Playback } from './playback.ts';

/** Seconds before the firing, in which the camera is still on the bank. */
const LEAD_IN = 1.5;

/**
 * Seconds after it has gone out. They end while the camera still follows it, so that the last picture is of it. A
 * dragon's ends early, before the camera has come down among the banners.
 */
const TAILS = { canopies: -3, comet: 1, shell: 2.5, figure: 6.5 } as const;

/** One shell's recording, from just before its firing. */
export class FireworkReplay extends Playback {
  /** The one for the camera to follow: of a flock, the middle. */
  readonly subject: Launch;

  constructor(replay: Replay, clock?: () => number) {
    const { launches, physics } = replay.log;
    const subject = launches[launches.length >> 1];
    const from = Math.max(0, subject.time - LEAD_IN);
    const to = timetable(subject, physics).burnOutAt + TAILS[recipeOf(subject, physics).body];
    super(replay, { seconds: to - from, timeAt: (position) => from + position }, clock);
    this.subject = subject;
  }
}
