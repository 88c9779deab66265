import { addScaled, length, scale, set, subtract, vec3 } from '../../shared/math/vector.ts';
import { isStall } from '../../shared/site/stalls.ts';
import { trackOf } from '../../shared/sky/replay.ts';
import type { Track } from '../../shared/sky/track.ts';
import { type DragonView, type SkyView, createPose } from '../../shared/sky/view.ts';
import type { Wind } from '../../shared/wind/wind.ts';
import type { EventConnection } from '../network/connection.ts';
import { RidePath, type Riding } from '../render/camera/ride-path.ts';
import { OwnFlights } from './own-flights.ts';
import type { ViewerState, ViewerStore } from './viewer-store.ts';

/** Seconds that a dragon must still have to burn for a ride to be offered. */
const SHORTEST_RIDE = 5;

/** Seconds of an offered dragon's flight that are flown ahead in each frame, so that no frame bears it all. */
const FLOWN_PER_FRAME = 0.3;

/** Metres a second at which the rider goes over to a path that was planned anew. */
const REJOINING_SPEED = 0.5;

const pose = createPose();

/** Does nothing unless a ride is on offer. */
export function startRide(store: ViewerStore): void {
  const { rideOffer, ridden } = store.getState();
  if (rideOffer !== undefined && ridden === undefined) store.setState({ ridden: rideOffer });
}

export function endRide(store: ViewerStore): void {
  store.setState({ ridden: undefined });
}

/** A dragon's flight as it will be, unless the host changes the wind. */
interface Forecast {
  readonly dragon: DragonView;
  readonly shifts: Wind['shifts'];
  readonly flight: Track;
  flownTo: number;
  path?: RidePath;
}

/**
 * Offers a ride beside the guest's own dragon, or one that they were sent to follow, and says where the rider is. The
 * guest's `view` stays as it was, and so is where the ride ends.
 */
export class Ride {
  /** Undefined between rides. */
  riding: Riding | undefined;

  readonly #store: ViewerStore;
  readonly #own: OwnFlights | undefined;
  readonly #unsubscribe: () => void;
  readonly #riding: Riding = { eye: vec3(), axis: vec3(), hasBanner: false };
  /** From the path to the rider, after a change of wind. */
  readonly #offset = vec3();
  #forecast: Forecast | undefined;
  #time = 0;

  constructor(store: ViewerStore, connection?: Pick<EventConnection, 'onMessage' | 'onTurn'>) {
    this.#store = store;
    this.#own = connection && new OwnFlights(connection);
    this.#unsubscribe = store.subscribe((now, before) => {
      const hasLeft =
        now.view !== before.view || now.followed !== before.followed || now.inVR !== before.inVR;
      // A rider is handed the fan, since the camera then needs no drag.
      if (now.ridden !== before.ridden) store.setState({ holdsFan: now.ridden !== undefined });
      else if (hasLeft && (now.ridden !== undefined || now.holdsFan))
        store.setState({ ridden: undefined, holdsFan: false });
    });
  }

  /** Call in each frame, before the camera is placed. */
  update(sky: SkyView, time: number): void {
    const state = this.#store.getState();
    if (state.ridden !== undefined && !this.#carry(state, sky, time)) endRide(this.#store);
    this.#time = time;
    if (this.#store.getState().ridden !== undefined) return;

    this.riding = undefined;
    const dragon = this.#offered(state, sky, time);
    if (dragon?.id !== state.rideOffer) this.#store.setState({ rideOffer: dragon?.id });
    if (!dragon) return void (this.#forecast = undefined);

    const forecast = this.#forecastOf(dragon, sky.wind);
    if (forecast.flownTo < dragon.burnOutAt)
      forecast.flight.poseAt(pose, (forecast.flownTo += FLOWN_PER_FRAME));
  }

  dispose(): void {
    this.#unsubscribe();
    this.#own?.dispose();
  }

  #offered({ view, followed }: ViewerState, { dragons }: SkyView, time: number): DragonView | undefined {
    if (view === 'stage' || isStall(view)) return undefined;
    for (let index = dragons.length - 1; index >= 0; index--) {
      const dragon = dragons[index];
      if (dragon.id !== followed && !this.#own?.has(dragon)) continue;
      if (time < dragon.burnOutAt - SHORTEST_RIDE && dragon.poseAt(pose, time)) return dragon;
    }
    return undefined;
  }

  #forecastOf(dragon: DragonView, wind: Wind): Forecast {
    if (this.#forecast?.dragon !== dragon || this.#forecast.shifts !== wind.shifts) {
      const flight = trackOf(dragon.launch, wind, dragon.physics);
      this.#forecast = { dragon, shifts: wind.shifts, flight, flownTo: dragon.firedAt };
    }
    return this.#forecast;
  }

  /** False once the dragon has gone out or landed, or is no longer in this sky. */
  #carry({ ridden, lessMotion }: ViewerState, { dragons, wind }: SkyView, time: number): boolean {
    const { dragon, path: before } = this.#forecast ?? NO_FORECAST;
    if (!dragon || dragon.id !== ridden || !dragons.includes(dragon) || time < dragon.firedAt) return false;
    const forecast = this.#forecastOf(dragon, wind);
    const path = (forecast.path ??= new RidePath(dragon, forecast.flight, wind));
    if (time >= path.endsAt) return false;

    const { eye, axis } = this.#riding;
    const offset = this.#offset;
    if (!this.riding || lessMotion) set(offset, 0, 0, 0);
    else if (before && before !== path) {
      addScaled(offset, offset, before.eyeAt(eye, time, false), 1);
      subtract(offset, offset, path.eyeAt(eye, time, false));
    }
    const rejoined = REJOINING_SPEED * Math.abs(time - this.#time);
    scale(offset, offset, length(offset) > rejoined ? 1 - rejoined / length(offset) : 0);

    addScaled(eye, path.eyeAt(eye, time, lessMotion), offset, 1);
    path.axisAt(axis, time, lessMotion);
    this.#riding.hasBanner = Boolean(dragon.launch.message);
    this.riding = this.#riding;
    return true;
  }
}

const NO_FORECAST: Partial<Forecast> = {};
