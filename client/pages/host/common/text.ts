import { HOST_TEXTS } from '../../../base/text/host/texts.ts';
import { addHostTexts } from '../../../base/text/language.ts';

/** As `t`, for the console's own texts. */
export const th = addHostTexts(HOST_TEXTS);
