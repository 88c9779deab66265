import { type TextKey, currentLanguage, onLanguage, switchLanguage, t } from './language.ts';

/** An element's `data-text` names its text, and each of these an attribute. */
const ATTRIBUTES = { label: 'aria-label', alt: 'alt', title: 'title' } as const;

function translate(): void {
  document.documentElement.lang = currentLanguage();
  for (const element of document.querySelectorAll<HTMLElement>('[data-text]')) {
    element.textContent = t(element.dataset.text as TextKey);
  }
  for (const [key, attribute] of Object.entries(ATTRIBUTES)) {
    for (const element of document.querySelectorAll<HTMLElement>(`[data-${key}]`)) {
      element.setAttribute(attribute, t(element.dataset[key] as TextKey));
    }
  }
  document.getElementById('language')?.setAttribute('lang', currentLanguage() === 'en' ? 'ja' : 'en');
}

/** Puts the page's fixed text in the guest's language, and makes the button `#language` switch it. */
export function translatePage(): void {
  translate();
  onLanguage(translate);
  document.getElementById('language')?.addEventListener('click', switchLanguage);
}
