import { ServerError } from '@colyseus/core';
import { z } from 'zod';
import { MAX_SPIN } from '../../shared/flight/physics.ts';
import {
  JOIN_REFUSALS,
  type JoinOptions,
  type LaunchRequest,
  PROTOCOL_VERSION,
  type Refusal,
  refusal,
} from '../../shared/protocol/messages.ts';
import { COLOR_NAMES } from '../../shared/sky/colors.ts';

const versioned = z.object({ protocol: z.literal(PROTOCOL_VERSION) });
const joinOptions = z.strictObject({ ...versioned.shape, event: z.string() });

/** Throws the error with which the join is refused. The version comes first, because it decides the rest. */
export function readJoinOptions(options: unknown): JoinOptions {
  if (!versioned.safeParse(options).success) {
    const reason = `This server speaks protocol ${PROTOCOL_VERSION}. Reload the page.`;
    throw new ServerError(JOIN_REFUSALS['protocol-mismatch'], reason);
  }
  const { data } = joinOptions.safeParse(options);
  if (!data)
    throw new ServerError(
      JOIN_REFUSALS['malformed-request'],
      'A join names a protocol and an event, and nothing else.',
    );
  return data;
}

const tagged = z.object({ requestId: z.uint32() });
const launchShape = z.strictObject({ requestId: z.uint32().optional(), color: z.string(), spin: z.number() });
const colorName = z.enum(COLOR_NAMES);

/** Read apart from the rest, so that even a bad request gets an answer that its sender can match. */
export function readRequestId(message: unknown): number | undefined {
  return tagged.safeParse(message).data?.requestId;
}

export function readLaunchRequest(message: unknown): LaunchRequest | Refusal {
  const { data } = launchShape.safeParse(message);
  if (!data)
    return refusal(
      'malformed-request',
      'A launch names a colour and a spin, which is a number, and nothing else.',
    );

  const color = colorName.safeParse(data.color).data;
  if (!color) return refusal('unknown-color', `The colour must be one of ${COLOR_NAMES.join(', ')}.`);
  if (Math.abs(data.spin) > MAX_SPIN) {
    return refusal('spin-out-of-range', `The spin must be from -${MAX_SPIN} to ${MAX_SPIN}.`);
  }
  return { color, spin: data.spin };
}
