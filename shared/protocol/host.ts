import { z } from 'zod';
import type { ColorName } from '../effects/colors.ts';
import type { Stroke } from '../effects/shapes.ts';
import type { Vec3 } from '../math/vector.ts';
import { cueShape } from '../show/files/show-json.ts';
import { SHOW_LIMITS } from '../show/show.ts';
import type { EventLinks } from '../site/event-links.ts';
import { inBothLanguages } from '../site/issue-text.ts';
import { LONGEST_MESSAGE } from '../sky/order.ts';
import { SUN_LIMITS } from '../sky/sun.ts';
import { CONTEST_LIMITS, type ContestView } from './contest.ts';
import { type EventInfo, POLICIES } from './event-info.ts';
import type { ChatLine, NameStatus } from './messages.ts';
import type { NetworksView } from './networks.ts';
import { type NumberDetails, PROGRAMME_LIMITS, numberDetailsShape } from './programme.ts';
import { printable } from './user-text.ts';

export const HOST_LIMITS = {
  title: 100,
  announcement: 200,
  passphrase: 200,
  cooldown: 3600,
  windSpeed: 15,
  ticketsAtOnce: 1000,
  tickets: 100_000,
  cohosts: 20,
  /** Verdicts on drawings that are remembered, of each kind. */
  judgedDrawings: 1000,
  /** Approved names and messages, and as many rejected ones. */
  approvedNames: 10_000,
  namesAtOnce: 200,
  addedWords: 1000,
  addedWord: 40,
} as const;

const line = (longest: number) => z.string().max(longest).transform(printable);
const filled = (longest: number) => line(longest).pipe(z.string().min(1, 'It must not be empty'));
const instant = z.iso.datetime({ offset: true });
const within = (limit: number) => z.number().min(-limit).max(limit);
const id = z.string().max(40);
const isRehearsal = z.boolean().optional();

/** The body of `POST /api/events`. */
export const newEventShape = z
  .strictObject({
    title: filled(HOST_LIMITS.title),
    startsAt: instant.optional(),
    passphrase: filled(HOST_LIMITS.passphrase).optional(),
    tickets: z.boolean().optional(),
    holdsLaunches: z.boolean().optional(),
  })
  .refine(
    ({ passphrase, tickets }) => !(passphrase && tickets),
    inBothLanguages({
      en: 'An event has a passphrase or tickets, not both',
      ja: '合言葉とチケットは、どちらか一方にしてください',
    }),
  );
export type NewEvent = z.infer<typeof newEventShape>;

export const settingsShape = z.strictObject({
  title: filled(HOST_LIMITS.title),
  takesLaunches: z.boolean(),
  /** Seconds between two launches of one guest. */
  cooldown: z.number().min(0).max(HOST_LIMITS.cooldown),
  names: z.enum(POLICIES),
  chat: z.enum(POLICIES),
  /** For free drawings. Ready-made shapes need no approval. */
  drawings: z.enum(POLICIES),
  isLocked: z.boolean(),
  repeats: z.boolean(),
  /** Guests' launches wait while a number plays. */
  holdsLaunches: z.boolean(),
  /** Rude names, titles and chat wait for a host. */
  filtersWords: z.boolean(),
});
export type Settings = z.infer<typeof settingsShape>;

/** What an event has that was stored before these settings were. */
export const LATER_SETTINGS = { holdsLaunches: false, filtersWords: true, drawings: 'approve' } as const;

export const addedWordsShape = z.array(filled(HOST_LIMITS.addedWord)).max(HOST_LIMITS.addedWords);

export const sunShape = z.strictObject({
  bearing: within(SUN_LIMITS.bearing),
  elevation: z.number().min(SUN_LIMITS.lowest).max(SUN_LIMITS.highest),
});

function action<Name extends string, Shape extends z.ZodRawShape>(name: Name, shape: Shape) {
  return z.strictObject({ action: z.literal(name), ...shape });
}

