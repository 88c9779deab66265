import { Refused } from '../base/refused.ts';
import { hashPassphrase } from '../base/secrets.ts';

export type Access =
  | { readonly kind: 'open' | 'tickets' }
  | { readonly kind: 'passphrase'; readonly hash: string };

export async function accessFor(kind: Access['kind'], passphrase?: string): Promise<Access> {
  if (kind !== 'passphrase') return { kind };
  if (!passphrase) throw new Refused(400, { en: 'Give the passphrase.', ja: '合言葉を入力してください。' });
  return { kind, hash: await hashPassphrase(passphrase) };
}
