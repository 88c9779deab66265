import { randomUUID } from 'node:crypto';
import { PHYSICS, type Physics } from '../../shared/flight/physics.ts';
import type { Vec3 } from '../../shared/math/vector.ts';
import type { EventInfo, Staging } from '../../shared/protocol/event-info.ts';
import type { Settings } from '../../shared/protocol/host.ts';
import { scheduleOf } from '../../shared/show/schedule.ts';
import { type Show, lengthOf } from '../../shared/show/show.ts';
import { STOPPED, type Transport, seek } from '../../shared/show/transport.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { type Sun, USUAL_SUN } from '../../shared/sky/sun.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import type { WindSettings } from '../../shared/wind/wind.ts';
import type { NetworkChoice } from '../network/network-choice.ts';
import type { Access, StoredMusic } from './access.ts';
import type { EventDefinition } from './definition.ts';
import { type StoredLogo, logoPathOf } from './logo.ts';

/** An event as it is stored, apart from its show, log, hosts and guests. */
export interface EventRecord {
  readonly code: string;
  readonly settings: Settings;
  readonly access: Access;
  readonly approvedNames: readonly string[];
  readonly isFinished: boolean;
  readonly startsAt?: string;
  /** A `startsAt` that the clock jumped so far past that nobody saw the show begin. */
  readonly missedStart?: string;
  readonly announcement?: EventInfo['announcement'];
  readonly music?: StoredMusic;
  readonly logo?: StoredLogo;
  /** The adapter whose address the links use. Without one, the server picks. */
  readonly network?: NetworkChoice;
  readonly sun: Sun;
  readonly transport: Transport;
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

export type Source = 'cue' | 'guest' | 'host';

export type LogEntry = { readonly time: number } & (
  | { readonly kind: 'launch'; readonly launch: Launch; readonly source: Source }
  | { readonly kind: 'wind'; readonly mean: Vec3 }
  | ({ readonly kind: 'staging' } & Staging)
);

/** A programme that opens in mid-show is given a past, so that its first guest finds a full sky. */
export function firstRecord(
  { code, title, seed, wind, programme }: EventDefinition,
  clock: number,
): EventRecord {
  const past = programme?.opensAt ? LONGEST_STAY : 0;
  const transport: Transport = programme?.opensAt
    ? { state: 'playing', position: programme.opensAt, at: past, from: 0 }
    : programme
      ? seek('playing', scheduleOf(programme.show), 0, 0)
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
      repeats: programme !== undefined,
    },
    access: { kind: 'open' },
    approvedNames: [],
    isFinished: false,
    sun: USUAL_SUN,
    transport,
    isFiller: programme?.isFiller ?? false,
    skyId: randomUUID(),
    epoch: clock - past,
    seed,
    wind,
    physics: PHYSICS,
  };
}

/** An event keeps the physics that it was created with, plus today's recipes for newer effects. */
export function physicsOf({ physics }: EventRecord): Physics {
  return { ...physics, recipes: { ...PHYSICS.recipes, ...physics.recipes } };
}

export interface ShowSummary {
  readonly cueCount: number;
  readonly seconds: number;
}

export function summaryOf(show: Show): ShowSummary {
  return { cueCount: show.cues.length, seconds: lengthOf(show) };
}

export function stagingOf({ sun, transport, settings }: EventRecord, show: ShowSummary): Staging {
  return { sun, transport, period: settings.repeats && show.cueCount > 0 ? show.seconds : undefined };
}

export function musicPathOf({ code, music }: EventRecord): string | undefined {
  return music && `/api/events/${encodeURIComponent(code)}/music/${music.id}`;
}

export function infoOf(record: EventRecord, show: ShowSummary): EventInfo {
  const { startsAt, transport, isFinished, settings, announcement } = record;
  return {
    ...stagingOf(record, show),
    start: startsAt === undefined ? undefined : { at: startsAt, time: transport.at },
    isFinished,
    takesLaunches: settings.takesLaunches && !isFinished,
    chat: settings.chat,
    announcement,
    music: musicPathOf(record),
    logo: logoPathOf(record),
  };
}

export function launchEntries(launches: readonly Launch[], source: Source): LogEntry[] {
  return launches.map((launch) => ({ kind: 'launch', time: launch.time, launch, source }));
}
