import type { Part, Recording } from './recording.ts';

/** A part's own seconds, from its show time 0. They stand still while it is paused, and skip no lull. */
export interface ShowClock {
  /** At the part's end. */
  readonly seconds: number;
  /** Sky time. */
  timeAt(second: number): number;
}

/** Seconds. The position of a cut belongs to what follows it, so a part's end is looked up just before. */
const JUST_BEFORE = 1e-4;

export function showClockOf(recording: Recording, part: Part): ShowClock {
  const { position, seconds, zeroAt = position, kind } = part;
  const { stagings } = recording.replay;
  const zero = recording.timeAt(position) + zeroAt - position;
  const end = recording.timeAt(position + seconds - JUST_BEFORE) + JUST_BEFORE;

  const pauses = stagings.flatMap(({ transport, time }, index) => {
    const until = stagings[index + 1]?.time ?? Infinity;
    const isInside = kind === 'number' && time >= recording.timeAt(position) && until < end;
    return transport.state === 'paused' && isInside ? { time, seconds: until - time } : [];
  });

  return {
    seconds: pauses.reduce((left, pause) => left - pause.seconds, end - zero),
    timeAt: (second) =>
      pauses.reduce((time, pause) => (pause.time < time ? time + pause.seconds : time), zero + second),
  };
}
