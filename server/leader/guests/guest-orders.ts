import { goesInVolleys } from '../../../shared/effects/catalogue.ts';
import { HOST_LIMITS } from '../../../shared/protocol/host.ts';
import { KEY_SECONDS, type LaunchUpdate, refusal } from '../../../shared/protocol/messages.ts';
import { RateLimiter } from '../../base/rate-limiter.ts';
import { type OrderRecord, type Submission, submissionId } from '../../event/submission.ts';
import { meters } from '../../operations/metrics.ts';
import type { HostedEvent } from '../state/hosted-event.ts';
import { LAUNCHES_CLOSED } from '../state/refusals.ts';
import type { Salvos } from './salvos.ts';

const LAUNCH_RATE = { burst: 3, seconds: 2 };

/** Sky seconds between sweeps of expired orders and cooldowns. */
const SWEEP_INTERVAL = 60;

/** An order that was accepted, and its latest status. */
interface Accepted {
  readonly submission: Submission;
  time: number;
  update?: LaunchUpdate;
}

const queueOf = ({ order }: Submission) => (goesInVolleys(order.effect) ? 'streamers' : 'shells');
const cooldownKey = (submission: Submission) => `${submission.guest} ${queueOf(submission)}`;

/** A withdrawn order stays withdrawn, even if its guest returns and sends it again. Other refusals may be retried. */
const mayRetry = (update?: LaunchUpdate) =>
  update?.status === 'refused' && update.code !== 'withdrawn' && update.code !== 'launches-closed';

/** Checks guests' orders against the settings, the rate limit and the cooldown, and accepts no order twice. */
export class GuestOrders {
  readonly #event: HostedEvent;
  readonly #salvos: Salvos;
  readonly #sendStatus: (submission: Submission, update: LaunchUpdate) => void;
  readonly #rate = new RateLimiter(LAUNCH_RATE);
  readonly #accepted = new Map<string, Accepted>();
  /** Sky time of each guest's last shell, and of their last streamer. */
  readonly #firedAt = new Map<string, number>();
  #sweptAt = 0;

  constructor(
    event: HostedEvent,
    salvos: Salvos,
    stored: readonly OrderRecord[],
    sendStatus: (submission: Submission, update: LaunchUpdate) => void,
  ) {
    this.#event = event;
    this.#salvos = salvos;
    this.#sendStatus = sendStatus;
    for (const { submission, time, outcome } of stored) {
      if (!mayRetry(outcome))
        this.#accepted.set(submissionId(submission), { submission, time, update: outcome });
      if (outcome?.status === 'launched') this.startCooldown(submission, time);
    }
  }

  /** The guest gets the order's status in updates to the replica. A banned guest gets none. */
  submit(submission: Submission): void {
    const { sky, info, record, attendance, guests } = this.#event;
    if (guests.of(submission.guest).isBanned) return;
    const known = this.#accepted.get(submissionId(submission));
    if (known) return known.update && this.#sendStatus(known.submission, known.update);

    attendance.rename(submission.guest, submission.order.name);
    const refuse = (update: LaunchUpdate) => this.#sendStatus(submission, update);
    if (!info.takesLaunches) return refuse(LAUNCHES_CLOSED);
    if (!this.#rate.spend(submission.guest, sky.time))
      return refuse(refusal('too-frequent', `Wait ${LAUNCH_RATE.seconds} seconds before the next launch.`));

    const readyAt = (this.#firedAt.get(cooldownKey(submission)) ?? -Infinity) + record.settings.cooldown;
    const seconds = Math.ceil(readyAt - sky.time - 1e-6);
    if (seconds > 0)
      return refuse({ ...refusal('cooling-down', `You can fire again in ${seconds} seconds.`), seconds });

    const assigned = this.#salvos.assign(submission);
    if ('status' in assigned) return refuse(assigned);

    this.#sweep(sky.time);
    this.#accepted.set(submissionId(submission), { submission: assigned, time: sky.time });
    sky.queues.add(assigned);
  }

  /** From the firing, and not from its confirmation, or a second order could slip in between the two. */
  startCooldown(submission: Submission, time: number): void {
    this.#firedAt.set(cooldownKey(submission), time);
  }

  /** Called by the queues at each change of an order's status. */
  onStatus(submission: Submission, update: LaunchUpdate): void {
    const accepted = this.#accepted.get(submissionId(submission))!;
    accepted.update = update;
    this.#sendStatus(submission, update);
    if (update.status === 'queued') return;

    meters.launches.inc({ outcome: update.status === 'launched' ? 'launched' : update.code });
    if (update.status === 'launched')
      meters.queueWait.observe({ queue: queueOf(submission) }, update.time - accepted.time);
    else if (update.code === 'not-stored') this.#firedAt.delete(cooldownKey(submission));
    accepted.time = update.status === 'launched' ? update.time : this.#event.sky.time;
    if (mayRetry(update)) this.#accepted.delete(submissionId(submission));
  }

  /** Sends the status of each of a guest's waiting orders again. */
  resendStatus(guest: string): void {
    const { waiting, drawings } = this.#event.sky.queues;
    for (const submission of [...waiting.map((each) => each.submission), ...drawings.waiting]) {
      const update = submission.guest === guest && this.#accepted.get(submissionId(submission))?.update;
      if (update) this.#sendStatus(submission, update);
    }
  }

  /** The waiting and recently settled orders, the oldest first. */
  recent(): Submission[] {
    this.#sweep(this.#event.sky.time);
    return [...this.#accepted.values()].map(({ submission }) => submission);
  }

  #sweep(now: number): void {
    if (now < this.#sweptAt + SWEEP_INTERVAL) return;
    this.#sweptAt = now;
    for (const [id, { time, update }] of this.#accepted)
      if (update && update.status !== 'queued' && time < now - KEY_SECONDS) this.#accepted.delete(id);
    for (const [key, time] of this.#firedAt) if (time < now - HOST_LIMITS.cooldown) this.#firedAt.delete(key);
  }
}
