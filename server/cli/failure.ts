import type { Bilingual } from '../../shared/site/bilingual.ts';
import { Refused } from '../base/refused.ts';
import { causeOf } from '../base/setup-error.ts';

/** A command's own refusal. It is printed as a server's is, in the user's language. */
export const failure = (reason: Bilingual): Refused => new Refused(400, reason);

export function cannotRead(path: string, error: unknown): Bilingual {
  const cause = causeOf(error);
  return { en: `cannot read ${path}: ${cause}.`, ja: `${path}を開けません（${cause}）。` };
}

export function cannotWrite(path: string, error: unknown): Bilingual {
  const cause = causeOf(error);
  return { en: `cannot write ${path}: ${cause}.`, ja: `${path}に書き込めません（${cause}）。` };
}
