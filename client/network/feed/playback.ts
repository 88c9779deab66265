import { clamp } from '../../../shared/math/scalar.ts';
import { firstWhere } from '../../../shared/math/search.ts';
import { type Replay, type Staging, numberAt } from '../../../shared/protocol/event-info.ts';
import { type LaunchUpdate, refusal } from '../../../shared/protocol/messages.ts';
import { STOPPED } from '../../../shared/show/transport.ts';
import type { Launch } from '../../../shared/sky/log.ts';
import { skyOf, trackOf } from '../../../shared/sky/replay.ts';
import { USUAL_SUN } from '../../../shared/sky/sun.ts';
import type { Track } from '../../../shared/sky/track.ts';
import { LONGEST_STAY, smokeGoneAt } from '../../../shared/sky/view.ts';
import { createWind } from '../../../shared/wind/wind.ts';
import type { LiveSky } from '../live-sky.ts';
import type { Chapter } from './active-stretches.ts';
import type { Feed } from './feed.ts';

/** Maps a playback's position, in seconds, to sky time. */
export interface TimeMap {
  readonly seconds: number;
  readonly chapters?: readonly Chapter[];
  /** The position at which a playback begins. */
  readonly opensAt?: number;
  timeAt(position: number): number;
}

/** Milliseconds that a seek waits for the next, since each lays the smoke anew. */
const SETTLING = 120;

/** Seconds. The sky is laid anew after a longer jump, as over a lull. */
const LONGEST_STEP = 6;

const UNSTAGED: Staging = { sun: USUAL_SUN, transport: STOPPED };

/** A recorded sky, with pause and seek. Only what is aloft at the moment is flown. */
export class Playback implements Feed {
  readonly playback = this;
  readonly sky = { epoch: 0, dispose() {} } as { -readonly [Key in keyof LiveSky]: LiveSky[Key] };

  readonly #clock: () => number;
  #replay!: Replay;
  #timeMap!: TimeMap;
  #tracks = new Map<Launch, Track>();
  #byGuests = new Set<number>();
  #anchor = { position: 0, at: 0, isPlaying: false };
  #settlesAt: number | undefined;

  /** `clock` gives milliseconds. */
  constructor(replay: Replay, timeMap: TimeMap, clock = () => performance.now()) {
    this.#clock = clock;
    this.#anchor.position = timeMap.opensAt ?? 0;
    this.load(replay, timeMap);
  }

  get music(): string | undefined {
    return numberAt(this.#replay, this.stagingAt(this.now()))?.music;
  }

  get chapters(): readonly Chapter[] {
    return this.#timeMap.chapters ?? [];
  }

  get chapter(): Chapter | undefined {
    const { chapters, position } = this;
    return chapters[firstWhere(chapters, (chapter) => chapter.position > position + 1e-6) - 1];
  }

  get seconds(): number {
    return this.#timeMap.seconds;
  }

  get position(): number {
    const { position, at, isPlaying } = this.#anchor;
    return Math.min(this.seconds, position + (isPlaying ? (this.#clock() - at) / 1000 : 0));
  }

  get isRunning(): boolean {
    return this.#anchor.isPlaying && this.position < this.seconds;
  }

  /** Another recording, at the same position. */
  load(replay: Replay, timeMap: TimeMap): void {
    const { seed, wind, windChanges, physics } = replay.log;
    this.#replay = replay;
    this.#timeMap = timeMap;
    this.#tracks = new Map();
    this.#byGuests = new Set(replay.firedBy?.guest);
    Object.assign(this.sky, skyOf(createWind(seed, wind, windChanges), []), { physics });
    this.#moveTo(timeMap.timeAt(this.position), true);
  }

  seek(position: number): void {
    this.#anchor = { ...this.#anchor, position: clamp(position, 0, this.seconds), at: this.#clock() };
    this.#settlesAt = this.#clock() + SETTLING;
  }

  /** From the end, it starts again. */
  play(isPlaying: boolean): void {
    if (isPlaying && this.position >= this.seconds) this.seek(this.#timeMap.opensAt ?? 0);
    this.#anchor = { position: this.position, at: this.#clock(), isPlaying };
  }

  advance(): number {
    if (this.#clock() >= (this.#settlesAt ?? -Infinity)) {
      const time = this.#timeMap.timeAt(this.position);
      this.#moveTo(
        time,
        this.#settlesAt !== undefined || Math.abs(time - this.sky.newestTime) > LONGEST_STEP,
      );
      this.#settlesAt = undefined;
    }
    return this.sky.newestTime;
  }

  stagingAt(time: number): Staging {
    const { stagings } = this.#replay;
    return stagings[firstWhere(stagings, (staging) => staging.time > time) - 1] ?? UNSTAGED;
  }

  now(): number {
    return this.sky.newestTime;
  }

  launch(_request: unknown, onUpdate: (update: LaunchUpdate) => void): void {
    onUpdate(refusal('launches-closed', 'This is a recording.'));
  }

  #moveTo(time: number, isJump: boolean): void {
    const { sky } = this;
    const { launches, physics } = this.#replay.log;
    sky.newestTime = time;
    sky.isShowOn = (this.chapter?.kind ?? 'guests') !== 'guests';
    if (isJump) sky.epoch++;

    const [first, end] = [time - LONGEST_STAY, time].map((edge) =>
      firstWhere(launches, (launch) => launch.time > edge),
    );
    if (
      !isJump &&
      end - first === this.#tracks.size &&
      (first === end || this.#tracks.has(launches[end - 1]))
    )
      return;

    const known = this.#tracks;
    const track = (launch: Launch) =>
      Object.assign(trackOf(launch, sky.wind, physics), { isByGuest: this.#byGuests.has(launch.id) });
    this.#tracks = new Map(
      launches.slice(first, end).map((launch) => [launch, known.get(launch) ?? track(launch)]),
    );
    const { dragons, shells } = skyOf(sky.wind, [...this.#tracks.values()]);
    sky.dragons = dragons;
    sky.shells = shells.filter(
      ({ body, burnOutAt, haste }) => body === 'figure' || time < smokeGoneAt(burnOutAt, haste),
    );
  }
}
