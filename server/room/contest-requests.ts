import { z } from 'zod';
import { CONTEST_LIMITS, type ContestRequest, type ContestShell } from '../../shared/protocol/contest.ts';
import { printable } from '../../shared/protocol/user-text.ts';
import { guestName, readOrder } from './requests.ts';

const requestId = z.uint32().optional();

/** Which fields a shell may have. Their values are checked as a launch's are. */
const shellShape = z.partialRecord(
  z.enum(['effect', 'color', 'colors', 'size', 'spin', 'shape']),
  z.unknown(),
);

const requestShape = z.discriminatedUnion('action', [
  z.strictObject({ requestId, action: z.enum(['ask', 'withdraw']) }),
  z.strictObject({
    requestId,
    action: z.literal('enter'),
    title: z.string().max(CONTEST_LIMITS.title).transform(printable).pipe(z.string().min(1)),
    name: guestName,
    shells: z.array(shellShape).min(1).max(CONTEST_LIMITS.shells),
  }),
  z
    .strictObject({
      requestId,
      action: z.literal('vote'),
      entry: z.string().max(40),
      score: z.int().min(1).max(CONTEST_LIMITS.marks),
      isMark: z.boolean().optional(),
    })
    .refine(({ score, isMark }) => isMark || score <= CONTEST_LIMITS.stars, {
      path: ['score'],
      error: `A guest gives at most ${CONTEST_LIMITS.stars} stars`,
    }),
]);

/** Gives the request, or a sentence that says what is wrong with it. */
export function readContestRequest(message: unknown): ContestRequest | string {
  const { data, error } = requestShape.safeParse(message);
  if (!data) {
    const [{ path, message: cause }] = error.issues;
    return `The ${path.join('.') || 'request'} is not valid. ${cause}.`;
  }
  if (data.action !== 'enter') return data;

  const shells: ContestShell[] = [];
  for (const [index, shell] of data.shells.entries()) {
    const order = readOrder(shell);
    if ('status' in order) return `Shell ${index + 1}: ${order.reason}`;
    shells.push(order);
  }
  return { ...data, shells };
}
