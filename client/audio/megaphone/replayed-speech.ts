import { firstWhere } from '../../../shared/math/search.ts';
import type { RecordedSpeech } from '../../../shared/protocol/megaphone.ts';
import { decodeSpeech } from './decode-speech.ts';

/** Seconds before its time at which a recording is fetched. */
const FETCH_AHEAD = 15;

/** Seconds of error beyond which a recording jumps to the sky's time. */
const JUMP = 0.5;

/** Milliseconds before a recording that failed is fetched again. */
const RETRY_GAP = 5000;

/** The index of the last that has begun by a sky time, or −1. `speeches` are in order of time. */
function lastBegun(speeches: readonly RecordedSpeech[], time: number): number {
  return firstWhere(speeches, (speech) => speech.time > time) - 1;
}

export function speechAt(speeches: readonly RecordedSpeech[], time: number): RecordedSpeech | undefined {
  const speech = speeches[lastBegun(speeches, time)];
  return speech && time < speech.time + speech.seconds ? speech : undefined;
}

interface Playing {
  readonly speech: RecordedSpeech;
  readonly source: AudioBufferSourceNode;
  /** Sky time less the context's time. */
  readonly offset: number;
}

/** Keeps a replay's recordings at their sky times. Only the present one and the next are in memory. */
export class ReplayedSpeech {
  readonly #output: AudioNode;
  readonly #speeches: readonly RecordedSpeech[];
  /** One that is being fetched has no buffer yet. */
  readonly #buffers = new Map<RecordedSpeech, AudioBuffer | undefined>();
  #playing: Playing | undefined;

  constructor(output: AudioNode, speeches: readonly RecordedSpeech[]) {
    this.#output = output;
    this.#speeches = speeches;
  }

  follow(time: number, isRunning: boolean): void {
    const { context } = this.#output;
    const speech = speechAt(this.#speeches, time);
    const next = this.#speeches.at(lastBegun(this.#speeches, time) + 1);
    for (const kept of this.#buffers.keys()) if (kept !== speech && kept !== next) this.#buffers.delete(kept);
    if (speech) this.#fetch(speech);
    if (next && next.time < time + FETCH_AHEAD) this.#fetch(next);

    const offset = time - context.currentTime;
    if (this.#playing && (!isRunning || Math.abs(offset - this.#playing.offset) > JUMP)) {
      this.#playing.source.stop();
      this.#playing = undefined;
    }
    const buffer = isRunning && speech && this.#playing?.speech !== speech && this.#buffers.get(speech);
    if (!buffer) return;
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(this.#output);
    source.start(0, time - speech.time);
    this.#playing = { speech, source, offset };
  }

  #fetch(speech: RecordedSpeech): void {
    const buffers = this.#buffers;
    if (buffers.has(speech)) return;
    buffers.set(speech, undefined);
    decodeSpeech(speech).then(
      (buffer) => buffers.has(speech) && buffers.set(speech, buffer),
      () => setTimeout(() => buffers.delete(speech), RETRY_GAP),
    );
  }
}
