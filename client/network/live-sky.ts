import type { Physics, RigName } from '../../shared/flight/physics.ts';
import { copy, vec3 } from '../../shared/math/vector.ts';
import { decodePose } from '../../shared/protocol/pose-codec.ts';
import type { DragonState, EventState } from '../../shared/protocol/state.ts';
import type { ColorName } from '../../shared/sky/colors.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { Track } from '../../shared/sky/track.ts';
import { type SkyView, createPose } from '../../shared/sky/view.ts';
import { createWind } from '../../shared/wind/wind.ts';
import type { EventConnection } from './connection.ts';

/** A sky that keeps itself up to date. Read `wind` and `dragons` afresh each time: both get replaced. */
export interface LiveSky extends SkyView {
  /** Sky time of the latest synced poses. Dragons coast only briefly beyond it. */
  readonly newestTime: number;
  /** Rises when the sky is a different one, as after a restart of the server: ids and times start again. */
  readonly epoch: number;
  dispose(): void;
}

const pose = createPose();

function readLaunch({ launch: { id, time, color, spin, rig, origin } }: DragonState): Launch {
  return { id, time, color: color as ColorName, spin, rig: rig as RigName, origin: copy(vec3(), origin) };
}

function beginSky({ skyId, seed, wind, physics }: EventState) {
  const settings = { mean: copy(vec3(), wind.mean), shear: wind.shear, gustiness: wind.gustiness };
  return {
    id: skyId,
    wind: createWind(seed, settings),
    physics: JSON.parse(physics) as Physics,
    tracks: new Map<string, Track>(),
  };
}

/** Poses are the server's samples. Those that were never received are recomputed from the launch, when asked for. */
export function watchSky(connection: Pick<EventConnection, 'state' | 'onState'>): LiveSky {
  let current = beginSky(connection.state);
  const sky = {
    wind: current.wind,
    dragons: [] as Track[],
    newestTime: 0,
    epoch: 0,
    dispose: connection.onState(follow),
  };

  function follow(state: EventState): void {
    let changed = state.skyId !== current.id;
    if (changed) {
      current = beginSky(state);
      sky.wind = current.wind;
      sky.epoch++;
    }

    const { tracks, wind, physics } = current;
    for (const key of tracks.keys()) {
      if (!state.dragons.has(key)) changed = tracks.delete(key);
    }
    state.dragons.forEach((dragon, key) => {
      let track = tracks.get(key);
      if (!track) {
        tracks.set(key, (track = new Track(readLaunch(dragon), wind, physics)));
        changed = true;
      }
      track.setSample(dragon.pose.sample, decodePose(pose, dragon.pose));
      track.newestSample = dragon.pose.sample;
      track.landedAt = dragon.landedAt ?? track.landedAt;
    });

    if (changed) sky.dragons = [...tracks.values()].toSorted((a, b) => a.id - b.id);
    sky.newestTime = state.time;
  }

  follow(connection.state);
  return sky;
}
