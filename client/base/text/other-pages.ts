// Every page but the launcher imports this, for the texts that the launcher has no room or use for.
import { addPageTexts } from './language.ts';
import { otherPagesEn } from './other-pages-en.ts';
import { otherPagesJa } from './other-pages-ja.ts';

addPageTexts({ en: otherPagesEn, ja: otherPagesJa });
