import { type Billing, ORIGINAL_NUMBER } from '../../shared/protocol/event-info.ts';
import { BLANK_DETAILS, type NumberDetails, PROGRAMME_LIMITS } from '../../shared/protocol/programme.ts';
import { type Show, lengthOf } from '../../shared/show/show.ts';
import type { Transport } from '../../shared/show/transport.ts';
import { Refused } from '../base/refused.ts';

export interface StoredMusic {
  readonly id: string;
  readonly name: string;
  readonly type: string;
  readonly bytes: number;
  /** 0 if it cannot be told. Absent from what an earlier release stored, until the event is next loaded. */
  readonly seconds?: number;
}

/** One number of an event's programme. Its cues are in a table of their own. */
export interface ProgrammeNumber extends NumberDetails {
  readonly id: string;
  readonly music?: StoredMusic;
}

/** Where the real show, or a rehearsal, is in the programme. */
export interface Cursor {
  /** A number's id. */
  readonly number: string;
  readonly transport: Transport;
}

/** The number that a request is for. */
export interface Target {
  readonly id: string;
  /** The request named it, as the console does. A program that names none may keep adding to a show that has run out. */
  readonly isNamed: boolean;
}

export interface Rehearsal extends Cursor {
  /** Sky time at which it last started, stopped or moved. */
  readonly changedAt: number;
}

interface HasProgramme {
  readonly numbers: readonly ProgrammeNumber[];
}

export const FIRST_PROGRAMME: readonly ProgrammeNumber[] = [{ id: ORIGINAL_NUMBER, ...BLANK_DETAILS }];

export function numberOf({ numbers }: HasProgramme, id: string): ProgrammeNumber {
  const number = numbers.find((each) => each.id === id);
  if (number) return number;
  throw new Refused(404, { en: 'The programme has no such number.', ja: 'その演目はありません。' });
}

export function withNumberChanged(
  record: HasProgramme,
  id: string,
  changes: Partial<ProgrammeNumber>,
): HasProgramme {
  const old = numberOf(record, id);
  return { numbers: record.numbers.map((number) => (number === old ? { ...old, ...changes } : number)) };
}

const TOO_MUCH = {
  numbers: {
    en: `A programme has at most ${PROGRAMME_LIMITS.numbers} numbers.`,
    ja: `演目は${PROGRAMME_LIMITS.numbers}個までです。`,
  },
  cues: {
    en: `Not saved: a programme has at most ${PROGRAMME_LIMITS.cues} cues in all.`,
    ja: `保存できませんでした。花火はすべての演目を合わせて${PROGRAMME_LIMITS.cues}発までです。`,
  },
  musicBytes: {
    en: `Not saved: a programme has at most ${PROGRAMME_LIMITS.musicBytes / 1e6} MB of music in all.`,
    ja: `保存できませんでした。音楽はすべての演目を合わせて${PROGRAMME_LIMITS.musicBytes / 1e6} MBまでです。`,
  },
};

/** Refuses a `total` that is over its limit for a whole programme. */
export function requireRoom(kind: keyof typeof TOO_MUCH, total: number): void {
  if (total > PROGRAMME_LIMITS[kind]) throw new Refused(409, TOO_MUCH[kind]);
}

/** A number's cues, apart from its music. */
export interface ShowSummary {
  readonly cueCount: number;
  readonly seconds: number;
}

export function summaryOf(show: Show): ShowSummary {
  return { cueCount: show.cues.length, seconds: lengthOf(show) };
}

/** A number lasts until its last burst has been seen and its music has ended. */
export function secondsOf({ music }: ProgrammeNumber, show: ShowSummary): number {
  return Math.max(show.seconds, music?.seconds ?? 0);
}

export function musicPathOf(code: string, { music }: ProgrammeNumber): string | undefined {
  return music && `/api/events/${encodeURIComponent(code)}/music/${music.id}`;
}

export function billingOf({ numbers }: HasProgramme, number: ProgrammeNumber): Billing | undefined {
  const { title, credit } = number;
  if (numbers.length === 1 && !title && !credit) return undefined;
  return { place: numbers.indexOf(number) + 1, count: numbers.length, title, credit };
}
