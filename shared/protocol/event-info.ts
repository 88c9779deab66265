import { LONGEST_RISE } from '../show/schedule.ts';
import { type Transport, positionAt } from '../show/transport.ts';
import type { SkyLog } from '../sky/log.ts';
import type { Sun } from '../sky/sun.ts';
import type { ContestInfo, Round } from './contest.ts';

/** Whether guests' words show at once, once a host has approved them, or never. */
export const POLICIES = ['on', 'approve', 'off'] as const;
export type Policy = (typeof POLICIES)[number];

/** The id of the number that an event is created with. */
export const ORIGINAL_NUMBER = 'main';

/** What a host has set that is seen or heard. */
export interface Staging {
  readonly sun: Sun;
  readonly transport: Transport;
  /** Seconds after which the show begins again, if it does. */
  readonly period?: number;
  /** The id of the programme's number that `transport` is in, unless that is `ORIGINAL_NUMBER`. */
  readonly number?: string;
}

/** A number as guests are told of it. */
export interface Billing {
  /** In the programme, from 1. */
  readonly place: number;
  readonly count: number;
  readonly title: string;
  readonly credit: string;
}

export const WELCOME_NUMBERS = 20;

/** All that guests are told of an event, but for its sky. */
export interface EventInfo extends Staging {
  /** As an ISO 8601 instant, and in sky time. */
  readonly start?: { readonly at: string; readonly time: number };
  readonly isFinished: boolean;
  readonly takesLaunches: boolean;
  readonly chat: Policy;
  /** For free drawings. Absent where a process of an earlier release leads the event. */
  readonly drawings?: Policy;
  /** `time` is the sky time at which it was made. */
  readonly announcement?: { readonly text: string; readonly time: number };
  /** The address of the show's music, which begins at show time 0. */
  readonly music?: string;
  /** The address of the event's logo. */
  readonly logo?: string;
  /** Absent for a programme of one number with no title or credit. */
  readonly billing?: Billing;
  /** How long the number lasts. Absent if it is empty, and for the demo, whose show only fills the sky for its guests. */
  readonly seconds?: number;
  /** Until the show begins: its first `WELCOME_NUMBERS` numbers, how many there are, and the sky time from which it holds. */
  readonly welcome?: {
    readonly numbers: readonly Pick<Billing, 'title' | 'credit'>[];
    readonly count: number;
    readonly from: number;
  };
  readonly contest?: ContestInfo;
  /** While one is on. For the projector and for hosts, its fields take the place of those above. */
  readonly rehearsal?: Pick<EventInfo, 'transport' | 'number' | 'music' | 'billing' | 'seconds'>;
}

/** The event as it is seen by those who watch its rehearsal. */
export function asRehearsed(info: EventInfo): EventInfo {
  if (!info.rehearsal) return info;
  const { transport, number, music, billing, seconds } = info.rehearsal;
  return { ...info, transport, number, music, billing, seconds, period: undefined };
}

/** Whether a number plays at a sky time, counting the rise of its first shells. */
export function isNumberOn({ transport, period, seconds }: EventInfo, time: number): boolean {
  if (transport.state !== 'playing' || seconds === undefined) return false;
  const position = positionAt(transport, time);
  return position >= -LONGEST_RISE && (period !== undefined || position < seconds);
}

/** Whether a number plays, or a contest has the sky. */
export function isShowOn(info: EventInfo, time: number): boolean {
  return info.contest?.round !== undefined || isNumberOn(info, time);
}

/** Whether guests are still waiting for the show to begin. */
export function isBeforeShow(info: EventInfo, time: number): boolean {
  const { welcome, transport, rehearsal } = info;
  const isWaiting = transport.state === 'stopped' || time < transport.at;
  return welcome !== undefined && time >= welcome.from && isWaiting && !rehearsal && !isShowOn(info, time);
}

/** Seconds for which an announcement stands. */
export const ANNOUNCED_FOR = 45;

/** The announcement's text, until it expires. */
export function announcementAt({ announcement }: EventInfo, time: number): string | undefined {
  return announcement && time < announcement.time + ANNOUNCED_FOR ? announcement.text : undefined;
}

/** The answer to `GET /api/events/CODE/replay`. */
export interface Replay {
  readonly log: SkyLog;
  /** In order of `time`, the sky time from which each holds. */
  readonly stagings: readonly (Staging & { readonly time: number })[];
  /** Of the first number. */
  readonly music?: string;
  /** The programme, in order. The editor's preview has none. */
  readonly numbers?: readonly ReplayedNumber[];
  /** The ids of the launches that are not the show's cues. */
  readonly firedBy?: Readonly<Record<'guest' | 'host' | 'contest', readonly number[]>>;
  /** A contest's, in order. Absent if there was none. */
  readonly rounds?: readonly Omit<Round, 'entry'>[];
}

export interface ReplayedNumber extends Pick<Billing, 'title' | 'credit'> {
  readonly id: string;
  readonly music?: string;
  readonly musicSeconds?: number;
}

/** The number that a replay's staging is in, unless that has since been removed. */
export function numberAt(
  { numbers }: Replay,
  { number = ORIGINAL_NUMBER }: Staging,
): ReplayedNumber | undefined {
  return numbers?.find(({ id }) => id === number);
}
