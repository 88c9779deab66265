import { firstWhere } from '../../../../shared/math/search.ts';
import { numberAt } from '../../../../shared/protocol/event-info.ts';
import { speechAt } from '../../../audio/megaphone/replayed-speech.ts';
import { musicTimeAt } from '../../../audio/music.ts';
import { FRAME_RATE, TITLE_SECONDS, type Timeline } from '../plan/timeline.ts';

/** A stretch of a sound file, and its place in the video. */
export interface Clip {
  readonly kind: 'music' | 'speech';
  readonly address: string;
  /** Seconds of the video. */
  readonly start: number;
  readonly end: number;
  /** The video's second at which the file would begin. */
  readonly zeroAt: number;
}

/** The file that plays at a sky time, and the second of it. */
type Playing = (time: number) => { readonly address?: string; readonly offset?: number };

const STEP = 1 / FRAME_RATE;

/** A timeline's music, and then its host's speeches. A pause, a seek, a repeat or a cut begins a new clip. */
export function clipsOf(timeline: Timeline): Clip[] {
  const { replay, speeches } = timeline.recording;
  const music: Playing = (time) => {
    const staging = replay.stagings[firstWhere(replay.stagings, (later) => later.time > time) - 1];
    return staging ? { address: numberAt(replay, staging)?.music, offset: musicTimeAt(staging, time) } : {};
  };
  const speech: Playing = (time) => {
    const spoken = speechAt(speeches, time);
    return spoken ? { address: spoken.address, offset: time - spoken.time } : {};
  };
  return [...follow(timeline, 'music', music), ...follow(timeline, 'speech', speech)];
}

function follow(timeline: Timeline, kind: Clip['kind'], playingAt: Playing): Clip[] {
  const clips: { -readonly [Key in keyof Clip]: Clip[Key] }[] = [];

  for (let frame = timeline.hasTitles ? TITLE_SECONDS * FRAME_RATE : 0; frame < timeline.frames; frame++) {
    const second = frame * STEP;
    const { address, offset } = playingAt(timeline.timeAt(second));
    if (!address || offset === undefined) continue;

    const zeroAt = second - offset;
    const last = clips.at(-1);
    if (last?.address === address && Math.abs(last.zeroAt - zeroAt) < 1e-4 && second - last.end < STEP / 2)
      last.end = second + STEP;
    // A file that began between two frames keeps its first sound.
    else
      clips.push({ kind, address, start: offset < 1.5 * STEP ? zeroAt : second, end: second + STEP, zeroAt });
  }
  return clips;
}
