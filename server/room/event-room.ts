import { type Client, Room, ServerError } from '@colyseus/core';
import {
  JOIN_REFUSALS,
  LAUNCH,
  LAUNCH_UPDATE,
  type LaunchUpdate,
  refusal,
} from '../../shared/protocol/messages.ts';
import type { EventState } from '../../shared/protocol/state.ts';
import { Allowance, SECONDS_PER_LAUNCH } from './allowance.ts';
import type { EventSky } from './event-sky.ts';
import { createEventState, publish } from './publish.ts';
import { readJoinOptions, readLaunchRequest, readRequestId } from './requests.ts';

/** Well under a sample's length, so that each sample goes out promptly and in a patch of its own. */
const POLL_MILLISECONDS = 20;

/** A client that sends more than this is disconnected. */
const MAX_MESSAGES_PER_SECOND = 50;

/** Far more than any honest request. The transport closes the socket at 4 KB. */
const MAX_MESSAGE_BYTES = 256;

type Guest = Client<{ userData: { readonly allowance: Allowance; messageBytes: number } }>;

function tell(guest: Guest, update: LaunchUpdate, requestId?: number): void {
  guest.send(LAUNCH_UPDATE, requestId === undefined ? update : { ...update, requestId });
}

/** The class of room that shows these skies, by event code. A room lasts only while somebody is in it. */
export function defineEventRoom(skies: ReadonlyMap<string, EventSky>): new () => Room {
  function findSky(options: unknown): EventSky {
    const sky = skies.get(readJoinOptions(options).event);
    if (!sky) throw new ServerError(JOIN_REFUSALS['unknown-event'], 'There is no event with this code.');
    return sky;
  }

  return class EventRoom extends Room<{ state: EventState; client: Guest }> {
    override maxMessagesPerSecond = MAX_MESSAGES_PER_SECOND;
    #sky!: EventSky;

    /** Colyseus calls this before it looks for a room or opens one. */
    static override async onAuth(_token: string, options: unknown): Promise<boolean> {
      findSky(options);
      return true;
    }

    override onCreate(options: unknown): void {
      this.#sky = findSky(options);
      this.#sky.catchUp();
      this.state = createEventState(this.#sky);

      // Patches follow the sky's samples instead of a timer of their own. Colyseus needs the timestep set first.
      this.setTimestep(() => this.#sync(), POLL_MILLISECONDS);
      this.patchRate = null;

      this.onMessage(LAUNCH, (guest, message) => this.#requestLaunch(guest, message));
      this.onMessage('*', (guest, _type, message) => {
        tell(guest, refusal('unknown-message', `The only message is "${LAUNCH}".`), readRequestId(message));
      });
    }

    override onJoin(guest: Guest): void {
      const record = { allowance: new Allowance(), messageBytes: 0 };
      guest.userData = record;
      // Handlers see only the decoded message, so its size is noted just before Colyseus reads it.
      guest.ref.prependListener('message', (frame: Buffer) => (record.messageBytes = frame.byteLength));
    }

    override onLeave(guest: Guest): void {
      this.#sky.withdraw(guest.sessionId);
    }

    #sync(): void {
      this.#sky.catchUp();
      publish(this.state, this.#sky);
      this.broadcastPatch();
    }

    #requestLaunch(guest: Guest, message: unknown): void {
      const requestId = readRequestId(message);
      const answer = (update: LaunchUpdate) => tell(guest, update, requestId);
      const { allowance, messageBytes } = guest.userData!;
      if (messageBytes > MAX_MESSAGE_BYTES) {
        return answer(refusal('oversize-request', `A request is at most ${MAX_MESSAGE_BYTES} bytes.`));
      }
      const request = readLaunchRequest(message);
      if ('status' in request) return answer(request);

      this.#sky.catchUp();
      if (!allowance.spend(this.#sky.time)) {
        return answer(refusal('too-frequent', `Wait ${SECONDS_PER_LAUNCH} seconds before the next launch.`));
      }
      this.#sky.request({ guest: guest.sessionId, request, tell: answer });
    }
  };
}
