import type { Bilingual } from '../../shared/site/bilingual.ts';
import { Refused } from '../base/refused.ts';

/** A command's own refusal. It is printed as a server's is, in the user's language. */
export const failure = (reason: Bilingual): Refused => new Refused(400, reason);
