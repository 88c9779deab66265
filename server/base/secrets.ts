import { createHash, randomBytes, randomInt, scrypt, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import { comparable } from '../../shared/protocol/user-text.ts';

/** No vowel, so that it spells no word, and nothing that looks like anything else. */
const ALPHABET = 'bcdfghjkmnpqrstvwxz23456789';

export const CODE_LENGTH = 5;

const stretch = promisify<string, Buffer, number, Buffer>(scrypt);

/** Easy to type in a headset. */
export function typeableCode(
  length: number,
  pick: (index: number) => number = () => randomInt(ALPHABET.length),
): string {
  return Array.from({ length }, (_, index) => ALPHABET[pick(index) % ALPHABET.length]).join('');
}

/** 192 random bits, safe in a URL. */
export function newSecret(): string {
  return randomBytes(24).toString('base64url');
}

export function looksLikeSecret(text: string): boolean {
  return /^[\w-]{32}$/.test(text);
}

/** An unsalted hash, only for random secrets. */
export function digest(secret: string): string {
  return createHash('sha256').update(secret).digest('base64url');
}

export function isSameSecret(a: string, b: string): boolean {
  return timingSafeEqual(Buffer.from(digest(a)), Buffer.from(digest(b)));
}

/** A ticket or a pairing code, without what was typed between its groups. */
export function asBareCode(text: string): string {
  return comparable(text).replace(/[^a-z0-9]/g, '');
}

/** Whether this could be an event's code, in canonical form. */
export function isCode(text: string): boolean {
  return /^[a-z\d_-]{1,40}$/.test(text);
}

async function hashWithSalt(text: string, salt: Buffer): Promise<string> {
  return `${salt.toString('base64url')}.${(await stretch(text, salt, 32)).toString('base64url')}`;
}

/** Salted and slow, since a person chose the passphrase. */
export function hashPassphrase(passphrase: string): Promise<string> {
  return hashWithSalt(comparable(passphrase), randomBytes(16));
}

/** A hash that an earlier release stored may be of the text with its invisible characters and double spaces. */
export async function isPassphrase(attempt: string, hash: string): Promise<boolean> {
  const salt = Buffer.from(hash.split('.')[0], 'base64url');
  for (const form of new Set([comparable(attempt), attempt.normalize('NFKC').trim().toLowerCase()]))
    if (isSameSecret(await hashWithSalt(form, salt), hash)) return true;
  return false;
}
