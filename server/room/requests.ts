import { z } from 'zod';
import { EFFECT_NAMES, effectOf } from '../../shared/effects/catalogue.ts';
import { COLOR_NAMES } from '../../shared/effects/colors.ts';
import { SIZES } from '../../shared/effects/recipe.ts';
import { shapeFields } from '../../shared/effects/shape-schema.ts';
import { canWrite, cannotWrite } from '../glyphs/glyph-strokes.ts';
import { MAX_SPIN } from '../../shared/flight/physics.ts';
import {
  type Appearance,
  type Look,
  REACTIONS,
  type Reaction,
  type Signal,
  YUKATA_NAMES,
} from '../../shared/protocol/avatars.ts';
import { HOST_LIMITS } from '../../shared/protocol/host.ts';
import {
  JOIN_REFUSALS,
  type JoinOptions,
  LONGEST_CHAT,
  type LaunchRequest,
  PARTY_ID,
  PROTOCOL_VERSION,
  type Refusal,
  refusal,
} from '../../shared/protocol/messages.ts';
import { printable } from '../../shared/protocol/user-text.ts';
import { CORKSCREW, LONGEST_MESSAGE, LONGEST_NAME, type Order } from '../../shared/sky/order.ts';
import { aimShape, linesShape } from '../../shared/sky/read-log.ts';
import { Refused } from '../base/refused.ts';

export const guestToken = z.string().min(16).max(200);

const versioned = z.object({ protocol: z.literal(PROTOCOL_VERSION) });
export const guestName = z.string().max(LONGEST_NAME).transform(printable).optional();
const joinOptions = z.strictObject({
  ...versioned.shape,
  event: z.string(),
  guest: guestToken.optional(),
  party: z.string().regex(PARTY_ID).optional(),
  name: guestName,
  isMonitor: z.boolean().optional(),
  pass: z.string().max(HOST_LIMITS.passphrase).optional(),
});
const chatShape = z.strictObject({
  text: z.string().max(LONGEST_CHAT).transform(printable).pipe(z.string().min(1)),
  name: guestName,
});

/** Throws the error with which the join is refused. The version comes first, because it decides the rest. */
export function readJoinOptions(options: unknown): JoinOptions {
  if (!versioned.safeParse(options).success) {
    const reason = {
      en: `This server speaks protocol ${PROTOCOL_VERSION}. Reload the page.`,
      ja: `このサーバーのプロトコルは${PROTOCOL_VERSION}です。ページを読み込み直してください。`,
    };
    throw new Refused(JOIN_REFUSALS['protocol-mismatch'], reason);
  }
  const { data } = joinOptions.safeParse(options);
  if (!data)
    throw new Refused(JOIN_REFUSALS['malformed-request'], {
      en: 'A join names a protocol and an event, and perhaps a guest, a name, a pass and a party.',
      ja: '参加にはprotocolとeventが必要です。guest、name、pass、partyも指定できます。',
    });
  return data;
}

const tagged = z.object({ requestId: z.uint32() });
const keyed = z.object({ key: z.string().regex(/^[\w-]{1,64}$/) });
const joint = z.object({ together: z.union([z.literal(true), keyed.shape.key]).optional() });
const launchShape = z.strictObject({
  ...joint.shape,
  requestId: z.uint32().optional(),
  key: keyed.shape.key.optional(),
  effect: z.string().optional(),
  color: z.string().optional(),
  colors: z.array(z.string()).optional(),
  spin: z.number().optional(),
  size: z.literal(SIZES).default(SIZES[0]),
  aim: aimShape.optional(),
  lines: linesShape.optional(),
  name: guestName,
  message: z.string().max(LONGEST_MESSAGE).transform(printable).optional(),
  mortar: z.enum(['bank', 'boat']).optional(),
  ...shapeFields,
});
const colorNames = z.array(z.enum(COLOR_NAMES));
const effectName = z.enum(EFFECT_NAMES).default('dragon');

/** Read apart from the rest, so that even a bad request gets an answer that its sender can match. */
export function readRequestId(message: unknown): number | undefined {
  return tagged.safeParse(message).data?.requestId;
}

export function readKey(message: unknown): string | undefined {
  return keyed.safeParse(message).data?.key;
}

export function readTogether(message: unknown): LaunchRequest['together'] {
  return joint.safeParse(message).data?.together;
}

export function readOrder(message: unknown): Order | Refusal {
  const { data, error } = launchShape.safeParse(message);
  if (!data) {
    const [{ path, message: cause }] = error.issues;
    return refusal('malformed-request', `The ${path.join('.') || 'launch'} is not valid. ${cause}.`);
  }
  if ((data.color === undefined) === (data.colors === undefined))
    return refusal('malformed-request', 'A launch names either a color or a list of colors.');
  if (data.spin === undefined && data.lines === undefined && data.effect === undefined)
    return refusal('malformed-request', 'A launch names a spin, lines or an effect.');

  const effect = effectName.safeParse(data.effect).data;
  if (!effect) return refusal('unknown-effect', `The effect must be one of ${EFFECT_NAMES.join(', ')}.`);

  const colors = colorNames.safeParse(data.colors ?? [data.color]).data;
  if (!colors) return refusal('unknown-color', `The colour must be one of ${COLOR_NAMES.join(', ')}.`);
  const [fewest, most] = effectOf(effect).colorCount;
  if (colors.length < fewest || colors.length > most) {
    const count = most === 1 ? 'one colour' : `${fewest} to ${most} colours`;
    return refusal('wrong-color-count', `The effect "${effect}" takes ${count}.`);
  }

  const { spin = CORKSCREW, size, aim, lines, mortar } = data;
  if (Math.abs(spin) > MAX_SPIN) {
    return refusal('spin-out-of-range', `The spin must be from -${MAX_SPIN} to ${MAX_SPIN}.`);
  }
  if (effect !== 'shape' && (data.shape ?? data.strokes))
    return refusal('malformed-request', 'Only the effect "shape" takes a shape or strokes.');
  if (!canWrite(data)) return refusal('unknown-shape', cannotWrite(data.shape!).en);

  const own = {
    name: data.name || undefined,
    message: data.message || undefined,
    shape: data.shape,
    // A ready-made shape needs no approval, so its lines are never the client's.
    strokes: data.shape ? undefined : data.strokes,
  };
  // MessagePack would turn a field that is undefined into one that is there.
  const given = Object.entries({ aim, lines, mortar, ...own }).filter(([, value]) => value !== undefined);
  return { effect, colors, size, spin, ...Object.fromEntries(given) };
}

export function readChat(message: unknown): z.infer<typeof chatShape> | undefined {
  return chatShape.safeParse(message).data;
}

const lookShape = z.strictObject({ name: guestName.unwrap(), yukata: z.enum(YUKATA_NAMES) });
const appearanceShape = lookShape.extend({ place: z.uint32().optional(), hasVoice: z.boolean().optional() });
const nameShape = lookShape.pick({ name: true });
const reactionShape = z.enum(REACTIONS);
const signalShape = z.strictObject({ peer: z.string(), data: z.string() });

export const readName = (message: unknown): string | undefined => nameShape.safeParse(message).data?.name;
export const readLook = (message: unknown): Look | undefined => lookShape.safeParse(message).data;
export const readAppearance = (message: unknown): Appearance | undefined =>
  appearanceShape.safeParse(message).data;
export const readReaction = (message: unknown): Reaction | undefined => reactionShape.safeParse(message).data;
export const readSignal = (message: unknown): Signal | undefined => signalShape.safeParse(message).data;
