import { type ReactElement, useSyncExternalStore } from 'react';
import { currentLanguage, onLanguage, switchLanguage, t } from '../base/text/language.ts';

export function LanguageButton(): ReactElement {
  const language = useSyncExternalStore(onLanguage, currentLanguage);
  return (
    <button className="link" type="button" lang={language === 'en' ? 'ja' : 'en'} onClick={switchLanguage}>
      {t('language.other')}
    </button>
  );
}
