import { goesInVolleys } from '../../../shared/effects/catalogue.ts';
import { type Refusal, refusal } from '../../../shared/protocol/messages.ts';
import { SALVO_SIZE, type Salvo } from '../../../shared/protocol/party.ts';
import { SMOKE_BUDGET, claimOf } from '../../../shared/sky/smoke-budget.ts';
import { typeableCode } from '../../base/secrets.ts';
import { judgeDrawing } from '../../event/drawings.ts';
import type { Submission } from '../../event/submission.ts';
import { ALREADY_QUEUED, type Waiting } from '../../sky/launch-queue.ts';
import { closingOf, inTurns } from '../../sky/salvos.ts';
import type { HostedEvent } from '../state/hosted-event.ts';
import { WITHDRAWN } from '../state/refusals.ts';

/** Seconds that a party has to choose and join, and that are left at most once all of it has. */
const CALL_SECONDS = 20;
const LAST_SECONDS = 5;

const ID_LENGTH = 12;

const CLOSED = refusal('salvo-closed', 'That salvo can no longer be joined.');
const TOO_LARGE = refusal(
  'salvo-too-large',
  'The sky has no room for so much at once. Choose a smaller shell.',
);
const STREAMER = refusal('salvo-streamer', 'Streamers go up in volleys of their own, and not in a salvo.');

interface Member extends Waiting {
  readonly awaitsHost?: true;
}

/** Whether a friend can still join it at this sky time. */
export function isOpen({ closesAt, members }: Salvo, time: number): boolean {
  return time < closesAt && members.length < SALVO_SIZE;
}

/** Lets a party's orders fire together. It keeps nothing: a salvo is the waiting orders that name it, and is stored with them. */
export class Salvos {
  readonly #event: HostedEvent;
  readonly #guestsOf: (party: string) => readonly string[];

  /** `guestsOf` gives those of a party who are connected. */
  constructor(event: HostedEvent, guestsOf: (party: string) => readonly string[]) {
    this.#event = event;
    this.#guestsOf = guestsOf;
  }

  /** By party. Names are as they were given, with no rule applied. */
  byParty(): Map<string, Salvo[]> {
    const salvos = new Map<string, Salvo[]>();
    for (const turn of this.#turns()) {
      const { party } = turn[0].submission.salvo!;
      salvos.set(party, [...(salvos.get(party) ?? []), salvoOf(turn)]);
    }
    return salvos;
  }

  /** Gives an order that asks to fire together its salvo: the party's open one, or else a new one. Others pass as they are. */
  assign(asked: Submission): Submission | Refusal {
    const { together, ...submission } = asked;
    if (!together) return asked;
    if (goesInVolleys(submission.order.effect)) return STREAMER;

    const { party } = together;
    const { time } = this.#event.sky;
    const open = this.#turns().find((turn) => {
      const { salvo } = turn[0].submission;
      return (
        salvo!.party === party && (together.salvo ?? salvo!.id) === salvo!.id && isOpen(salvoOf(turn), time)
      );
    });
    if (!open) {
      const salvo = { id: typeableCode(ID_LENGTH), party, closesAt: time + CALL_SECONDS };
      return together.salvo ? CLOSED : { ...submission, salvo };
    }

    if (open.some((member) => member.submission.guest === submission.guest)) return ALREADY_QUEUED;
    const members = [...open.map((waiting) => waiting.submission), submission];
    if (members.reduce((sum, { order }) => sum + claimOf(order).cost, 0) > SMOKE_BUDGET) return TOO_LARGE;
    const isComplete =
      members.length === SALVO_SIZE ||
      this.#guestsOf(party).every((friend) => members.some(({ guest }) => guest === friend));
    // A host who has a drawing to approve keeps all the time that there is.
    const isApproved = members.every(({ order }) => judgeDrawing(this.#event.record, order) === 'allowed');
    const { salvo } = members[0];
    return {
      ...submission,
      salvo: isComplete && isApproved ? { ...salvo!, closesAt: time + LAST_SECONDS } : salvo,
    };
  }

  /** The others fire without this guest. */
  withdraw(guest: string): void {
    this.#event.sky.queues.withdraw((other) => other.guest === guest && other.salvo !== undefined, WITHDRAWN);
  }

  /** A drawing that waits for a host is a member until its salvo closes. */
  #turns(): Member[][] {
    const { time, queues } = this.#event.sky;
    const drawings = queues.drawings.waiting.map((submission): Member => ({
      submission,
      time,
      awaitsHost: true,
    }));
    const members: Member[] = [...queues.shells.waiting, ...drawings];
    return inTurns(members.filter(({ submission }) => submission.salvo))
      .map((turn) => (time < closingOf(turn) ? turn : turn.filter(({ awaitsHost }) => !awaitsHost)))
      .filter((turn) => turn.length > 0);
  }
}

function salvoOf(turn: readonly Member[]): Salvo {
  const closesAt = closingOf(turn);
  return {
    id: turn[0].submission.salvo!.id,
    closesAt,
    time: Math.max(closesAt, turn[0].time),
    members: turn.map(({ submission: { guest, order }, awaitsHost }) => ({
      guest,
      name: order.name ?? '',
      effect: order.effect,
      colors: order.colors,
      ...(awaitsHost && { awaitsHost }),
    })),
  };
}
