import { create, find } from '../../base/browser/elements.ts';
import { hostPathOf, hostedEvents, rememberHosted } from '../../base/browser/hosted-events.ts';
import { t } from '../../base/text/language.ts';

/** The form that makes an event and leads to its console, and the list of those that this browser hosts. */
export async function mountCreation(): Promise<void> {
  const form = find('create', HTMLFormElement);
  const complaint = find('create-error', HTMLElement);
  const passphrase = find('passphrase', HTMLInputElement);

  find('access', HTMLSelectElement).addEventListener('change', ({ target }) => {
    passphrase.disabled = passphrase.parentElement!.hidden =
      (target as HTMLSelectElement).value !== 'passphrase';
  });

  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    const button = event.submitter as HTMLButtonElement;
    button.disabled = true;
    complaint.textContent = await submit(
      Object.fromEntries(new FormData(form)) as Record<string, string>,
    ).catch(() => t('viewer.unreachable'));
    button.disabled = false;
  });

  const hosted = hostedEvents();
  find('hosted', HTMLElement).hidden = hosted.length === 0;
  find('hosted-list', HTMLElement).append(
    ...hosted.map((event) => create('li', {}, create('a', { href: hostPathOf(event) }, event.title))),
  );

  const { needsKey } = await (await fetch('/api/site')).json();
  const key = find('key', HTMLInputElement);
  key.disabled = key.parentElement!.hidden = !needsKey;
}

/** Gives the server's complaint, if it has one. */
async function submit({ title, start, access, passphrase, key }: Record<string, string>): Promise<string> {
  const response = await fetch('/api/events', {
    method: 'POST',
    headers: {
      'Content-Type': 'application/json',
      ...(key && { Authorization: `Bearer ${encodeURIComponent(key)}` }),
    },
    body: JSON.stringify({
      title,
      startsAt: start ? new Date(start).toISOString() : undefined,
      passphrase,
      tickets: access === 'tickets',
    }),
  });
  const answer = await response.json();
  if (!response.ok) return answer.error;

  rememberHosted(answer.code, { title: answer.title, secret: answer.secret });
  location.assign(hostPathOf(answer));
  return '';
}
