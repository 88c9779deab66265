import { goesInVolleys } from '../../shared/effects/catalogue.ts';
import { HOST_LIMITS } from '../../shared/protocol/host.ts';
import { type ChatAnswer, KEY_SECONDS, type LaunchUpdate, refusal } from '../../shared/protocol/messages.ts';
import { Allowances } from '../allowance.ts';
import { meters } from '../operations/metrics.ts';
import { type Ticket, type Turn, idOf } from '../sky/launch-queue.ts';
import { type HostedEvent, LAUNCHES_CLOSED } from './hosted-event.ts';

const LAUNCH_RATE = { burst: 3, seconds: 2 };
const CHAT_RATE = { burst: 5, seconds: 2 };

/** For all guests together: nobody could read more, and every line goes to everyone. */
const EVENT_CHAT_RATE = { burst: 100, seconds: 0.2 };

/** Sky seconds between sweeps of what need not be remembered. */
const TIDY_INTERVAL = 60;

/** An order that was taken, and the last word on it. */
interface Taken {
  readonly ticket: Ticket;
  time: number;
  update?: LaunchUpdate;
}

const queueOf = ({ order }: Ticket) => (goesInVolleys(order.effect) ? 'streamers' : 'shells');
const laneOf = (ticket: Ticket) => `${ticket.guest} ${queueOf(ticket)}`;

/** An order that was taken back stays so, though its guest returns and sends it again. Other refusals may be retried. */
const mayRetry = (update?: LaunchUpdate) =>
  update?.status === 'refused' && update.code !== 'withdrawn' && update.code !== 'launches-closed';

/** Weighs what guests ask of an event against its host's settings, and takes no order twice. */
export class GuestDesk {
  readonly #event: HostedEvent;
  readonly #announce: (ticket: Ticket, update: LaunchUpdate) => void;
  readonly #launches = new Allowances(LAUNCH_RATE);
  readonly #sayings = new Allowances(CHAT_RATE);
  readonly #allSayings = new Allowances(EVENT_CHAT_RATE);
  readonly #taken = new Map<string, Taken>();
  /** Sky time of each guest's last shell, and of their last streamer. */
  readonly #firedAt = new Map<string, number>();
  #tidiedAt = 0;

  constructor(
    event: HostedEvent,
    turns: readonly Turn[],
    announce: (ticket: Ticket, update: LaunchUpdate) => void,
  ) {
    this.#event = event;
    this.#announce = announce;
    for (const { ticket, time, outcome } of turns) {
      if (!mayRetry(outcome)) this.#taken.set(idOf(ticket), { ticket, time, update: outcome });
      if (outcome?.status === 'launched') this.startCooldown(ticket, time);
    }
  }

  launch(ticket: Ticket): void {
    const { sky, info, record, visits } = this.#event;
    const known = this.#taken.get(idOf(ticket));
    if (known) return known.update && this.#announce(known.ticket, known.update);

    visits.rename(ticket.guest, ticket.order.name);
    const refuse = (update: LaunchUpdate) => this.#announce(ticket, update);
    if (!info.takesLaunches) return refuse(LAUNCHES_CLOSED);
    if (!this.#launches.spend(ticket.guest, sky.time))
      return refuse(refusal('too-frequent', `Wait ${LAUNCH_RATE.seconds} seconds before the next launch.`));

    const readyAt = (this.#firedAt.get(laneOf(ticket)) ?? -Infinity) + record.settings.cooldown;
    const seconds = Math.ceil(readyAt - sky.time - 1e-6);
    if (seconds > 0)
      return refuse({ ...refusal('cooling-down', `You can fire again in ${seconds} seconds.`), seconds });

    this.#tidy(sky.time);
    this.#taken.set(idOf(ticket), { ticket, time: sky.time });
    sky.request(ticket);
  }

  /** From the firing, and not from its confirmation, or a second order could slip in between the two. */
  startCooldown(ticket: Ticket, time: number): void {
    this.#firedAt.set(laneOf(ticket), time);
  }

  /** Takes each word that the sky has on an order. */
  hear(ticket: Ticket, update: LaunchUpdate): void {
    const taken = this.#taken.get(idOf(ticket))!;
    taken.update = update;
    this.#announce(ticket, update);
    if (update.status === 'queued') return;

    meters.launches.inc({ outcome: update.status === 'launched' ? 'launched' : update.code });
    if (update.status === 'launched')
      meters.queueWait.observe({ queue: queueOf(ticket) }, update.time - taken.time);
    else if (update.code === 'not-stored') this.#firedAt.delete(laneOf(ticket));
    taken.time = update.status === 'launched' ? update.time : this.#event.sky.time;
    if (mayRetry(update)) this.#taken.delete(idOf(ticket));
  }

  /** Tells a guest again where their orders stand. */
  retell(guest: string): void {
    for (const { ticket } of this.#event.sky.waiting) {
      const update = ticket.guest === guest && this.#taken.get(idOf(ticket))?.update;
      if (update) this.#announce(ticket, update);
    }
  }

  say(id: string, text: string, name?: string): ChatAnswer {
    const { chat, record, sky, visits, marks } = this.#event;
    visits.rename(id, name);
    if (record.settings.chat === 'off') return 'chat-off';
    if (marks.of(id).isMuted || marks.of(id).isBanned) return 'muted';
    if (!this.#sayings.spend(id, sky.time) || !this.#allSayings.spend('', sky.time)) return 'too-frequent';

    const isHeld = record.settings.chat === 'approve';
    chat.say({ guest: id, name: name ?? visits.of(id)?.name ?? '', text }, isHeld);
    return isHeld ? 'held' : 'sent';
  }

  /** For each guest with a waiting or recent order or a line of chat, the names that they gave with those. */
  namesUsed(): Map<string, string[]> {
    const { chat, sky } = this.#event;
    const names = new Map<string, string[]>();
    const note = ({ guest, name }: { guest: string; name?: string }) => {
      if (!names.has(guest)) names.set(guest, []);
      if (name) names.get(guest)!.push(name);
    };
    this.#tidy(sky.time);
    for (const { ticket } of this.#taken.values()) note({ guest: ticket.guest, name: ticket.order.name });
    for (const line of [...chat.shown, ...chat.held]) note(line);
    return names;
  }

  #tidy(now: number): void {
    if (now < this.#tidiedAt + TIDY_INTERVAL) return;
    this.#tidiedAt = now;
    for (const [id, { time, update }] of this.#taken)
      if (update && update.status !== 'queued' && time < now - KEY_SECONDS) this.#taken.delete(id);
    for (const [lane, time] of this.#firedAt)
      if (time < now - HOST_LIMITS.cooldown) this.#firedAt.delete(lane);
  }
}
