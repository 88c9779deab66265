import { createStore } from 'zustand/vanilla';

/** `insecure` and `unsupported` say why there is no lock to ask for; `refused` is the browser's answer, as on a low battery. */
export type Wakefulness = 'off' | 'on' | 'refused' | 'insecure' | 'unsupported';

/** Keeps the screen on while that is wanted. It lasts as long as the page. */
export class WakeLock {
  readonly status = createStore<Wakefulness>(() => 'off');
  #isWanted = false;
  #isAsking = false;
  #lock: WakeLockSentinel | undefined;

  constructor() {
    // A browser takes the lock from a page that is hidden, and Safari gives the first only in a touch.
    document.addEventListener('visibilitychange', () => void this.#adjust());
    for (const gesture of ['pointerup', 'keydown'])
      addEventListener(gesture, () => void this.#adjust(), { capture: true });
  }

  want(isWanted: boolean): void {
    if (isWanted === this.#isWanted) return;
    this.#isWanted = isWanted;
    void this.#adjust();
  }

  async #adjust(): Promise<void> {
    if (this.#isAsking) return;
    if (!this.#isWanted) {
      this.#lock?.release().catch(() => {});
      this.#lock = undefined;
      return this.status.setState('off');
    }
    if (!navigator.wakeLock) return this.status.setState(isSecureContext ? 'unsupported' : 'insecure');
    if (this.#lock || document.hidden) return;

    this.#isAsking = true;
    const lock = (this.#lock = await navigator.wakeLock.request('screen').catch(() => undefined));
    this.#isAsking = false;
    this.status.setState(lock ? 'on' : 'refused');
    lock?.addEventListener('release', () => {
      if (lock !== this.#lock) return;
      this.#lock = undefined;
      this.status.setState('off');
      void this.#adjust();
    });
    if (!this.#isWanted) await this.#adjust();
  }
}
