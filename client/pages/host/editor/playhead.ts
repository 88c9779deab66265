import { createStore } from 'zustand/vanilla';
import { clamp } from '../../../../shared/math/scalar.ts';
import { SHOW_LIMITS } from '../../../../shared/show/show.ts';
import { Music } from '../../../audio/music.ts';

export interface PlayheadState {
  /** Show time. */
  readonly time: number;
  readonly isPlaying: boolean;
}

/** The editor's own cursor, with the music. It has no bearing on the live show. */
export class Playhead {
  readonly store = createStore<PlayheadState>(() => ({ time: 0, isPlaying: false }));
  /** The address of the music, if there is any. */
  music: string | undefined;

  readonly #player = new Music(Object.assign(new Audio(), { preload: 'auto' }));
  #zeroAt = 0;
  #frame = 0;

  get time(): number {
    return this.store.getState().time;
  }

  seek(time: number): void {
    this.store.setState({ time: clamp(time, 0, SHOW_LIMITS.seconds) });
    this.#zeroAt = performance.now() / 1000 - this.time;
  }

  play(isPlaying = !this.store.getState().isPlaying): void {
    cancelAnimationFrame(this.#frame);
    this.seek(this.time);
    this.store.setState({ isPlaying });
    if (isPlaying) this.#run();
    else this.#player.follow(this.music, undefined);
  }

  #run(): void {
    this.store.setState({ time: performance.now() / 1000 - this.#zeroAt });
    this.#player.follow(this.music, this.time);
    this.#frame = requestAnimationFrame(() => this.#run());
  }
}
