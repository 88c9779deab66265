import { readStored, store } from '../base/browser/stored.ts';
import { randomId } from '../network/random-id.ts';

let token: string | undefined;

/** The secret by which this browser is the same guest on every page and visit. */
export function guestToken(): string {
  const kept = readStored('guest');
  if (typeof kept === 'string' && kept.length >= 16 && kept.length <= 200) return kept;
  token ??= randomId(16);
  store('guest', token);
  return token;
}
