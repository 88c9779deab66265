import { firstWhere } from '../../../../shared/math/search.ts';
import { numberAt } from '../../../../shared/protocol/event-info.ts';
import { musicTimeAt } from '../../../audio/music.ts';
import { FRAME_RATE, TITLE_SECONDS, type Timeline } from '../plan/timeline.ts';

/** A stretch of a sound file, and its place in the video. */
export interface Clip {
  readonly address: string;
  /** Seconds of the video. */
  readonly start: number;
  readonly end: number;
  /** The video's second at which the file would begin. */
  readonly zeroAt: number;
}

const STEP = 1 / FRAME_RATE;

/** The music of a timeline. A pause, a seek, a repeat or a cut begins a new clip. */
export function musicClipsOf(timeline: Timeline): Clip[] {
  const { replay } = timeline.recording;
  const clips: { -readonly [Key in keyof Clip]: Clip[Key] }[] = [];

  for (let frame = timeline.hasTitles ? TITLE_SECONDS * FRAME_RATE : 0; frame < timeline.frames; frame++) {
    const second = frame * STEP;
    const time = timeline.timeAt(second);
    const staging = replay.stagings[firstWhere(replay.stagings, (later) => later.time > time) - 1];
    const address = staging && numberAt(replay, staging)?.music;
    const offset = staging && musicTimeAt(staging, time);
    if (!address || offset === undefined) continue;

    const zeroAt = second - offset;
    const last = clips.at(-1);
    if (last?.address === address && Math.abs(last.zeroAt - zeroAt) < 1e-4 && second - last.end < STEP / 2)
      last.end = second + STEP;
    // A song that began between two frames keeps its first note.
    else clips.push({ address, start: offset < STEP ? zeroAt : second, end: second + STEP, zeroAt });
  }
  return clips;
}
