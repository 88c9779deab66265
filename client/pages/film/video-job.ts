import { createStore } from 'zustand/vanilla';
import { saveFile } from '../../base/browser/save-file.ts';
import { WakeLock } from '../../base/browser/wake-lock.ts';
import { Estimate } from './estimate.ts';
import { chooseCodecs, expectedBytes } from './file/codecs.ts';
import { type ScratchFile, openScratchFile } from './file/scratch-file.ts';
import { type VideoOrder, makeVideo } from './make-video.ts';
import type { PictureNote } from './picture/frame-maker.ts';
import { FilmError } from './plan/film-error.ts';

export type Note = PictureNote | 'webm' | 'inMemory';

export interface JobState {
  readonly phase: 'idle' | 'making' | 'saved' | 'cancelled' | 'failed';
  /** How many have been made. */
  readonly frames: number;
  readonly secondsLeft?: number;
  readonly notes: readonly Note[];
  readonly video?: { readonly blob: Blob; readonly name: string; readonly address: string };
  readonly error?: unknown;
}

const IDLE: JobState = { phase: 'idle', frames: 0, notes: [] };

function warnBeforeLeaving(leaving: BeforeUnloadEvent): void {
  leaving.preventDefault();
  // Chrome before 119 asks only for this.
  leaving.returnValue = true;
}

/** Makes one video at a time, and hands it to the browser's downloads. */
export class VideoJob {
  readonly store = createStore<JobState>(() => IDLE);
  readonly wakeLock = new WakeLock();
  #cancelling: AbortController | undefined;
  #file: ScratchFile | undefined;

  /** `stem` is the file's name without its ending. */
  async start(order: VideoOrder, canvas: HTMLCanvasElement, stem: string): Promise<void> {
    if (this.#cancelling) return;
    const { store } = this;
    const { signal } = (this.#cancelling = new AbortController());
    this.reset();
    store.setState({ phase: 'making' });
    this.wakeLock.want(true);
    addEventListener('beforeunload', warnBeforeLeaving);

    try {
      const { blob, ending } = await this.#make(order, canvas, signal);
      const name = `${stem}.${ending}`;
      store.setState({ phase: 'saved', video: { blob, name, address: URL.createObjectURL(blob) } });
      this.save();
    } catch (error) {
      await this.#removeFile();
      store.setState(signal.aborted ? { ...IDLE, phase: 'cancelled' } : { ...IDLE, phase: 'failed', error });
    } finally {
      this.#cancelling = undefined;
      this.wakeLock.want(false);
      removeEventListener('beforeunload', warnBeforeLeaving);
    }
  }

  cancel(): void {
    this.#cancelling?.abort();
  }

  save(): void {
    const { video } = this.store.getState();
    if (video) saveFile(video.blob, video.name);
  }

  /** Forgets the last outcome. Its file stays until the next is begun, since the browser may still be copying it. */
  reset(): void {
    const { video } = this.store.getState();
    if (video) URL.revokeObjectURL(video.address);
    this.store.setState(IDLE, true);
  }

  async #make(order: VideoOrder, canvas: HTMLCanvasElement, signal: AbortSignal) {
    const { timeline, settings } = order;
    const codecs = await chooseCodecs(settings.size);
    if (codecs.container === 'webm') this.#note('webm');

    await this.#removeFile();
    const file = (this.#file = await openScratchFile());
    if (!file.isOnDisk) this.#note('inMemory');
    else if ((await freeBytes()) < expectedBytes(settings.size, timeline.seconds))
      throw new FilmError('noRoom');

    const estimate = new Estimate();
    const blob = await makeVideo(order, {
      canvas,
      codecs,
      file,
      signal,
      onNote: (note) => signal.aborted || this.#note(note),
      onProgress: (frames) =>
        this.store.setState({
          frames,
          secondsLeft: estimate.secondsLeft(performance.now() / 1000, timeline.frames - frames),
        }),
    });
    return { blob, ending: codecs.container };
  }

  #note(note: Note): void {
    this.store.setState(({ notes }) => ({ notes: [...new Set([...notes, note])] }));
  }

  async #removeFile(): Promise<void> {
    await this.#file?.remove();
    this.#file = undefined;
  }
}

/** Safari before 17 does not tell. */
async function freeBytes(): Promise<number> {
  const { quota = Infinity, usage = 0 } = (await navigator.storage.estimate?.()) ?? {};
  return quota - usage;
}
