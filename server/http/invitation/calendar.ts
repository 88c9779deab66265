import type { Response } from 'express';
import { ICalCalendar } from 'ical-generator';
import type { Language } from '../../../shared/site/bilingual.ts';
import type { EventLinks } from '../../../shared/site/event-links.ts';
import { INVITATION_TEXTS } from './texts.ts';

/** Milliseconds. An event has no set end, since guests go on firing after its show. */
const ENTRY_LENGTH = 3_600_000;

/** Answers with an iCalendar file (RFC 5545). `id` must never change, so that a second copy replaces the first. */
export function sendCalendar(response: Response, id: string, links: EventLinks, language: Language): void {
  const { code, title, startsAt, needs, watchUrl, launchUrl } = links;
  const { noStart } = INVITATION_TEXTS;
  if (!startsAt) return void response.status(404).type('text').send(`${noStart.en}\n${noStart.ja}\n`);

  const say = (key: keyof typeof INVITATION_TEXTS) => INVITATION_TEXTS[key][language];
  const calendar = new ICalCalendar({ prodId: { company: 'Enryu', product: 'Enryu', language } });
  calendar.createEvent({
    id,
    // A calendar keeps the copy with the higher number, which is thus the one that was fetched later.
    sequence: Math.floor(Date.now() / 60_000),
    start: new Date(startsAt),
    end: new Date(Date.parse(startsAt) + ENTRY_LENGTH),
    summary: title,
    description: [
      say('watch'),
      say('watchLink') + watchUrl,
      say('launchLink') + launchUrl,
      ...(needs ? [say(needs)] : []),
    ].join('\n'),
    url: watchUrl,
  });
  // The library leaves out the last line's ending.
  response.attachment(`enryu-${code}.ics`).send(`${calendar}\r\n`);
}
