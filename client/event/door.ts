import { pairWith } from '../company/pairing.ts';
import { profile } from '../company/profile.ts';
import {
  type ConnectionStatus,
  type EventConnection,
  JoinError,
  type JoinEventOptions,
  joinEvent,
  statusAfter,
} from '../network/connection.ts';
import { create } from '../page/elements.ts';
import { t } from '../text/language.ts';
import { guestToken } from './identity.ts';

const RETRY_MILLISECONDS = 2000;

type Wanted = 'needs-passphrase' | 'needs-ticket';

/** Gives what was typed, or nothing once this browser has been paired with one that is in. */
function askFor(event: string, wanted: Wanted, complaint: string): Promise<string | undefined> {
  const input = create('input', {
    required: true,
    maxLength: 200,
    autocomplete: 'off',
    autocapitalize: 'none',
    spellcheck: false,
  });
  const caption = create('span', {}, t(`door.${wanted}`));
  const alert = create('p', { role: 'alert' }, complaint);
  const other = create('button', { type: 'button', className: 'link' }, t('door.paired'));
  let isPairing = false;
  other.addEventListener('click', () => {
    isPairing = !isPairing;
    caption.textContent = t(isPairing ? 'together.typeCode' : `door.${wanted}`);
    other.textContent = t(isPairing ? `door.${wanted}` : 'door.paired');
    alert.textContent = '';
    input.focus();
  });

  const form = create(
    'form',
    {},
    create('label', {}, caption, input),
    alert,
    create('button', { className: 'button primary' }, t('door.enter')),
    other,
  );
  const dialog = create('dialog', { className: 'door', ariaLabel: t(`door.${wanted}`) }, form);
  document.body.append(dialog);
  dialog.addEventListener('close', () => dialog.isConnected && dialog.showModal());
  dialog.showModal();

  return new Promise((resolve) => {
    form.addEventListener('submit', async (submission) => {
      submission.preventDefault();
      const trouble = isPairing && (await pairWith(event, input.value));
      if (trouble) return void (alert.textContent = trouble);
      dialog.remove();
      resolve(isPairing ? undefined : input.value);
    });
  });
}

/** Tries, and for as long as the event wants a passphrase or a ticket, asks the visitor for one. A link may bring a ticket. */
export async function withPass<Result>(
  event: string,
  attempt: (pass: string | undefined) => Promise<Result>,
): Promise<Result> {
  let pass = /^#ticket=([\w-]+)$/.exec(location.hash)?.[1];
  let wanted: Wanted = 'needs-passphrase';
  for (;;) {
    try {
      return await attempt(pass);
    } catch (error) {
      const code = error instanceof JoinError && error.code;
      if (code === 'needs-passphrase' || code === 'needs-ticket') wanted = code;
      else if (code !== 'too-many-tries') throw error;
      pass = await askFor(
        event,
        wanted,
        code === 'too-many-tries' ? t('door.too-many-tries') : pass ? t(`door.wrong-${wanted}`) : '',
      );
    }
  }
}

function asThisGuest(options: JoinEventOptions): JoinEventOptions {
  return {
    ...options,
    guest: guestToken(),
    get name() {
      return profile.getState().name;
    },
    get party() {
      return profile.getState().party;
    },
  };
}

/** Tries for as long as the server is out of reach. Gives nothing if the server turns this page away. */
export async function joinPatiently(
  code: string,
  onStatus: (status: ConnectionStatus) => void,
): Promise<EventConnection | undefined> {
  for (;;) {
    try {
      const connection = await withPass(code, (pass) => joinEvent(code, asThisGuest({ onStatus, pass })));
      profile.subscribe(({ party }, before) => party !== before.party && connection.rejoin());
      return connection;
    } catch (error) {
      if (!(error instanceof JoinError)) throw error;
      onStatus(statusAfter(error));
      if (statusAfter(error) !== 'reconnecting') return undefined;
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS * (0.5 + Math.random())));
  }
}
