import { createInstance } from 'i18next';
import LanguageDetector from 'i18next-browser-languagedetector';

export const LANGUAGES = { en: 'English', ja: '日本語' } as const;
export type Language = keyof typeof LANGUAGES;

const STORAGE_KEY = 'enryu-language';

const i18next = createInstance().use(LanguageDetector);
void i18next.init({
  supportedLngs: Object.keys(LANGUAGES),
  fallbackLng: 'en',
  initAsync: false,
  resources: {},
  keySeparator: false,
  nsSeparator: false,
  // Only a choice is stored, so that a guest who made none follows the browser's setting.
  detection: {
    order: ['querystring', 'localStorage', 'navigator'],
    lookupQuerystring: 'lang',
    lookupLocalStorage: STORAGE_KEY,
    caches: [],
  },
  // Texts go into the page as text, never as markup.
  interpolation: { escapeValue: false },
});
document.documentElement.lang = language();

/** By `?lang=`, else the guest's last choice, else the browser's languages. */
export function language(): Language {
  return i18next.language.startsWith('ja') ? 'ja' : 'en';
}

export function setLanguage(chosen: Language): void {
  document.documentElement.lang = chosen;
  void i18next.changeLanguage(chosen);
  try {
    localStorage.setItem(STORAGE_KEY, chosen);
  } catch {
    // Without storage the choice lasts as long as the page.
  }
}

/** Gives the function that stops listening. */
export function onLanguageChange(listener: () => void): () => void {
  i18next.on('languageChanged', listener);
  return () => i18next.off('languageChanged', listener);
}

export type Translate<Key> = (key: Key, values?: Readonly<Record<string, string | number>>) => string;

/** One part's texts. Each key has both languages, and `{{name}}` marks where a value goes. */
export function defineTexts<Key extends string>(
  part: string,
  texts: Readonly<Record<Key, Readonly<Record<Language, string>>>>,
): Translate<Key> {
  for (const key in texts) {
    for (const [code, text] of Object.entries(texts[key]))
      i18next.addResource(code, part, key, text, { keySeparator: '\n' });
  }
  return (key, values) => i18next.t(key as string, { ns: part, replace: values });
}
