import type { Physics } from '../../shared/flight/physics.ts';
import { copy, vec3 } from '../../shared/math/vector.ts';
import { decodePose } from '../../shared/protocol/pose-codec.ts';
import type { DragonState, EventState, ShellState } from '../../shared/protocol/state.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { skyOf, trackOf } from '../../shared/sky/replay.ts';
import { type Track, sampleAt } from '../../shared/sky/track.ts';
import { type SkyView, createPose } from '../../shared/sky/view.ts';
import { createWind } from '../../shared/wind/wind.ts';
import type { EventConnection } from './connection.ts';

/** A sky that keeps itself up to date. Read `wind`, `dragons` and `shells` afresh each time: they get replaced. */
export interface LiveSky extends SkyView {
  /** Sky time of the latest synced poses. Dragons coast only briefly beyond it. */
  readonly newestTime: number;
  /** Rises when the sky is a different one, as after a restart of the server: ids and times start again. */
  readonly epoch: number;
  readonly physics: Physics;
  dispose(): void;
}

const pose = createPose();

export function readLaunch({ launch }: DragonState | ShellState): Launch {
  if (typeof launch === 'string') return JSON.parse(launch);
  return { ...(launch.toJSON() as Launch), origin: copy(vec3(), launch.origin) };
}

const wordsOf = ({ name = '', message }: Pick<Launch, 'name' | 'message'>) =>
  message ? `${name}\n${message}` : name;

function beginSky({ skyId, seed, wind, physics }: EventState) {
  const settings = { mean: copy(vec3(), wind.mean), shear: wind.shear, gustiness: wind.gustiness };
  return {
    id: skyId,
    wind: createWind(seed, settings),
    physicsText: physics,
    physics: JSON.parse(physics) as Physics,
    shiftsText: '',
    tracks: new Map<string, Track>(),
  };
}

/** Poses are the server's samples. Those that were never received are recomputed from the launch, when asked for. */
export function watchSky(connection: Pick<EventConnection, 'state' | 'onState' | 'showsRehearsal'>): LiveSky {
  let current = beginSky(connection.state);
  /** For each entry, the text that has its name and message, as it was last read. */
  const known = new WeakMap<object, string | undefined>();
  const sky = {
    ...skyOf(current.wind, []),
    physics: current.physics,
    newestTime: 0,
    epoch: 0,
    dispose: connection.onState(follow),
  };

  function follow(state: EventState): void {
    // An upgrade of the server may bring new effects to the same sky.
    let changed = state.skyId !== current.id || state.physics !== current.physicsText;
    if (changed) {
      current = beginSky(state);
      sky.physics = current.physics;
      sky.epoch++;
    }

    const { tracks, wind, physics } = current;
    if (state.windShifts !== current.shiftsText)
      wind.shifts = JSON.parse((current.shiftsText = state.windShifts));
    const rehearsal = connection.showsRehearsal ? state.rehearsal : undefined;
    for (const key of tracks.keys()) {
      if (!state.dragons.has(key) && !state.shells.has(key) && !rehearsal?.has(key))
        changed = tracks.delete(key);
    }
    const receive = (entry: DragonState | ShellState, key: string) => {
      let track = tracks.get(key);
      const named = typeof entry.launch === 'string' ? entry.launch : wordsOf(entry.launch);
      if (!track || !known.has(entry) || known.get(entry) !== named) {
        known.set(entry, named);
        // A server that died may have shown a launch that it never stored, and whose id is now another's.
        const launch = readLaunch(entry);
        if (track?.launch.time !== launch.time) {
          tracks.set(key, (track = trackOf(launch, wind, physics)));
          changed = true;
        }
        // The host may show or hide a name or a message in flight.
        for (const field of ['name', 'message'] as const)
          if (track.launch[field] !== launch[field]) Object.assign(track.launch, { [field]: launch[field] });
        track.isByGuest = entry.isByGuest === true;
      }
      const synced = 'pose' in entry ? entry.pose : entry;
      track.setSample(synced.sample, decodePose(pose, synced));
      const isAloft = entry.landedAt === undefined;
      track.newestSample = isAloft ? sampleAt(track.launch, state.time) : synced.sample;
      track.landedAt = entry.landedAt ?? track.landedAt;
    };
    state.dragons.forEach(receive);
    state.shells.forEach(receive);
    rehearsal?.forEach(receive);

    if (changed)
      Object.assign(
        sky,
        skyOf(
          wind,
          [...tracks.values()].toSorted((a, b) => a.id - b.id),
        ),
      );
    sky.newestTime = state.time;
  }

  follow(connection.state);
  return sky;
}
