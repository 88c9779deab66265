import { randomUUID } from 'node:crypto';
import { PHYSICS, type Physics } from '../../shared/flight/physics.ts';
import {
  type EventInfo,
  ORIGINAL_NUMBER,
  type Staging,
  WELCOME_NUMBERS,
} from '../../shared/protocol/event-info.ts';
import { LATER_SETTINGS, type Settings } from '../../shared/protocol/host.ts';
import { scheduleOf } from '../../shared/show/schedule.ts';
import { STOPPED, type Transport, seek } from '../../shared/show/transport.ts';
import { type Sun, USUAL_SUN } from '../../shared/sky/sun.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import type { WindSettings } from '../../shared/wind/wind.ts';
import type { NetworkChoice } from '../network/network-choice.ts';
import type { Access } from './access.ts';
import type { Contest } from './contest.ts';
import type { EventDefinition } from './definition.ts';
import { type StoredLogo, logoPathOf } from './logo.ts';
import {
  type Cursor,
  FIRST_PROGRAMME,
  type ProgrammeNumber,
  type Rehearsal,
  type ShowSummary,
  billingOf,
  musicPathOf,
  numberOf,
  secondsOf,
} from './programme.ts';

/** An event as it is stored, apart from its cues, log, hosts and guests. Its cursor is that of the real show. */
export interface EventRecord extends Cursor {
  readonly code: string;
  readonly settings: Settings;
  readonly access: Access;
  readonly approvedNames: readonly string[];
  readonly rejectedNames?: readonly string[];
  /** Ids of free drawings. */
  readonly approvedDrawings?: readonly string[];
  readonly rejectedDrawings?: readonly string[];
  /** The host's own, for the word filter. */
  readonly addedWords?: readonly string[];
  readonly isFinished: boolean;
  readonly startsAt?: string;
  /** Sky time at which a host last played or stopped the real show, since its start time was set. */
  readonly playedAt?: number;
  /** A `startsAt` that the clock jumped so far past that nobody saw the show begin. */
  readonly missedStart?: string;
  readonly announcement?: EventInfo['announcement'];
  /** In order, and at least one. */
  readonly numbers: readonly ProgrammeNumber[];
  /** The highest revision of any number's cues so far. No two saves have the same, even of different numbers. */
  readonly lastRevision: number;
  readonly rehearsal?: Rehearsal;
  readonly contest?: Contest;
  /** Ids of entries that a host took out of a running order. If one has flown, the replay has none of its words. */
  readonly struckEntries?: readonly string[];
  readonly logo?: StoredLogo;
  /** The adapter whose address the links use. Without one, the server picks. */
  readonly network?: NetworkChoice;
  readonly sun: Sun;
  /** True for the demo: its dragons are skipped while guests wait, and it keeps only its latest launches. */
  readonly isFiller: boolean;

  readonly skyId: string;
  /** Seconds since 1970 at sky time 0. It moves when the clock steps back, since sky time cannot. */
  readonly epoch: number;
  readonly seed: number;
  /** At sky time 0. */
  readonly wind: WindSettings;
  readonly physics: Physics;
}

/** A loop that opens in mid-show is given a past, so that its first guest finds a full sky. */
export function firstRecord({ code, title, seed, wind, loop }: EventDefinition, clock: number): EventRecord {
  const past = loop?.opensAt ? LONGEST_STAY : 0;
  const transport: Transport = loop?.opensAt
    ? { state: 'playing', position: loop.opensAt, at: past, from: 0 }
    : loop
      ? seek('playing', scheduleOf(loop.show), 0, 0)
      : STOPPED;

  return {
    code,
    settings: {
      title,
      takesLaunches: true,
      cooldown: 0,
      names: 'on',
      chat: 'on',
      isLocked: false,
      repeats: loop !== undefined,
      ...LATER_SETTINGS,
    },
    access: { kind: 'open' },
    approvedNames: [],
    isFinished: false,
    numbers: FIRST_PROGRAMME,
    lastRevision: 0,
    number: ORIGINAL_NUMBER,
    sun: USUAL_SUN,
    transport,
    isFiller: loop?.isFiller ?? false,
    skyId: randomUUID(),
    epoch: clock - past,
    seed,
    wind,
    physics: PHYSICS,
  };
}

/** A record as it is stored, by this release or an earlier one. */
export function parseRecord(json: string): EventRecord {
  const record: EventRecord = JSON.parse(json);
  return { ...record, settings: { ...LATER_SETTINGS, ...record.settings } };
}

/** An event keeps the physics that it was created with, plus today's recipes for newer effects. */
export function physicsOf({ physics }: Pick<EventRecord, 'physics'>): Physics {
  return { ...physics, recipes: { ...PHYSICS.recipes, ...physics.recipes } };
}

/** By the id of each number. */
type Summaries = ReadonlyMap<string, ShowSummary>;

const publicId = (number: string) => (number === ORIGINAL_NUMBER ? undefined : number);

/** `show` is that of the record's own number. */
export function stagingOf(record: EventRecord, show: ShowSummary): Staging {
  const { sun, transport, settings, number } = record;
  const seconds = secondsOf(numberOf(record, number), show);
  return {
    sun,
    transport,
    period: settings.repeats && seconds > 0 ? seconds : undefined,
    number: publicId(number),
  };
}

function cursorInfoOf(
  record: EventRecord,
  { number: id, transport }: Cursor,
  shows: Summaries,
): EventInfo['rehearsal'] {
  const number = numberOf(record, id);
  return {
    transport,
    number: publicId(id),
    music: musicPathOf(record.code, number),
    billing: billingOf(record, number),
    seconds: (!record.isFiller && secondsOf(number, shows.get(id)!)) || undefined,
  };
}

/** Seconds after a show was stopped. A stop in mid-show must not bring the welcome back, but a trial the day before must not lose it. */
const WELCOME_RETURNS_AFTER = 30 * 60;

/** An event with no start time and nothing to play is only a sky for its guests, and nobody comes early to it. */
function welcomeOf(record: EventRecord, show: ShowSummary): EventInfo['welcome'] {
  const { numbers, startsAt, playedAt, isFinished } = record;
  const isPlanned = startsAt !== undefined || numbers.length > 1 || show.cueCount > 0;
  if (!isPlanned || record.isFiller || isFinished || record.number !== numbers[0].id) return undefined;
  return {
    numbers: numbers.slice(0, WELCOME_NUMBERS).map(({ title, credit }) => ({ title, credit })),
    count: numbers.length,
    from: playedAt === undefined ? 0 : playedAt + WELCOME_RETURNS_AFTER,
  };
}

export function infoOf(record: EventRecord, shows: Summaries): EventInfo {
  const show = shows.get(record.number)!;
  const { startsAt, transport, isFinished, settings, announcement, rehearsal } = record;
  return {
    ...stagingOf(record, show),
    ...cursorInfoOf(record, record, shows),
    start: startsAt === undefined ? undefined : { at: startsAt, time: transport.at },
    isFinished,
    takesLaunches: settings.takesLaunches && !isFinished,
    chat: settings.chat,
    drawings: settings.drawings,
    announcement,
    logo: logoPathOf(record),
    rehearsal: rehearsal && cursorInfoOf(record, rehearsal, shows),
    welcome: welcomeOf(record, show),
  };
}
