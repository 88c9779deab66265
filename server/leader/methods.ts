import type { EventLeader } from './event-leader.ts';

/**
 * Every method that can be called on a leader, as `part.method` of `EventLeader`, with its name on the wire.
 * Arguments and results are plain JSON. An old and a new process may overlap while one replaces the other, so a wire
 * name, and the order of a method's arguments, never changes.
 */
export const WIRE_NAMES = {
  'membership.registerReplica': 'attend',
  'membership.unregisterReplica': 'depart',
  'membership.heartbeat': 'pulse',
  'membership.admit': 'admit',
  'membership.connect': 'enter',
  'membership.disconnect': 'leave',
  'parties.assignRoom': 'gather',
  'attendance.rename': 'rename',
  'orders.submit': 'launch',
  'orders.resendStatus': 'retell',
  'chat.say': 'say',
  'contestants.handle': 'contest',
  'pairings.offer': 'offerPairing',
  'pairings.redeem': 'pair',
  'partyCodes.offer': 'offerPartyCode',
  'partyCodes.redeem': 'redeemPartyCode',
  'partyBroadcaster.resend': 'resendParty',
  'salvos.withdraw': 'leaveSalvo',
  'hostCommands.act': 'act',
  'hostCommands.view': 'view',
  'hostCommands.saveShow': 'saveShow',
  'hostCommands.saveLogo': 'saveLogo',
  'hostCommands.deleteEvent': 'delete',
  'uploads.begin': 'beginUpload',
  'uploads.commit': 'commitUpload',
  'uploads.end': 'endUpload',
  'megaphone.speak': 'speak',
  'megaphone.deleteRecordings': 'deleteRecordings',
  'event.tryFlush': 'flush',
} as const satisfies Partial<Record<AnyMethod, string>>;

type AnyMethod = {
  [Part in keyof EventLeader]: `${Part}.${keyof EventLeader[Part] & string}`;
}[keyof EventLeader];

export type MethodName = keyof typeof WIRE_NAMES;

type Method<Name> = Name extends `${infer Part extends keyof EventLeader}.${infer Key}`
  ? Extract<EventLeader[Part][Key & keyof EventLeader[Part]], (...args: never[]) => unknown>
  : never;

export type ArgumentsOf<Name extends MethodName> = Parameters<Method<Name>>;
export type ResultOf<Name extends MethodName> = Awaited<ReturnType<Method<Name>>>;

/** On the wire. */
export interface LeaderRequest {
  readonly code: string;
  /** The method, as one of `WIRE_NAMES`. Like those, this key is fixed. */
  readonly errand: string;
  /** By position, as an object: JSON would turn a missing member of a list into null. */
  readonly args: Readonly<Record<number, unknown>>;
}

export function requestFor(code: string, method: MethodName, args: readonly unknown[]): LeaderRequest {
  return { code, errand: WIRE_NAMES[method], args: { ...args } };
}

const PATHS = new Map<string, string[]>(
  Object.entries(WIRE_NAMES).map(([name, wireName]) => [wireName, name.split('.')]),
);

export function invokeMethod(leader: EventLeader, wireName: string, args: readonly unknown[]): unknown {
  const path = PATHS.get(wireName);
  if (!path) throw new TypeError(`A leader has no method "${wireName}".`);
  const part = Reflect.get(leader, path[0]);
  return part[path[1]](...args);
}
