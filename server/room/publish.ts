import { encodePose } from '../../shared/protocol/pose-codec.ts';
import { DragonState, EventState } from '../../shared/protocol/state.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { createPose } from '../../shared/sky/view.ts';
import type { EventSky } from './event-sky.ts';

const pose = createPose();

export function createEventState(sky: EventSky): EventState {
  const { mean, shear, gustiness, seed } = sky.wind;
  const state = new EventState().assign({
    title: sky.event.title,
    skyId: sky.id,
    seed,
    physics: JSON.stringify(sky.physics),
  });
  state.wind.assign({ shear, gustiness }).mean.assign(mean);
  publish(state, sky);
  return state;
}

function createDragonState({ origin, id, time, color, spin, rig }: Launch): DragonState {
  const state = new DragonState();
  state.launch.assign({ id, time, color, spin, rig }).origin.assign(origin);
  return state;
}

/** Makes the synced state a picture of the sky as it is now. */
export function publish(state: EventState, sky: EventSky): void {
  state.time = sky.time;
  const gone = new Set(state.dragons.keys());

  for (const { launch, flight, sample } of sky.dragons) {
    const key = String(launch.id);
    gone.delete(key);
    let dragon = state.dragons.get(key);
    if (!dragon) state.dragons.set(key, (dragon = createDragonState(launch)));
    if (dragon.pose.sample === sample) continue;

    dragon.pose.sample = sample;
    encodePose(dragon.pose, flight.readPose(pose));
    if (flight.landedAt < Infinity) dragon.landedAt = flight.landedAt;
  }

  for (const key of gone) state.dragons.delete(key);
}
