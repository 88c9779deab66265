import { hostEn } from '../../../base/text/host-en.ts';
import { hostJa } from '../../../base/text/host-ja.ts';
import { addHostTexts } from '../../../base/text/language.ts';

/** As `t`, for the console's own texts. */
export const th = addHostTexts({ en: hostEn, ja: hostJa });
