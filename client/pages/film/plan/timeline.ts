import type { Staging } from '../../../../shared/protocol/event-info.ts';
import { SMOKE_LIFETIME } from '../../../../shared/sky/view.ts';
import { Playback } from '../../../network/feed/playback.ts';
import type { Part, Recording } from './recording.ts';
import { SHORTEST, type Settings } from './settings.ts';
import { showClockOf } from './show-clock.ts';

export const FRAME_RATE = 30;

/** Seconds for which the title card shows, before the show begins. */
export const TITLE_SECONDS = 4;

/** Maps the seconds of a video to those of a recording. */
export interface Timeline {
  readonly recording: Recording;
  /** Their positions are seconds of the video. */
  readonly chapters: readonly Part[];
  readonly frames: number;
  readonly seconds: number;
  /** A range has no title card, no captions and no fade. */
  readonly hasTitles: boolean;
  /** Sky time. Before the first position it runs on without a cut. */
  timeAt(second: number): number;
}

type Range = Pick<Settings, 'number' | 'from' | 'to'>;

/** The positions of what is chosen, and its first part. */
function boundsOf(recording: Recording, number: string | undefined) {
  const part = recording.parts.find(({ id }) => id === number);
  const start = part?.position ?? recording.start;
  const end = part ? part.position + part.seconds : recording.end;
  return { start, end, first: part ?? recording.opening };
}

/** The show time at which what is chosen ends. */
export function lastSecondOf(recording: Recording, number: string | undefined): number {
  const { end, first } = boundsOf(recording, number);
  return first ? showClockOf(recording, first).seconds + end - (first.position + first.seconds) : 0;
}

/** Undefined if there is nothing to film. A range may run past the end, for as long as smoke lasts. */
export function timelineOf(whole: Recording, { number, from, to }: Range): Timeline | undefined {
  const recording = number !== undefined && whole.alone ? whole.alone(number) : whole;
  const { start, end, first } = boundsOf(recording, number);
  if (!first) return undefined;
  const parts = recording.parts.filter(({ position }) => position >= first.position && position < end - 1e-6);
  const shiftedBy = (seconds: number) =>
    parts.map((part) => ({ ...part, position: part.position + seconds }));

  if (from === undefined && to === undefined) {
    return {
      ...lasting(TITLE_SECONDS + end - start),
      recording,
      chapters: shiftedBy(TITLE_SECONDS - start),
      hasTitles: true,
      timeAt: (second) => {
        const shown = second - TITLE_SECONDS;
        return recording.timeAt(start + Math.max(0, shown)) + Math.min(0, shown);
      },
    };
  }

  const last = lastSecondOf(recording, number);
  const [begins, ends] = [from ?? 0, Math.min(to ?? last, last + SMOKE_LIFETIME)];
  if (begins < 0 || begins >= last || ends - begins < SHORTEST / 2) return undefined;

  // After the first part come the recording's own positions, with their cuts.
  const clock = showClockOf(recording, first);
  const shift = clock.seconds - begins - (first.position + first.seconds);
  return {
    ...lasting(ends - begins),
    recording,
    chapters: shiftedBy(shift).with(0, { ...first, position: -Infinity }),
    hasTitles: false,
    timeAt: (second) =>
      parts.length > 1 && begins + second > clock.seconds
        ? recording.timeAt(second - shift)
        : clock.timeAt(begins + second),
  };
}

function lasting(seconds: number): Pick<Timeline, 'frames' | 'seconds'> {
  const frames = Math.max(1, Math.round(seconds * FRAME_RATE));
  return { frames, seconds: frames / FRAME_RATE };
}

export interface Moment {
  /** One object, which each later moment changes. Its `epoch` rises at a cut. */
  readonly sky: Playback['sky'];
  readonly time: number;
  readonly staging: Staging;
}

/** Plays a timeline from the second `first` on, under a clock that moves only when it is asked for a second. */
export function stepThrough(timeline: Timeline, first: number): (second: number) => Moment {
  let elapsed = 0;
  const timeMap = {
    seconds: Infinity,
    // By these the director knows when to ignore what guests fire.
    chapters: timeline.chapters.map((part) => ({ ...part, position: part.position - first })),
    timeAt: (position: number) => timeline.timeAt(first + position),
  };
  const playback = new Playback(timeline.recording.replay, timeMap, () => 1000 * elapsed);
  playback.play(true);

  return (second) => {
    elapsed = second - first;
    const time = playback.advance();
    return { sky: playback.sky, time, staging: playback.stagingAt(time) };
  };
}
