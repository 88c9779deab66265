import { WorkerLink } from '../../base/browser/worker-link.ts';
import { declareAudioUse } from '../audio-session.ts';
import { reviverOf } from '../revive.ts';
import captureWorklet from './capture-worklet.ts?worker&url';
import type { Encode } from './encoder-worker.ts';
import { peakOf } from './levels.ts';

/** `notLoaded`: the encoder did not arrive or run. `unplugged`: the microphone went while it was on. */
export type MicrophoneFault = 'insecure' | 'denied' | 'missing' | 'unreadable' | 'notLoaded' | 'unplugged';

interface MicrophoneListener {
  onFrame(frame: Uint8Array): void;
  /** The peak of each block, from 0 to 1. */
  onLevel(peak: number): void;
  /** No sound is coming, as when the system has taken the microphone for a call, or it comes again. */
  onSuspended(isSuspended: boolean): void;
  /** The microphone is closed by then. */
  onFault(fault: MicrophoneFault): void;
}

const CONSTRAINTS = {
  echoCancellation: true,
  noiseSuppression: true,
  autoGainControl: true,
  channelCount: 1,
};

/** By the name of `getUserMedia`'s error. */
const FAULTS: Readonly<Record<string, MicrophoneFault>> = {
  NotAllowedError: 'denied',
  SecurityError: 'denied',
  NotFoundError: 'missing',
};

/** Milliseconds between two looks at whether the system has stopped the sound. */
const REVIVAL_INTERVAL = 1000;

/** A microphone as Opus frames. The listener hears nothing of it after `close`. */
export class Microphone {
  readonly #listener: MicrophoneListener;
  readonly #closers: (() => unknown)[] = [];
  #isClosed = false;

  constructor(listener: MicrophoneListener) {
    this.#listener = listener;
  }

  /** Call it once, in a press: Safari starts audio only there. */
  async open(): Promise<void> {
    if (!navigator.mediaDevices) return this.#fail('insecure');
    declareAudioUse({ microphone: true });
    this.#onClose(() => declareAudioUse({ microphone: false }));
    try {
      // At the device's own rate, since Firefox connects a microphone to no other.
      const context = new AudioContext();
      this.#onClose(() => context.close());
      const encoder = new WorkerLink<Encode>(
        new Worker(new URL('./encoder-worker.ts', import.meta.url), { type: 'module' }),
      );
      this.#onClose(() => encoder.dispose());
      const encode = (block: Float32Array<ArrayBuffer>) =>
        encoder.call((remote) => remote(block, context.sampleRate));

      const [stream] = await Promise.all([
        this.#askForStream(),
        context.audioWorklet.addModule(captureWorklet),
        encode(new Float32Array()),
      ]);
      if (stream && !this.#isClosed) this.#capture(context, stream, encode);
    } catch {
      this.#fail('notLoaded');
    }
  }

  close(): void {
    this.#isClosed = true;
    for (const closer of this.#closers.splice(0).toReversed()) closer();
  }

  async #askForStream(): Promise<MediaStream | undefined> {
    try {
      const stream = await navigator.mediaDevices.getUserMedia({ audio: CONSTRAINTS });
      const [track] = stream.getAudioTracks();
      track.addEventListener('ended', () => this.#fail('unplugged'));
      this.#onClose(() => track.stop());
      return stream;
    } catch (error) {
      this.#fail(FAULTS[(error as Error).name] ?? 'unreadable');
      return undefined;
    }
  }

  #capture(
    context: AudioContext,
    stream: MediaStream,
    encode: (block: Float32Array<ArrayBuffer>) => Promise<Uint8Array[]>,
  ): void {
    const capture = new AudioWorkletNode(context, 'capture', {
      channelCount: 1,
      channelCountMode: 'explicit',
    });
    let looksSinceBlock = 0;
    capture.port.addEventListener('message', async ({ data: block }) => {
      looksSinceBlock = 0;
      if (this.#isClosed) return;
      this.#listener.onLevel(peakOf(block));
      const frames = await encode(block).catch(() => this.#fail('notLoaded'));
      if (frames && !this.#isClosed) for (const frame of frames) this.#listener.onFrame(frame);
    });
    capture.port.start();

    const source = context.createMediaStreamSource(stream);
    // Its output is silent. A node that leads nowhere may not be run.
    source.connect(capture).connect(context.destination);
    const revive = reviverOf(context);
    let wasSuspended = false;
    const reviving = setInterval(() => {
      revive();
      const isSuspended = stream.getAudioTracks()[0].muted || ++looksSinceBlock > 2;
      if (isSuspended !== wasSuspended) this.#listener.onSuspended((wasSuspended = isSuspended));
    }, REVIVAL_INTERVAL);
    revive();
    this.#onClose(() => {
      clearInterval(reviving);
      source.disconnect();
      capture.port.close();
    });
  }

  /** Runs it at once if the microphone was closed while something was awaited. */
  #onClose(closer: () => unknown): void {
    if (this.#isClosed) closer();
    else this.#closers.push(closer);
  }

  #fail(fault: MicrophoneFault): void {
    if (this.#isClosed) return;
    this.close();
    this.#listener.onFault(fault);
  }
}
