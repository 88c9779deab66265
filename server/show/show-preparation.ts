import type { Physics } from '../../shared/flight/physics.ts';
import type { Cue, Show } from '../../shared/show/show.ts';
import { Refused } from '../refused.ts';
import { createThread } from '../scheduling/threads.ts';
import { nextTimeSlice } from '../scheduling/time-slices.ts';
import type { ScheduledShow } from '../sky/programme.ts';
import { type PackedShow, pack, plan, unpack } from './show-worker.ts';

export interface PreparedShow extends Show, ScheduledShow {}

/** Bytes up to which a show takes a few milliseconds, and need not wait for the thread or for another's show. */
const SMALL_SHOW = 32_000;

/** It starts with its first task, and ends after ten idle seconds to give its memory back. */
const thread = createThread('show-worker', import.meta.url, { minThreads: 0, idleTimeout: 10_000 });

/** `work` is the worker's export of this `name`. */
async function run<Input, Result>(
  name: string,
  work: (input: Input) => Result,
  input: Input,
  size: number,
  transferList: ArrayBuffer[] = [],
): Promise<Result> {
  if (size > SMALL_SHOW) return thread.run(input, { name, transferList });
  await nextTimeSlice();
  return work(input);
}

/** Checks a show file as it was sent. The memory of `bytes` may be taken away. */
export async function packShow(bytes: Uint8Array<ArrayBuffer>, charset: string): Promise<PackedShow> {
  const packed = await run('pack', pack, { bytes, charset }, bytes.length, [bytes.buffer]);
  if (typeof packed === 'string') throw new Refused(400, packed);
  return packed;
}

export function unpackShow(packed: PackedShow): Promise<string> {
  return run('unpack', unpack, packed, packed.length);
}

/** Reads a valid show file and schedules it. */
export async function prepareShow(text: string, physics: Physics): Promise<PreparedShow> {
  const { cueLists, markers, steps, cueIndices, places } = await run(
    'plan',
    plan,
    { text, physics },
    text.length,
  );
  const cues: Cue[] = [];
  for (const list of cueLists) {
    await nextTimeSlice();
    cues.push(...JSON.parse(list));
  }
  const firings = Array.from(steps, (step, index) => ({ step, cue: cues[cueIndices[index]] }));
  return { cues, markers, firings, places };
}
