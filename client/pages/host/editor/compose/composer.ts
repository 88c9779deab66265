import { type Remote, proxy, transfer } from 'comlink';
import { ComposeError, REASONS, checkNotTooLong } from '../../../../../shared/show/compose/compose-error.ts';
import type { Passage } from '../../../../../shared/show/compose/compose.ts';
import type { ComposeOptions } from '../../../../../shared/show/compose/options.ts';
import type { Show } from '../../../../../shared/show/show.ts';
import type { Bilingual } from '../../../../../shared/site/bilingual.ts';
import { SAMPLE_RATE } from '../../../../../shared/song/sample-rate.ts';
import type { Song } from '../../../../../shared/song/song.ts';
import { WorkerLink } from '../../../../base/browser/worker-link.ts';
import type { ComposeWorker, Outcome } from './worker.ts';

export { ComposeError };

export interface Composition {
  readonly show: Show;
  readonly song: { readonly seconds: number; readonly tempo?: number; readonly sections: number };
  readonly notices: Bilingual[];
}

export interface ComposeExtras {
  readonly passage?: Passage;
  /** From 0 to 1. */
  onProgress?(share: number): void;
  /** Once it is aborted, `compose` rejects with its reason. */
  readonly signal?: AbortSignal;
}

const NOT_FETCHED = {
  en: 'The music could not be downloaded. Check the connection, and try again.',
  ja: '音楽をダウンロードできません。接続を確かめて、もう一度試してください。',
};
const STOPPED = {
  en: 'Composing stopped before it was done. Check the connection, and try again.',
  ja: '作成が途中で止まりました。接続を確かめて、もう一度試してください。',
};

/** The progress at the end of each step. */
const DONE = { fetched: 0.1, decoded: 0.3, analysed: 0.95 };

/** Composes shows in a worker. It keeps the last song's analysis, so another show to it takes no time. */
export class Composer {
  #worker: WorkerLink<ComposeWorker> | undefined;
  #last: { readonly music: string; readonly song: Song } | undefined;

  /** Rejects with a `ComposeError`, unless it is aborted. */
  async compose(
    source: { music: string } | { seconds: number },
    options: ComposeOptions,
    extra: ComposeExtras = {},
  ): Promise<Composition> {
    const { passage, signal } = extra;
    const song = 'music' in source ? await this.#analyse(source.music, extra) : source.seconds;
    const composition = await this.#call((remote) => remote.compose(song, options, passage), signal);
    extra.onProgress?.(1);
    return composition;
  }

  dispose(): void {
    this.#worker?.fail('It is no longer needed.');
    this.#last = undefined;
  }

  async #analyse(music: string, { onProgress, signal }: ComposeExtras): Promise<Song> {
    if (this.#last?.music === music) return this.#last.song;
    const report = (share: number) => void (signal?.aborted || onProgress?.(share));

    report(0);
    const bytes = await step(download(music, signal), NOT_FETCHED, signal);
    report(DONE.fetched);
    const decoded = await step(
      new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(bytes),
      REASONS.undecodable,
      signal,
    );
    checkNotTooLong(decoded.duration);
    report(DONE.decoded);

    const channels = await channelsOf(decoded);
    const sound = transfer(
      channels,
      channels.map(({ buffer }) => buffer),
    );
    const onShare = proxy((share: number) => report(DONE.decoded + share * (DONE.analysed - DONE.decoded)));
    const song = await this.#call((remote) => remote.analyse(sound, onShare), signal);
    this.#last = { music, song };
    return song;
  }

  async #call<Value>(
    ask: (remote: Remote<ComposeWorker>) => Promise<Outcome<Value>>,
    signal?: AbortSignal,
  ): Promise<Value> {
    signal?.throwIfAborted();
    if (!this.#worker || this.#worker.hasFailed)
      this.#worker = new WorkerLink(new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
    const worker = this.#worker;
    const stop = () => worker.fail('It was cancelled.');
    signal?.addEventListener('abort', stop);
    const outcome = await step(worker.call(ask), STOPPED, signal).finally(() =>
      signal?.removeEventListener('abort', stop),
    );
    if ('reason' in outcome) throw new ComposeError(outcome.reason);
    return outcome.value;
  }
}

/** Samples that are copied in one task: a few milliseconds' work. */
const COPIED_AT_ONCE = 2 ** 21;

/** Copies that can be handed to a worker. */
async function channelsOf(decoded: AudioBuffer): Promise<Float32Array[]> {
  const channels = Array.from({ length: decoded.numberOfChannels }, () => new Float32Array(decoded.length));
  for (const [index, channel] of channels.entries()) {
    for (let at = 0; at < channel.length; at += COPIED_AT_ONCE) {
      decoded.copyFromChannel(channel.subarray(at, at + COPIED_AT_ONCE), index, at);
      await new Promise((resolve) => setTimeout(resolve));
    }
  }
  return channels;
}

async function download(address: string, signal?: AbortSignal): Promise<ArrayBuffer> {
  const response = await fetch(address, { signal });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.arrayBuffer();
}

/** Gives a failure its reason, and waits no longer once `signal` is aborted. */
function step<Value>(work: Promise<Value>, reason: Bilingual, signal?: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    void work
      .then(resolve, (cause) => reject(new ComposeError(reason, { cause })))
      .finally(() => signal?.removeEventListener('abort', abort));
  });
}
