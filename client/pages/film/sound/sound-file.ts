import { ALL_FORMATS, AudioBufferSink, Input, UrlSource } from 'mediabunny';

/** Decoded sound, and the second of its file at which it begins. */
export interface Stretch {
  readonly buffer: AudioBuffer;
  readonly timestamp: number;
}

/** Seconds decoded before what is asked for. A packet may depend on those before it. */
const RUN_IN = 0.5;

const CACHED_BYTES = 4e6;

/** Seconds between the tries of a request that failed. */
const RETRY_DELAYS = [1, 2, 4, 8, 15];

/** For a file that only `decodeAudioData` can read. */
const FALLBACK_RATE = 44_100;

/** Reads a sound file forwards. It streams if the browser's WebCodecs can decode it, and is otherwise decoded whole. */
export class SoundFile {
  readonly #address: string;
  readonly #input: Input;
  #stretches: AsyncGenerator<Stretch> | undefined;
  /** They follow one another with no gap, whatever the file's own timestamps are rounded to. */
  #held: Stretch[] = [];
  #heldUpTo: number | undefined;

  constructor(address: string) {
    this.#address = address;
    const source = new UrlSource(address, {
      maxCacheSize: CACHED_BYTES,
      getRetryDelay: (tries) => RETRY_DELAYS[tries - 1] ?? null,
    });
    this.#input = new Input({ source, formats: ALL_FORMATS });
  }

  /** Undefined if the file does not say. */
  async sampleRate(): Promise<number | undefined> {
    return (await this.#input.getPrimaryAudioTrack().catch(() => null))?.getSampleRate();
  }

  /** Covers these seconds as far as the file has them. `from` must not fall from call to call. */
  async read(from: number, to: number): Promise<Stretch | undefined> {
    this.#stretches ??= this.#decodeFrom(from - RUN_IN);
    while ((this.#heldUpTo ?? -Infinity) < to) {
      const { done, value } = await this.#stretches.next();
      if (done) break;
      const timestamp = this.#heldUpTo ?? value.timestamp;
      this.#held.push({ buffer: value.buffer, timestamp });
      this.#heldUpTo = timestamp + value.buffer.length / value.buffer.sampleRate;
    }
    this.#held = this.#held.filter(({ buffer, timestamp }) => timestamp + buffer.duration > from);
    return this.#held.length > 1 ? joined(this.#held) : this.#held[0];
  }

  dispose(): void {
    this.#input.dispose();
  }

  async *#decodeFrom(second: number): AsyncGenerator<Stretch> {
    const track = await this.#input.getPrimaryAudioTrack().catch(() => null);
    if (track && (await track.canDecode())) return yield* new AudioBufferSink(track).buffers(second);

    const bytes = await (await fetch(this.#address)).arrayBuffer();
    yield { buffer: await new OfflineAudioContext(1, 1, FALLBACK_RATE).decodeAudioData(bytes), timestamp: 0 };
  }
}

function joined(stretches: readonly Stretch[]): Stretch {
  const [{ buffer: first, timestamp }] = stretches;
  const { sampleRate, numberOfChannels } = first;
  const length = stretches.reduce((sum, { buffer }) => sum + buffer.length, 0);
  const whole = new AudioBuffer({ length, sampleRate, numberOfChannels });

  let at = 0;
  for (const { buffer } of stretches) {
    for (let channel = 0; channel < numberOfChannels; channel++)
      whole.copyToChannel(buffer.getChannelData(Math.min(channel, buffer.numberOfChannels - 1)), channel, at);
    at += buffer.length;
  }
  return { buffer: whole, timestamp };
}
