import { clamp } from '../../shared/math/scalar.ts';
import type { Staging } from '../../shared/protocol/event-info.ts';
import { positionAt } from '../../shared/show/transport.ts';

/** Seconds of error: beyond the first the music jumps, and within the second it is left alone. */
const JUMP = 0.4;
const CLOSE_ENOUGH = 0.02;

/** The most by which it is sped or slowed in between. */
const EASING_RATE = 0.04;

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

  constructor(player: Player) {
    this.#player = player;
  }

  /** With no `second` it is silent. */
  follow(address: string | undefined, second: number | undefined): void {
    const player = this.#player;
    if (address && address !== this.#address) player.src = this.#address = address;
    if (!address || second === undefined || second >= player.duration)
      return player.paused ? undefined : player.pause();
    if (Number.isNaN(player.duration) || player.seeking) return;

    const behind = second - player.currentTime;
    if (Math.abs(behind) > (player.paused ? CLOSE_ENOUGH : JUMP)) player.currentTime = second;
    const rate =
      Math.abs(behind) < CLOSE_ENOUGH || Math.abs(behind) > JUMP
        ? 1
        : 1 + clamp(Math.round(50 * behind) / 100, -EASING_RATE, EASING_RATE);
    if (rate !== player.playbackRate) player.playbackRate = rate;
    // A browser that wants another touch first refuses, and is asked again.
    if (player.paused) player.play().catch(() => {});
  }
}
