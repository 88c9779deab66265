import { YUKATA_NAMES } from '../../shared/protocol/avatars.ts';
import { printable } from '../../shared/protocol/user-text.ts';
import { LONGEST_NAME } from '../../shared/sky/order.ts';
import { create, setText } from '../base/browser/elements.ts';
import { type TextKey, onLanguage, t } from '../base/text/language.ts';
import { askPairingCode, pairWith } from '../guest/pairing.ts';
import { newParty, profile } from '../guest/profile.ts';
import type { Neighbours } from '../guest/voice-chat.ts';
import type { EventConnection } from '../network/connection.ts';
import { YUKATA_COLORS } from '../render/crowd/yukata.ts';
import { mountPeopleList } from './people-list.ts';
import { createPopup } from './popup.ts';

const ICON =
  '<svg viewBox="0 0 24 24" aria-hidden="true"><path d="M9 11a3.5 3.5 0 1 1 .01 0M2 20q0-6 7-6t7 6M16 4.5a3.5 3.5 0 0 1 0 6.5M18.5 14.5q3.5 1.2 3.5 5.5"/></svg>';

type Labelled = <Made extends HTMLElement>(element: Made, key: TextKey) => Made;

/** A button that opens into a guest's look, party and devices, and in the viewer those around them. Gives its clean-up. */
export function mountTogether(
  parent: HTMLElement,
  connection: EventConnection,
  code: string,
  neighbours?: Neighbours,
): () => void {
  const labels = new Map<HTMLElement, TextKey>();
  const labelled: Labelled = (element, key) => (labels.set(element, key), element);

  const summary = create('summary', { innerHTML: ICON });
  const count = create('p', { className: 'count' });
  const look = lookFields(labelled, neighbours !== undefined);
  const sheet = create(
    'div',
    {},
    count,
    look.element,
    partyFields(labelled, code),
    pairingFields(labelled, connection, code),
  );
  const box = createPopup('together', summary, sheet);
  parent.append(box);

  const showCount = () => setText(count, t('together.count', { guests: connection.state.guests }));
  function label(): void {
    summary.ariaLabel = summary.title = t('together.title');
    for (const [element, key] of labels) element.textContent = t(key);
    showCount();
  }
  label();

  const stops = [onLanguage(label), connection.onState(showCount), look.stop, () => box.remove()];
  if (neighbours) stops.push(mountPeopleList(sheet, neighbours));
  return () => stops.forEach((stop) => stop());
}

function lookFields(labelled: Labelled, hasName: boolean): { element: HTMLElement; stop: () => void } {
  const name = create('input', { maxLength: LONGEST_NAME, spellcheck: false });
  name.addEventListener('change', () => profile.setState({ name: printable(name.value) }));

  const radios = YUKATA_NAMES.map((yukata) => {
    const radio = create('input', {
      type: 'radio',
      name: 'yukata',
      value: yukata,
      onchange: () => profile.setState({ yukata }),
    });
    radio.style.setProperty('--dye', YUKATA_COLORS[yukata]);
    return radio;
  });
  const swatches = radios.map((radio, index) =>
    create(
      'label',
      {},
      radio,
      labelled(create('span', { className: 'visually-hidden' }), `yukata.${YUKATA_NAMES[index]}`),
    ),
  );
  const legend = create('legend');

  function show(): void {
    const state = profile.getState();
    name.value = state.name;
    for (const radio of radios) radio.checked = radio.value === state.yukata;
    legend.textContent = t('together.yukata', { color: t(`yukata.${state.yukata}`) });
  }
  show();

  const stops = [profile.subscribe(show), onLanguage(show)];
  const nameField = create(
    'label',
    { className: 'field', hidden: !hasName },
    labelled(create('span'), 'together.name'),
    name,
  );
  return {
    element: create('section', {}, nameField, create('fieldset', {}, legend, ...swatches)),
    stop: () => stops.forEach((stop) => stop()),
  };
}

function partyFields(labelled: Labelled, code: string): HTMLElement {
  const link = create('input', { readOnly: true, onfocus: () => link.select() });
  const field = create(
    'label',
    { className: 'field', hidden: true },
    labelled(create('span'), 'together.link'),
    link,
  );
  const answer = create('p', { ariaLive: 'polite' });

  async function invite(): Promise<void> {
    // This page's own address may be one that only this machine reaches.
    const links = await fetch(`/api/events/${encodeURIComponent(code)}`).then(
      (response) => response.json(),
      () => ({}),
    );
    const address =
      (isSecureContext && links.secureWatchUrl) || links.watchUrl || `${location.origin}/e/${code}`;
    link.value = `${address}#party=${profile.getState().party}`;
    field.hidden = false;
    const isCopied = await navigator.clipboard?.writeText(link.value).then(
      () => true,
      () => false,
    );
    answer.textContent = t(isCopied ? 'together.copied' : 'together.copy');
  }
  function leave(): void {
    profile.setState({ party: newParty() });
    field.hidden = true;
    answer.textContent = t('together.left');
  }

  const buttons = create(
    'div',
    { className: 'pair' },
    labelled(create('button', { className: 'button', onclick: invite }), 'together.invite'),
    labelled(create('button', { className: 'link', onclick: leave }), 'together.leave'),
  );
  return create('section', {}, buttons, field, answer);
}

function pairingFields(labelled: Labelled, connection: EventConnection, event: string): HTMLElement {
  const answer = create('p', { ariaLive: 'polite' });
  const typed = create('input', {
    required: true,
    maxLength: 12,
    autocomplete: 'off',
    autocapitalize: 'characters',
    spellcheck: false,
  });

  const shown = create('p', { ariaLive: 'polite' });

  async function showCode(): Promise<void> {
    const code = await askPairingCode(connection);
    shown.replaceChildren(
      ...(code
        ? [create('b', { className: 'code' }, code), t('together.typeThere')]
        : [t('viewer.unreachable')]),
    );
  }
  async function pair(submission: Event): Promise<void> {
    submission.preventDefault();
    const trouble = await pairWith(event, typed.value);
    answer.textContent = trouble ?? t('together.paired');
    if (trouble) return;
    typed.value = '';
    connection.rejoin();
  }

  return create(
    'details',
    {},
    labelled(create('summary'), 'together.pairing'),
    labelled(create('button', { className: 'button', onclick: showCode }), 'together.showCode'),
    shown,
    create(
      'form',
      { className: 'pair', onsubmit: pair },
      create('label', { className: 'field' }, labelled(create('span'), 'together.typeCode'), typed),
      labelled(create('button', { className: 'button' }), 'together.pair'),
    ),
    answer,
  );
}
