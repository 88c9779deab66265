import { addHostTexts } from '../text/language.ts';
import { hostEn } from './text-en.ts';
import { hostJa } from './text-ja.ts';

/** As `t`, for the console's own texts. */
export const th = addHostTexts({ en: hostEn, ja: hostJa });
