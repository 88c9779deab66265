import { randomUUID } from 'node:crypto';
import { mortarAt } from '../../shared/crowd/seats.ts';
import {
  APPEAR,
  AVATAR_POSES,
  type IceServer,
  PAIR,
  REACT,
  SIGNAL,
  WELCOME,
} from '../../shared/protocol/avatars.ts';
import type { ClientMessage } from '../../shared/protocol/client-messages.ts';
import { MEGAPHONE } from '../../shared/protocol/megaphone.ts';
import { CHAT, CHAT_ANSWER, LAUNCH, TURNS, refusal } from '../../shared/protocol/messages.ts';
import { RateLimiter } from '../base/rate-limiter.ts';
import { uptime } from '../base/uptime.ts';
import type { Avatars } from './avatars/avatars.ts';
import type { Connection } from './replica/connection.ts';
import { sendLaunchUpdate } from './replica/pending-orders.ts';
import type { Replica } from './replica/replica.ts';
import {
  readAppearance,
  readChat,
  readKey,
  readLook,
  readOrder,
  readReaction,
  readRequestId,
  readSignal,
} from './requests.ts';
import type { SpeechRelay } from './speech-relay.ts';

/** Far more than any honest launch. The transport closes the socket at 4 KB. */
const MAX_LAUNCH_BYTES = 512;

/** For each guest. */
const REACTION_RATE = { burst: 6, seconds: 0.4 };

/** For each connection's `APPEAR`, `PAIR` and `TURNS` together. Each costs others a message. */
const REQUEST_RATE = { burst: 20, seconds: 0.5 };

/** `message` is whatever the client sent, unchecked. */
type MessageHandler = (connection: Connection, message: unknown) => void | Promise<void>;

/** One room's handlers: one for each `ClientMessage`, or this does not compile. */
export function messageHandlers(
  replica: Replica,
  avatars: Avatars,
  speech: SpeechRelay,
  iceServers: readonly IceServer[],
): Record<ClientMessage, MessageHandler> {
  const reactionRate = new RateLimiter(REACTION_RATE);
  const requestRate = new RateLimiter(REQUEST_RATE);
  const mayRequest = ({ info }: Connection) => requestRate.spend(info.id, uptime());
  const lastChatAnswer = new WeakMap<Connection, Promise<unknown>>();

  return {
    [LAUNCH](connection, message) {
      const requestId = readRequestId(message);
      const order =
        connection.messageBytes > MAX_LAUNCH_BYTES
          ? refusal('oversize-request', `A request is at most ${MAX_LAUNCH_BYTES} bytes.`)
          : readOrder(message);
      if ('status' in order) return sendLaunchUpdate(connection, order, requestId);

      const key = readKey(message) ?? randomUUID();
      const seat = order.mortar === 'bank' ? avatars.seatOf(connection) : undefined;
      const origin = seat === undefined ? undefined : mortarAt(seat);
      replica.orders.submit(connection, { guest: connection.info.guest, key, order, origin }, requestId);
    },

    [TURNS](connection) {
      connection.followsOrders = true;
      if (mayRequest(connection)) replica.notify('orders.resendStatus', connection.info.guest);
    },

    [CHAT](connection, message) {
      const said = readChat(message);
      const answering = said
        ? replica.call('chat.say', connection.info.guest, said.text, said.name).catch(() => 'unavailable')
        : 'malformed';
      // Answers carry no id, so they go out in the order of the messages, even those that need no call.
      lastChatAnswer.set(
        connection,
        Promise.all([answering, lastChatAnswer.get(connection)]).then(([answer]) =>
          connection.send(CHAT_ANSWER, answer),
        ),
      );
    },

    [APPEAR](connection, message) {
      const appearance = mayRequest(connection) && readAppearance(message);
      if (!appearance) return;
      const { guest, name } = connection.info;
      if (!avatars.has(connection)) connection.send(WELCOME, { guest, iceServers });
      if (appearance.name !== name) {
        connection.info = { ...connection.info, name: appearance.name };
        replica.notify('attendance.rename', guest, appearance.name);
      }
      avatars.appear(connection, appearance);
    },

    // The room registers this one for raw bytes.
    [AVATAR_POSES]: (connection, bytes) => avatars.move(connection, bytes as Uint8Array),

    [REACT](connection, message) {
      const { guest } = connection.info;
      const reaction = readReaction(message);
      if (!reaction || replica.muted.has(guest) || !reactionRate.spend(guest, uptime())) return;
      replica.reactions[reaction === 'clap' ? 'clapping' : 'cheering']++;
      avatars.react(connection, reaction);
    },

    [SIGNAL](connection, message) {
      const signal = readSignal(message);
      if (signal) avatars.signal(connection, signal);
    },

    [MEGAPHONE](connection, received) {
      if (Number.isSafeInteger(received)) speech.report(connection, received as number);
    },

    async [PAIR](connection, message) {
      const { guest, party } = connection.info;
      const look = mayRequest(connection) && readLook(message);
      const code = look && (await replica.call('pairings.offer', guest, { ...look, party }).catch(() => {}));
      connection.send(PAIR, code ? { code } : {});
    },
  };
}

export function refuseUnknownMessage(connection: Connection, message: unknown): void {
  sendLaunchUpdate(
    connection,
    refusal('unknown-message', 'The server knows no such message.'),
    readRequestId(message),
  );
}
