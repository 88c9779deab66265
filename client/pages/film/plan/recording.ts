import { STEPS_PER_SECOND } from '../../../../shared/flight/physics.ts';
import { clamp } from '../../../../shared/math/scalar.ts';
import type { Vec3 } from '../../../../shared/math/vector.ts';
import type { Replay, ReplayedNumber } from '../../../../shared/protocol/event-info.ts';
import type { RecordedSpeech } from '../../../../shared/protocol/megaphone.ts';
import { type Firing, scheduleOf, toSteps } from '../../../../shared/show/schedule.ts';
import { type Show, lengthOf } from '../../../../shared/show/show.ts';
import { startingAt } from '../../../../shared/show/transport.ts';
import type { Sun } from '../../../../shared/sky/sun.ts';
import { ActiveStretches, type Chapter } from '../../../network/feed/active-stretches.ts';
import { PREVIEW_START, previewLogOf } from '../../../network/feed/preview-log.ts';

/** A chapter, which can be filmed alone. */
export interface Part extends Chapter {
  /** A number's own id, unless another playing of it has that. */
  readonly id: string;
}

/** A sky that can be filmed. */
export interface Recording {
  readonly replay: Replay;
  readonly speeches: readonly RecordedSpeech[];
  readonly parts: readonly Part[];
  /** The part with which the whole begins, but for a greeting. */
  readonly opening?: Part;
  /** The positions between which it is filmed whole. */
  readonly start: number;
  readonly end: number;
  /** The sky time at any position, before the start and after the end too. */
  timeAt(position: number): number;
  /** Of a stored show: one number under a clear sky, with no smoke of the one before. */
  alone?(id: string): Recording;
}

export interface StoredNumber extends ReplayedNumber {
  readonly show: Show;
}

/** Seconds from the end of a number to the first firing of the next, and from the start of a part to that firing. */
const GAP = 2;
const LEAD_IN = 0.5;

/** Seconds. A host who speaks this shortly before the opening is greeting the audience. */
const LONGEST_WAIT = 60;

/** What a programme would leave if it were played straight through. Numbers with nothing in them are left out. */
export function recordingOfShow(numbers: readonly StoredNumber[], wind: Vec3, sun: Sun): Recording {
  const firings: Firing[] = [];
  const parts: Part[] = [];
  const stagings: Replay['stagings'][number][] = [];
  let end = 0;

  for (const [index, { id, title, credit, show, musicSeconds = 0 }] of numbers.entries()) {
    const length = Math.max(lengthOf(show), musicSeconds);
    if (length === 0) continue;
    const own = scheduleOf(show).firings;
    const countIn = Math.max(0, LEAD_IN - (own[0]?.step ?? Infinity) / STEPS_PER_SECOND);
    const isFirst = parts.length === 0;
    const zeroAt = isFirst ? PREVIEW_START : Math.ceil(end + GAP + countIn);
    const position = zeroAt - countIn;
    end = zeroAt + length;

    for (const { step, cue } of own) firings.push({ step: step + toSteps(zeroAt - PREVIEW_START), cue });
    const billing = { place: index + 1, count: numbers.length, title, credit };
    parts.push({ id, kind: 'number', title, credit, billing, position, seconds: end - position, zeroAt });
    stagings.push({ time: isFirst ? -Infinity : position, sun, transport: startingAt(zeroAt), number: id });
  }

  const replay = { log: previewLogOf({ firings }, wind), stagings, numbers };
  return {
    replay,
    speeches: [],
    parts,
    opening: parts[0],
    start: parts[0]?.position ?? 0,
    end,
    timeAt: (position) => position,
    alone: (id) =>
      recordingOfShow(
        numbers.filter((number) => number.id === id),
        wind,
        sun,
      ),
  };
}

/** An event as it happened, with its long waits cut out. Filmed whole, it begins where its replay opens, or with the host's greeting. */
export function recordingOfReplay(replay: Replay, speeches: readonly RecordedSpeech[]): Recording {
  const stretches = new ActiveStretches(replay, speeches);
  const { chapters, opensAt, seconds } = stretches;
  const opening = chapters.findLast(({ position }) => position <= opensAt + 1e-6);

  /** The playing that is meant by a number's id: not a false start. */
  function mainPlayingOf(id: string): Chapter {
    if (opening?.number === id) return opening;
    const playings = chapters.filter(({ number }) => number === id);
    return playings.reduce((best, chapter) => (chapter.seconds >= best.seconds ? chapter : best));
  }

  const parts = chapters.map((chapter, index) => ({
    ...chapter,
    id: chapter.number && mainPlayingOf(chapter.number) === chapter ? chapter.number : `chapter-${index + 1}`,
  }));

  function timeAt(position: number): number {
    const inside = clamp(position, 0, seconds);
    return stretches.timeAt(inside) + position - inside;
  }

  const beginsAt = speeches.reduceRight(
    (time, speech) =>
      speech.time < time && speech.time + speech.seconds > time - LONGEST_WAIT ? speech.time : time,
    stretches.timeAt(opening?.position ?? 0),
  );
  const start = Math.min(opening?.position ?? 0, stretches.positionAt(beginsAt));
  return {
    replay,
    speeches,
    parts,
    opening: opening && parts[chapters.indexOf(opening)],
    start,
    end: seconds,
    timeAt,
  };
}
