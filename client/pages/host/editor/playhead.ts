import { createStore } from 'zustand/vanilla';
import { clamp } from '../../../../shared/math/scalar.ts';
import { SHOW_LIMITS } from '../../../../shared/show/show.ts';
import { Music } from '../../../audio/music.ts';

export interface PlayheadState {
  /** Show time. */
  readonly time: number;
  readonly isPlaying: boolean;
  /** A time that the preview shows in place of `time`, until the playhead moves. */
  readonly peek?: number;
}

/** The editor's own cursor, with the music. It has no bearing on the live show. */
export class Playhead {
  readonly store = createStore<PlayheadState>(() => ({ time: 0, isPlaying: false }));
  /** The address of the music, if there is any. */
  music: string | undefined;

  readonly #player = new Music(Object.assign(new Audio(), { preload: 'auto' }));
  #zeroAt = 0;
  #frame = 0;
  #end = Infinity;

  get time(): number {
    return this.store.getState().time;
  }

  seek(time: number): void {
    this.store.setState({ time: clamp(time, 0, SHOW_LIMITS.seconds), peek: undefined });
    this.#zeroAt = performance.now() / 1000 - this.time;
  }

  stopAt(time: number): void {
    this.#end = time;
  }

  peek(time: number): void {
    if (!this.store.getState().isPlaying) this.store.setState({ peek: time });
  }

  /** From the end, it starts again. */
  play(isPlaying = !this.store.getState().isPlaying): void {
    cancelAnimationFrame(this.#frame);
    this.seek(isPlaying && this.time >= this.#end ? 0 : this.time);
    this.store.setState({ isPlaying });
    if (isPlaying) this.#run();
    else this.#player.follow(this.music, undefined);
  }

  #run(): void {
    this.store.setState({ time: performance.now() / 1000 - this.#zeroAt });
    if (this.time >= this.#end) return this.play(false);
    this.#player.follow(this.music, this.time);
    this.#frame = requestAnimationFrame(() => this.#run());
  }
}
