import { hostSecretOf } from '../base/browser/hosted-events.ts';
import { isMonitor } from '../base/browser/monitor.ts';
import { watchForSlowStart } from '../base/browser/slow-start.ts';
import { t } from '../base/text/language.ts';
import {
  type ConnectionStatus,
  type EventConnection,
  JoinError,
  type JoinEventOptions,
  isWaiting,
  joinEvent,
  statusAfter,
} from '../network/connection.ts';
import { guestToken } from './identity.ts';
import { followParty } from './party-news.ts';
import { type PassKind, nextPass, reportFailure, requestPass } from './pass-request.ts';
import { profile } from './profile.ts';

/** Milliseconds before the next try, spread so that a waiting crowd does not ask all at once. */
const retryDelay = () => 1000 + 2000 * Math.random();

/** The last pass that was not found wrong. A link may bring a ticket. */
let knownPass = /^#ticket=([\w-]+)$/.exec(location.hash)?.[1];

/**
 * Tries, and for as long as the event wants a passphrase or a ticket, asks the guest for one. Meanwhile it goes on
 * trying with none, since the host may open the event to anyone. A host's own browser first tries their secret.
 */
export async function withPass<Result>(
  event: string,
  attempt: (pass: string | undefined) => Promise<Result>,
): Promise<Result> {
  let asked: PassKind | undefined;
  try {
    for (;;) {
      try {
        return await attempt(knownPass ?? (asked ? undefined : hostSecretOf(event)));
      } catch (error) {
        const code = error instanceof JoinError && error.code;
        if (code === 'needs-passphrase' || code === 'needs-ticket') {
          if (asked !== code) requestPass({ event, kind: code });
          asked = code;
          if (knownPass) reportFailure(t(`admission.wrong-${code}`));
        } else if (asked && code === 'too-many-tries') reportFailure(t('admission.too-many-tries'));
        // A try in the background that does not get through leaves what is being typed alone.
        else if (!asked || code !== 'unreachable' || knownPass) throw error;
      }
      watchForSlowStart(false);
      knownPass = await nextPass(retryDelay());
    }
  } finally {
    if (asked) requestPass(undefined);
  }
}

function asThisGuest(
  event: string,
  onStatus: JoinEventOptions['onStatus'],
  showsRehearsal: () => boolean,
): JoinEventOptions {
  return {
    onStatus,
    get showsRehearsal() {
      return showsRehearsal();
    },
    withPass: (attempt) => withPass(event, attempt),
    guest: guestToken(),
    isMonitor: isMonitor(),
    get name() {
      return profile.getState().name;
    },
    get party() {
      return profile.getState().party;
    },
  };
}

/** Tries for as long as the server is out of reach or the event is locked. Gives nothing if this page is turned away. */
export async function joinWithRetries(
  code: string,
  onStatus: (status: ConnectionStatus) => void,
  showsRehearsal = () => false,
): Promise<EventConnection | undefined> {
  for (;;) {
    try {
      const connection = await joinEvent(code, asThisGuest(code, onStatus, showsRehearsal));
      profile.subscribe(({ party }, before) => party !== before.party && connection.rejoin());
      followParty(connection);
      return connection;
    } catch (error) {
      if (!(error instanceof JoinError)) throw error;
      onStatus(statusAfter(error));
      // Only a server that is out of reach leaves the guest with nothing to go on.
      if (statusAfter(error) !== 'reconnecting') watchForSlowStart(false);
      if (!isWaiting(statusAfter(error))) return undefined;
    }
    await new Promise((resolve) => setTimeout(resolve, retryDelay()));
  }
}
