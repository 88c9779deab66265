import type { ReactElement } from 'react';
import { type EventLinks, calendarPath, isLoopbackUrl, qrCodePath } from '../../shared/site/event-links.ts';
import { readerLocale } from '../base/text/describe.ts';
import { t } from '../base/text/language.ts';
import { cssVariables } from './css-variables.ts';
import { Logo } from './logo.tsx';
import { siteToType } from './site-to-type.ts';

/** From here up, characters are about an em wide: kana, kanji, hangul and emoji. */
const FIRST_WIDE = '\u2e80';

/** In the poster's units. A title has one line if it can be large there, and otherwise a fixed area. */
function titleSize(title: string, room: number): number {
  const ems = [...title].reduce((sum, character) => sum + (character < FIRST_WIDE ? 0.64 : 1), 0);
  const onOneLine = room / ems;
  return Math.min(10, onOneLine >= 5.5 ? onOneLine : Math.min(7.5, Math.sqrt((14 * room) / ems)));
}

const format = (style: Intl.DateTimeFormatOptions) => new Intl.DateTimeFormat(readerLocale(), style);

/** An invitation that fills a sheet or a screen. It is given only what anyone may ask the server for. */
export function Poster({ links }: { links: EventLinks }): ReactElement {
  const { code, title, logo, startsAt, needs, launchUrl, mayChange } = links;
  const site = siteToType(links);

  return (
    <article className="poster">
      <div className="poster-picture">
        <img src="/fireworks.jpg" alt={t('home.poster')} />
        <span className="seal" lang="ja">
          昼花火
        </span>
      </div>

      <div className="poster-name">
        <Logo address={logo} />
        <div>
          <h1 dir="auto" style={cssVariables({ '--size': titleSize(title, logo ? 64 : 86).toFixed(2) })}>
            {title}
          </h1>
          {startsAt && <StartTime instant={startsAt} />}
        </div>
      </div>

      <div className="poster-ways">
        <img src={qrCodePath(links, true)} alt={t('viewer.qr', { address: launchUrl })} />
        <div>
          <h2>{t('invitation.scan')}</h2>
          <p>
            {t('invitation.orOpen')}
            <b className="poster-site" style={cssVariables({ '--letters': String(site.length) })}>
              {site}
            </b>
            {t('invitation.andType')}
            <b className="poster-code">{code}</b>
          </p>
          {needs && <p className="poster-note">{t(`invitation.${needs}`)}</p>}
          {isLoopbackUrl(launchUrl) && (
            <p className="poster-note">{t(mayChange ? 'home.noNetwork' : 'home.localOnly')}</p>
          )}
        </div>
        {startsAt && (
          <a href={calendarPath(code)}>
            {t('invitation.calendar')} <small>{site + calendarPath(code)}</small>
          </a>
        )}
      </div>
    </article>
  );
}

/** In the time zone of the computer that shows or prints it. */
function StartTime({ instant }: { instant: string }): ReactElement {
  const date = new Date(instant);
  const zone = format({ timeZoneName: 'long' })
    .formatToParts(date)
    .find(({ type }) => type === 'timeZoneName');
  return (
    <time dateTime={instant}>
      <span>{format({ dateStyle: 'full' }).format(date)}</span>{' '}
      <span>{format({ timeStyle: 'short' }).format(date)}</span> <small>{zone?.value}</small>
    </time>
  );
}
