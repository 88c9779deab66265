import type { Staging } from '../../shared/protocol/event-info.ts';
import { positionAt } from '../../shared/show/transport.ts';

/** Seconds of error: beyond the first the music jumps, and within the second it is left alone. */
const JUMP = 0.4;
const CLOSE_ENOUGH = 0.04;

/** The share by which it is sped or slowed in between. Safari stutters at each change, so there is only this one. */
const EASING_RATE = 0.04;

/** Seconds over which the error is averaged, since a player's clock moves in steps. */
const SMOOTHING = 0.4;

/** Seconds at the usual rate between two easings, and between two tries to jump or to start. */
const EASING_GAP = 3;
const RETRY_GAP = 1;

type Player = Pick<
  HTMLAudioElement,
  'src' | 'currentTime' | 'duration' | 'paused' | 'seeking' | 'playbackRate' | 'play' | 'pause'
>;

/** The second of the music that belongs to a sky time, or undefined while the show does not play. */
export function musicTimeAt({ transport, period }: Staging, time: number): number | undefined {
  const position = positionAt(transport, time);
  if (transport.state !== 'playing' || position < 0) return undefined;
  return period ? position % period : position;
}

/** Keeps a media element at the show's time. It streams, so a late guest fetches only from where the show is. */
export class Music {
  readonly #player: Player;
  #address: string | undefined;
  #second = NaN;
  /** Seconds by which the player is behind, on average. */
  #behind = 0;
  /** Seconds of music since the last easing ended, and since the last jump or start. */
  #sinceEased = Infinity;
  #sinceTried = Infinity;

  constructor(player: Player) {
    this.#player = player;
  }

  /** With no `second` it is silent. */
  follow(address: string | undefined, second: number | undefined): void {
    const player = this.#player;
    if (address && address !== this.#address) player.src = this.#address = address;
    if (!address || second === undefined || second >= player.duration) {
      this.#second = NaN;
      return player.paused ? undefined : player.pause();
    }

    // A show that has been wound, or has just begun, is followed at once.
    const passed = second - this.#second;
    const isSteady = passed >= 0 && passed < RETRY_GAP;
    this.#second = second;
    this.#sinceTried += isSteady ? passed : Infinity;
    if (Number.isNaN(player.duration) || player.seeking) return;

    const behind = second - player.currentTime;
    if (player.paused || Math.abs(behind) > JUMP) this.#jump(second, behind);
    else if (isSteady) this.#ease(behind, passed);
  }

  #jump(second: number, behind: number): void {
    const player = this.#player;
    if (this.#sinceTried < RETRY_GAP) return;
    this.#sinceTried = this.#behind = 0;
    if (Math.abs(behind) > CLOSE_ENOUGH) player.currentTime = second;
    // A browser that wants another touch first refuses, and is asked again.
    if (player.paused) player.play().catch(() => {});
  }

  /** Two changes of rate to a correction: one to begin it, and one when the error is gone. */
  #ease(behind: number, passed: number): void {
    const player = this.#player;
    const gain = player.playbackRate - 1;
    this.#behind -= gain * passed;
    this.#behind += (behind - this.#behind) * (1 - Math.exp(-passed / SMOOTHING));
    this.#sinceEased += passed;

    if (gain !== 0 && gain * this.#behind <= 0) {
      player.playbackRate = 1;
      this.#sinceEased = 0;
    } else if (gain === 0 && Math.abs(this.#behind) > CLOSE_ENOUGH && this.#sinceEased > EASING_GAP) {
      player.playbackRate = 1 + Math.sign(this.#behind) * EASING_RATE;
    }
  }
}
