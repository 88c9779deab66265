import { type ReactElement, useRef } from 'react';
import { t } from '../../base/text/language.ts';
import { OpenEventButton } from '../../ui/open-event-button.tsx';
import { useLanguage } from '../../ui/use-language.ts';
import { useNeedsKey } from '../../ui/use-needs-key.ts';
import { WorkStatus, useWork } from '../../ui/work.tsx';

export function OpenEventForm(): ReactElement {
  useLanguage();
  const needsKey = useNeedsKey();
  const keyField = useRef<HTMLInputElement>(null);
  const work = useWork();
  return (
    <div className="create">
      {needsKey && (
        <label>
          <span>{t('home.key')}</span>
          <input ref={keyField} type="password" required />
        </label>
      )}
      <OpenEventButton label={t('home.chooseFile')} work={work} keyField={keyField} />
      <WorkStatus work={work} />
    </div>
  );
}
