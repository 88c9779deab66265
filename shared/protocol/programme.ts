import { z } from 'zod';
import { printable } from './user-text.ts';

export const PROGRAMME_LIMITS = {
  numbers: 50,
  title: 100,
  notes: 1000,
  /** Seconds. */
  gap: 3600,
  /** In all numbers together. */
  cues: 200_000,
  musicBytes: 512e6,
} as const;

const line = z.string().max(PROGRAMME_LIMITS.title).transform(printable);

/** What a host says of one number of a programme. */
export const numberDetailsShape = z.strictObject({
  title: line,
  credit: line,
  /** What to say before it. Only hosts see this. */
  notes: z
    .string()
    .max(PROGRAMME_LIMITS.notes)
    .transform((text) => text.split('\n').map(printable).join('\n').trim()),
  /** Seconds after the end of the number before it at which it starts by itself. With null it waits for a host. */
  gap: z.number().min(0).max(PROGRAMME_LIMITS.gap).nullable(),
});
export type NumberDetails = z.infer<typeof numberDetailsShape>;

export const BLANK_DETAILS: NumberDetails = { title: '', credit: '', notes: '', gap: null };
