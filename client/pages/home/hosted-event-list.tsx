import type { ReactElement } from 'react';
import { hostPathOf, hostedEvents } from '../../base/browser/hosted-events.ts';
import { t } from '../../base/text/language.ts';
import { useLanguage } from '../../ui/use-language.ts';

/** Links to the consoles of the events that this browser hosts. */
export function HostedEventList(): ReactElement {
  useLanguage();
  const events = hostedEvents();
  return (
    <section id="hosted" aria-labelledby="hosted-heading" hidden={events.length === 0}>
      <h2 id="hosted-heading">{t('home.hosted')}</h2>
      <ul id="hosted-list">
        {events.map((event) => (
          <li key={event.code}>
            <a href={hostPathOf(event)}>{event.title}</a>
          </li>
        ))}
      </ul>
    </section>
  );
}
