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
import { CONTEST, type ContestNews } from '../../shared/protocol/contest.ts';
import { MEGAPHONE } from '../../shared/protocol/megaphone.ts';
import { CHAT, CHAT_ANSWER, LAUNCH, NAME, TURNS, refusal } from '../../shared/protocol/messages.ts';
import { PARTY, type PartyAnswer } from '../../shared/protocol/party.ts';
import { RateLimiter } from '../base/rate-limiter.ts';
import { uptime } from '../base/uptime.ts';
import type { Avatars } from './avatars/avatars.ts';
import { readContestRequest } from './contest-requests.ts';
import { answerPartyRequest } from './party-requests.ts';
import { type Connection, withoutUndefined } from './replica/connection.ts';
import { sendNameNews } from './replica/name-news.ts';
import { sendLaunchUpdate } from './replica/pending-orders.ts';
import type { Replica } from './replica/replica.ts';
import {
  readAppearance,
  readChat,
  readKey,
  readLook,
  readName,
  readOrder,
  readReaction,
  readRequestId,
  readSignal,
  readTogether,
} from './requests.ts';
import type { SpeechRelay } from './speech-relay.ts';

/** More than any honest launch, without `strokes` and with. The transport closes the socket at 4 KB. */
const MAX_LAUNCH_BYTES = { plain: 900, drawn: 2048 };

/** For each guest. */
const REACTION_RATE = { burst: 6, seconds: 0.4 };

/** For each connection's `APPEAR`, `NAME`, `PAIR`, `PARTY` and `TURNS` together. Each costs others a message. */
const REQUEST_RATE = { burst: 20, seconds: 0.5 };

/** For each connection. The leader has stricter limits for each guest's entries and votes. */
const CONTEST_RATE = { burst: 50, seconds: 0.25 };

const NO_PARTY = refusal('malformed-request', 'To fire together, join the event with a party.');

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
  const contestRate = new RateLimiter(CONTEST_RATE);
  const lastChatAnswer = new WeakMap<Connection, Promise<unknown>>();

  function rename(connection: Connection, name: string): void {
    if (name !== connection.info.name) {
      connection.info = { ...connection.info, name };
      replica.notify('attendance.rename', connection.info.guest, name);
    }
    sendNameNews(connection, replica);
  }

  async function askContest({ info }: Connection, message: unknown): Promise<ContestNews> {
    if (!contestRate.spend(info.id, uptime())) return { refusal: 'too-frequent' };
    const request = readContestRequest(message);
    if (typeof request === 'string') return { refusal: 'malformed', reason: request };
    return replica.call('contestants.handle', info.guest, request).catch(() => ({ refusal: 'unavailable' }));
  }

  return {
    [LAUNCH](connection, message) {
      const requestId = readRequestId(message);
      const mostBytes = MAX_LAUNCH_BYTES[Object(message).strokes ? 'drawn' : 'plain'];
      const order =
        connection.messageBytes > mostBytes
          ? refusal('oversize-request', `A request is at most ${mostBytes} bytes.`)
          : readOrder(message);
      if ('status' in order) return sendLaunchUpdate(connection, order, requestId);

      const key = readKey(message) ?? randomUUID();
      const { guest, party } = connection.info;
      const asked = readTogether(message);
      if (asked) {
        if (!party) return sendLaunchUpdate(connection, NO_PARTY, requestId);
        // A salvo goes straight up from the far bank, so that no two of its shells cross.
        const { aim: _aim, mortar: _mortar, ...upright } = order;
        const together = { party, salvo: asked === true ? undefined : asked };
        return replica.orders.submit(connection, { guest, key, order: upright, together }, requestId);
      }
      const seat = order.mortar === 'bank' ? avatars.seatOf(connection) : undefined;
      const origin = seat === undefined ? undefined : mortarAt(seat);
      replica.orders.submit(connection, { guest, key, order, origin }, requestId);
    },

    [TURNS](connection) {
      connection.followsOrders = true;
      if (mayRequest(connection)) replica.askForStatus(connection.info);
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

    [NAME](connection, message) {
      const name = mayRequest(connection) ? readName(message) : undefined;
      if (name === undefined) return;
      connection.nameNews = {};
      rename(connection, name);
    },

    async [CONTEST](connection, message) {
      const news = await askContest(connection, message);
      connection.send(CONTEST, withoutUndefined({ ...news, requestId: readRequestId(message) }));
    },

    [APPEAR](connection, message) {
      const appearance = mayRequest(connection) && readAppearance(message);
      if (!appearance) return;
      const { guest } = connection.info;
      if (!avatars.has(connection)) connection.send(WELCOME, { guest, iceServers });
      rename(connection, appearance.name);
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

    async [PARTY](connection, message) {
      const answer: PartyAnswer = mayRequest(connection)
        ? await answerPartyRequest(replica, connection.info, message).catch(() => ({
            refusal: 'unavailable',
          }))
        : { refusal: 'too-frequent' };
      connection.send(PARTY, withoutUndefined({ ...answer, requestId: readRequestId(message) }));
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
