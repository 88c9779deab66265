import { create } from '../base/browser/elements.ts';
import { t } from '../base/text/language.ts';
import { pairWith } from '../guest/pairing.ts';

type Wanted = 'needs-passphrase' | 'needs-ticket';

export interface PassPrompt {
  readonly wanted: Wanted;
  complain(text: string): void;
  /** Gives what is typed next. Gives nothing after `milliseconds`, or once this browser is paired with one that is in. */
  next(milliseconds: number): Promise<string | undefined>;
  close(): void;
}

/** A dialog that asks for an event's passphrase or a ticket, and stays until it is closed from here. */
export function openPassPrompt(event: string, wanted: Wanted): PassPrompt {
  const input = create('input', {
    required: true,
    maxLength: 200,
    autocomplete: 'off',
    autocapitalize: 'none',
    spellcheck: false,
  });
  const caption = create('span', {}, t(`door.${wanted}`));
  const alert = create('p', { role: 'alert' });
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

  let typed: string | undefined;
  let wake: (() => void) | undefined;
  form.addEventListener('submit', async (submission) => {
    submission.preventDefault();
    alert.textContent = '';
    if (isPairing) alert.textContent = (await pairWith(event, input.value)) ?? '';
    else typed = input.value;
    wake?.();
  });

  return {
    wanted,
    complain(text) {
      alert.textContent = text;
      input.focus();
      input.select();
    },
    async next(milliseconds) {
      if (typed === undefined)
        await new Promise<void>((resolve) => setTimeout((wake = resolve), milliseconds));
      const pass = typed;
      typed = undefined;
      return pass;
    },
    close: () => dialog.remove(),
  };
}
