import type { Language } from '../../../../shared/site/bilingual.ts';
import { CONSOLE_TEXTS } from './console.ts';
import { EDITOR_TEXTS } from './editor.ts';
import { HOST_EVENING_TEXTS } from './evening.ts';
import { EVENT_TEXTS } from './event.ts';
import { IMPORT_TEXTS } from './import.ts';
import { MEGAPHONE_TEXTS } from './megaphone.ts';
import { NEXT_YEAR_TEXTS } from './next-year.ts';
import { SHAPE_TEXTS } from './shapes.ts';

const inLanguage = (language: Language) => ({
  ...CONSOLE_TEXTS[language],
  ...EVENT_TEXTS[language],
  ...EDITOR_TEXTS[language],
  ...HOST_EVENING_TEXTS[language],
  ...IMPORT_TEXTS[language],
  ...MEGAPHONE_TEXTS[language],
  ...NEXT_YEAR_TEXTS[language],
  ...SHAPE_TEXTS[language],
});

export const HOST_TEXTS = { en: inLanguage('en'), ja: inLanguage('ja') };