/** The body of `POST /api/events/CODE/host`. */
export const hostActionShape = z.discriminatedUnion('action', [
  action('start', { number: id.optional(), isRehearsal }),
  action('pause', { isRehearsal }),
  action('stop', { isRehearsal }),
  action('seek', { time: z.number().min(0).max(SHOW_LIMITS.seconds), isRehearsal }),
  action('end-rehearsal', {}),
  action('add-number', numberDetailsShape.partial().shape),
  action('edit-number', { id, ...numberDetailsShape.partial().shape }),
  action('move-number', { id, place: z.int().min(1).max(PROGRAMME_LIMITS.numbers) }),
  action('remove-number', { id }),
  action('contest', {
    command: z.enum(['open', 'close', 'go-on', 'wait', 'next', 'break', 'reveal', 'clear']),
  }),
  action('entries', {
    ids: z.array(id).max(CONTEST_LIMITS.accepted),
    verdict: z.enum(['accept', 'decline']),
  }),
  action('move-entry', { id, place: z.int().min(1).max(CONTEST_LIMITS.accepted) }),
  action('judge', { id, isJudge: z.boolean() }),
  action('schedule', { startsAt: instant.nullable() }),
  action('finish', {}),
  action('reopen', {}),
  action('fire', cueShape.omit({ time: true }).shape),
  action('wind', { x: within(HOST_LIMITS.windSpeed), z: within(HOST_LIMITS.windSpeed) }),
  action('sun', sunShape.shape),
  action('announce', { text: line(HOST_LIMITS.announcement) }),
  action('settings', settingsShape.partial().shape),
  action('guest', { id, verdict: z.enum(['mute', 'unmute', 'remove', 'ban', 'unban']) }),
  action('name', { name: line(LONGEST_MESSAGE), isApproved: z.boolean() }),
  action('names', {
    names: z.array(filled(LONGEST_MESSAGE)).max(HOST_LIMITS.namesAtOnce),
    verdict: z.enum(['approve', 'reject']),
  }),
  action('drawings', {
    ids: z.array(id).max(HOST_LIMITS.namesAtOnce),
    verdict: z.enum(['approve', 'reject']),
  }),
  action('words', { add: addedWordsShape.optional(), remove: addedWordsShape.optional() }),
  action('chat', { id: z.int(), isApproved: z.boolean() }),
  action('access', {
    kind: z.enum(['open', 'passphrase', 'tickets']),
    passphrase: filled(HOST_LIMITS.passphrase).optional(),
  }),
  action('network', { address: z.string().max(45).nullable() }),
  action('tickets', { count: z.int().min(1).max(HOST_LIMITS.ticketsAtOnce) }),
  action('add-cohost', { label: filled(HOST_LIMITS.title) }),
  action('drop-cohost', { id }),
  action('replace-secret', {}),
]);
export type HostAction = z.infer<typeof hostActionShape>;

/** Shown this once: the server keeps only a hash. */
export interface HostKey {
  readonly secret: string;
  readonly hostUrl: string;
}

export interface ActionResult extends Partial<HostKey> {
  readonly tickets?: readonly string[];
  /** Of a new number. */
  readonly id?: string;
}

export interface GuestView {
  readonly id: string;
  readonly name: string;
  /** Those of their recent orders and lines of chat, where they differ. */
  readonly otherNames: readonly string[];
  readonly isMuted: boolean;
}

export interface MessageView {
  readonly text: string;
  readonly guest: string;
  readonly name: string;
  readonly status: NameStatus;
  readonly isCaught: boolean;
}

export interface DrawingView {
  /** The same for the same lines, whoever drew them. */
  readonly id: string;
  readonly guest: string;
  readonly name: string;
  readonly strokes: readonly Stroke[];
  readonly colors: readonly ColorName[];
}

export interface MusicFormat {
  /** The container, and the codec where it is known, as in "Ogg Vorbis" or "MP4 AAC". */
  readonly format: string;
  /** Safari on iOS 16.4, the oldest that is supported, is not known to play it. */
  readonly mayNotPlayOnIphone: boolean;
}

export interface NumberView extends NumberDetails {
  readonly id: string;
  /** `seconds` is until the last burst has been seen and the music has ended. */
  readonly show: { readonly revision: number; readonly cues: number; readonly seconds: number };
  readonly music?: Partial<MusicFormat> & {
    readonly name: string;
    readonly bytes: number;
    readonly address: string;
    /** 0 if the server cannot tell. */
    readonly seconds: number;
  };
}

/** The answer to `GET /api/events/CODE/host`. Long lists are cut, and their whole lengths given. */
export interface ConsoleView {
  readonly links: EventLinks;
  /** Only where there are several to choose from. */
  readonly networks?: NetworksView;
  readonly isOwner: boolean;
  /** Sky time. */
  readonly time: number;
  readonly info: EventInfo;
  readonly settings: Settings;
  readonly wind: Vec3;
  readonly numbers: readonly NumberView[];
  /** These two are of the number that plays, or that `start` would play. */
  readonly show: NumberView['show'];
  readonly music?: NumberView['music'];
  readonly access: 'open' | 'passphrase' | 'tickets';
  readonly tickets: { readonly issued: number; readonly used: number };
  readonly cohosts: readonly { readonly id: string; readonly label: string }[];
  readonly guestCount: number;
  readonly guests: readonly GuestView[];
  /** Those who have left in the last 15 minutes, or whose order or chat is still there. */
  readonly gone: readonly GuestView[];
  readonly banned: readonly GuestView[];
  readonly queue: readonly {
    readonly guest: string;
    readonly name: string;
    readonly effect: string;
    readonly shape?: string;
    readonly strokes?: readonly Stroke[];
    readonly colors: readonly ColorName[];
    readonly time: number;
    readonly isMuted: boolean;
    /** The guest has no connection just now. */
    readonly isAway: boolean;
  }[];
  readonly namesToApprove: readonly string[];
  /** Those of `namesToApprove` that the word filter has caught. */
  readonly caughtNames: readonly string[];
  readonly rejectedNames: readonly string[];
  /** Of waiting and recent orders: first those that need a verdict, then the newest. They are judged as names are. */
  readonly messages: readonly MessageView[];
  /** Those that wait for approval, the oldest first. */
  readonly drawings: readonly DrawingView[];
  readonly addedWords: readonly string[];
  readonly chat: readonly (ChatLine & { readonly isHeld: boolean; readonly isCaught?: boolean })[];
  readonly contest?: ContestView;
  /** Why the last write failed, until one succeeds. */
  readonly storageTrouble?: string;
  readonly storageTroubleInJapanese?: string;
}
