import { type ParseKeys, type TFunction, createInstance } from 'i18next';
import type { Language } from '../../../shared/site/bilingual.ts';
import { readStored, store } from '../browser/stored.ts';
import { en } from './en.ts';
import { EVENING_TEXTS } from './evening.ts';
import type { HOST_TEXTS } from './host/texts.ts';
import { ja } from './ja.ts';
import type { otherPagesEn } from './other-pages-en.ts';

declare module 'i18next' {
  interface CustomTypeOptions {
    resources: {
      translation: typeof en & typeof otherPagesEn & typeof EVENING_TEXTS.en;
      host: typeof HOST_TEXTS.en;
    };
  }
}

export type TextKey = ParseKeys;

/** The guest's own choice, else the first of the browser's languages that the festival speaks. */
function firstLanguage(): Language {
  const preferred = [
    readStored('language'),
    ...(globalThis.navigator?.languages ?? []).map((tag) => tag.split('-')[0]),
  ];
  return preferred.find((language) => language === 'en' || language === 'ja') ?? 'en';
}

const i18n = createInstance();
void i18n.init({
  lng: firstLanguage(),
  resources: {
    en: { translation: { ...en, ...EVENING_TEXTS.en } },
    ja: { translation: { ...ja, ...EVENING_TEXTS.ja } },
  },
  initAsync: false,
  // Text only ever reaches a page as text.
  interpolation: { escapeValue: false },
});

export const t = i18n.t;

const keptTexts = new Map<TextKey, string>();
i18n.on('languageChanged', () => keptTexts.clear());

/** As `t`, for a text with no values that is asked for in every frame. */
export function keptText(key: TextKey): string {
  if (!keptTexts.has(key)) keptTexts.set(key, t(key));
  return keptTexts.get(key)!;
}

/** See `other-pages.ts`. */
export function addPageTexts(texts: Record<Language, typeof otherPagesEn>): void {
  for (const [language, bundle] of Object.entries(texts))
    i18n.addResourceBundle(language, 'translation', bundle);
}

/** The console brings its own texts, so that no guest has to load them. */
export function addHostTexts(texts: typeof HOST_TEXTS): TFunction<'host'> {
  for (const [language, bundle] of Object.entries(texts)) i18n.addResourceBundle(language, 'host', bundle);
  return i18n.getFixedT(null, 'host');
}

/** Texts that load with the feature that shows them, and so cost the launcher nothing. Gives their own `t`. */
export function addTexts<Key extends string>(
  feature: string,
  texts: { readonly en: Record<Key, string>; readonly ja: Record<NoInfer<Key>, string> },
): (key: Key, values?: Readonly<Record<string, string | number>>) => string {
  for (const [language, bundle] of Object.entries(texts)) i18n.addResourceBundle(language, feature, bundle);
  const translate = t as (key: string, options: object) => string;
  return (key, values) => translate(key, { ns: feature, replace: values });
}

export function currentLanguage(): Language {
  return i18n.language as Language;
}

export function switchLanguage(): void {
  const other = currentLanguage() === 'en' ? 'ja' : 'en';
  store('language', other);
  void i18n.changeLanguage(other);
}

/** Calls back at each switch, until the returned function is called. */
export function onLanguage(listener: () => void): () => void {
  i18n.on('languageChanged', listener);
  return () => i18n.off('languageChanged', listener);
}
