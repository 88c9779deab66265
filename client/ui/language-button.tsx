import type { ReactElement } from 'react';
import { switchLanguage, t } from '../base/text/language.ts';
import { useLanguage } from './use-language.ts';

export function LanguageButton(): ReactElement {
  const language = useLanguage();
  return (
    <button className="link" type="button" lang={language === 'en' ? 'ja' : 'en'} onClick={switchLanguage}>
      {t('language.other')}
    </button>
  );
}
