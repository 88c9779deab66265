import type { Staging } from '../../../shared/protocol/event-info.ts';
import type { EventConnection } from '../connection.ts';
import { type LiveSky, watchSky } from '../live-sky.ts';
import type { Chapter } from './active-stretches.ts';
import { withWarmUp } from './warm-up.ts';

/** A recording's play, pause and seek. Positions are in seconds. */
export interface PlaybackControls {
  readonly seconds: number;
  readonly position: number;
  readonly isRunning: boolean;
  readonly chapters: readonly Chapter[];
  /** The one at this position. */
  readonly chapter: Chapter | undefined;
  seek(position: number): void;
  play(isPlaying: boolean): void;
}

/** What a viewer shows: an event as it happens, or a recording. */
export interface Feed extends Pick<EventConnection, 'launch' | 'now'> {
  readonly sky: LiveSky;
  /** The address of the show's music. */
  readonly music: string | undefined;
  /** False while a recording is paused. */
  readonly isRunning: boolean;
  /** One of these two is there. */
  readonly connection?: EventConnection;
  readonly playback?: PlaybackControls;
  /** Brings the sky up to date, and gives the newest sky time that may be drawn. A live one keeps `reserve` seconds back. */
  advance(reserve: number): number;
  stagingAt(time: number): Staging;
}

export function liveFeed(connection: EventConnection): Feed {
  const sky = withWarmUp(watchSky(connection), connection);
  return {
    sky,
    connection,
    isRunning: true,
    get music() {
      return connection.info.music;
    },
    advance: (reserve) => Math.min(connection.playTime() - reserve, sky.newestTime),
    stagingAt: () => connection.info,
    now: () => connection.now(),
    launch: (request, onUpdate) => connection.launch(request, onUpdate),
  };
}

/** Whether there is something to watch, or to wait for: an event that has not finished, or a replay that plays. */
export function isOn({ connection, playback }: Feed): boolean {
  return connection ? !connection.info.isFinished : playback!.isRunning && Number.isFinite(playback!.seconds);
}
