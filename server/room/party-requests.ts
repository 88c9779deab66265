import { z } from 'zod';
import type { PartyAnswer } from '../../shared/protocol/party.ts';
import type { ConnectionInfo } from '../leader/replication/replica-protocol.ts';
import type { Replica } from './replica/replica.ts';

const requestId = z.uint32().optional();

const requestShape = z.discriminatedUnion('action', [
  z.strictObject({ requestId, action: z.enum(['invite', 'withdraw']) }),
  z.strictObject({ requestId, action: z.literal('join'), code: z.string().max(40) }),
]);

/** `message` is whatever the client sent. Rejects while the event has no leader. */
export async function answerPartyRequest(
  replica: Replica,
  { guest, party, address }: ConnectionInfo,
  message: unknown,
): Promise<PartyAnswer> {
  const request = requestShape.safeParse(message).data;
  if (!request) return { refusal: 'malformed' };
  if (request.action === 'join') return replica.call('partyCodes.redeem', guest, request.code, address);
  if (!party) return { refusal: 'no-party' };
  if (request.action === 'invite') return replica.call('partyCodes.offer', guest, party);
  await replica.call('salvos.withdraw', guest);
  return {};
}
