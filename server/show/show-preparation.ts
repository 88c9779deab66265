import type { Tinypool } from 'tinypool';
import type { Physics } from '../../shared/flight/physics.ts';
import type { Firing } from '../../shared/show/schedule.ts';
import type { Cue } from '../../shared/show/show.ts';
import { Refused } from '../base/refused.ts';
import type { ShowSummary } from '../event/programme.ts';
import { createThread } from '../scheduling/threads.ts';
import { nextTimeSlice } from '../scheduling/time-slices.ts';
import type { ScheduledShow } from './show-player.ts';
import { type ShowPlan, check, plan } from './show-worker.ts';

export interface PreparedShow extends ShowSummary, ScheduledShow {}

/** Its cue is parsed each time that it is asked for. 50,000 cues as objects make the collector pause for too long. */
class PackedFiring implements Firing {
  readonly step: number;
  readonly #plan: ShowPlan;
  readonly #index: number;

  constructor(showPlan: ShowPlan, index: number) {
    this.step = showPlan.steps[index];
    this.#plan = showPlan;
    this.#index = index;
  }

  get cue(): Cue {
    const { cues, ends } = this.#plan;
    return JSON.parse(Buffer.from(cues).toString('utf8', ends[this.#index - 1] ?? 0, ends[this.#index]));
  }
}

/** Bytes up to which a show takes a few milliseconds, and need not wait for the thread or for another's show. */
const SMALL_SHOW = 32_000;

/**
 * It starts with the first large show, and stays. V8 frees the heap of a thread that has ended in the main thread,
 * which can take a fifth of a second.
 */
let thread: Tinypool | undefined;

/** `work` is the worker's export of this `name`. */
async function run<Input, Result>(
  name: string,
  work: (input: Input) => Result,
  input: Input,
  size: number,
  transferList: ArrayBuffer[] = [],
): Promise<Result> {
  if (size > SMALL_SHOW)
    return (thread ??= createThread('show-worker', import.meta.url)).run(input, { name, transferList });
  await nextTimeSlice();
  return work(input);
}

/** Checks a show file as it was sent, and gives it as it is stored. The memory of `bytes` may be taken away. */
export async function checkShow(bytes: Uint8Array<ArrayBuffer>, charset: string): Promise<Buffer> {
  const checked = await run('check', check, { bytes, charset }, bytes.length, [bytes.buffer]);
  if (!(checked instanceof Uint8Array)) throw new Refused(400, checked);
  return Buffer.from(checked);
}

/** Reads a show as it is stored, and schedules it. */
export async function prepareShow(gzip: Buffer, physics: Physics): Promise<PreparedShow> {
  // Gzip ends with the length of what it holds (RFC 1952).
  const size = gzip.readUInt32LE(gzip.length - 4);
  const made = await run('plan', plan, { gzip, physics }, size);
  const firings = Array.from(made.steps, (_step, index) => new PackedFiring(made, index));
  return { cueCount: made.cueCount, seconds: made.seconds, cost: made.cost, firings };
}
