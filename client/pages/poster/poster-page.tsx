import type { ReactElement } from 'react';
import type { EventLinks } from '../../../shared/site/event-links.ts';
import { t } from '../../base/text/language.ts';
import { LanguageButton } from '../../ui/language-button.tsx';
import { Poster } from '../../ui/poster.tsx';
import { useLanguage } from '../../ui/use-language.ts';

export function PosterPage({ links }: { links: EventLinks }): ReactElement {
  useLanguage();
  return (
    <>
      <div className="poster-tools">
        <button className="link" type="button" onClick={() => print()}>
          {t('invitation.print')}
        </button>
        <a className="link" href={`/e/${encodeURIComponent(links.code)}`}>
          {t('launcher.watch')}
        </a>
        <LanguageButton />
      </div>
      <Poster links={links} />
    </>
  );
}
