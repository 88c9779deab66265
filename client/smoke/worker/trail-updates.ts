import type { Physics } from '../../../shared/flight/physics.ts';
import type { Launch } from '../../../shared/sky/log.ts';
import { skyOf, trackOf } from '../../../shared/sky/replay.ts';
import { SAMPLES_PER_SECOND, type Track } from '../../../shared/sky/track.ts';
import { type Pose, type SkyView, createPose } from '../../../shared/sky/view.ts';
import type { Wind } from '../../../shared/wind/wind.ts';

/** What a worker has not yet been told of a sky, as plain data. Whatever is as it was is left out. */
export interface TrailUpdate {
  readonly wind?: Wind;
  readonly physics?: Physics;
  /** Every flight: by its launch the first time, and by its id from then on. */
  readonly flights?: readonly (Launch | number)[];
  /** The page's newest poses of the dragons, which it has from the server. */
  readonly samples: readonly { readonly id: number; readonly index: number; readonly pose: Pose }[];
}

/** The page's end. Of what flew before the first report it sends only the launches, which the worker flies again. */
export class TrailReporter {
  /** For each flight that the worker knows, the next sample to send. */
  #next = new Map<Launch, number>();
  #told: Partial<SkyView & Pick<Wind, 'shifts'>> = {};
  #physics: Physics | undefined;

  report({ wind, dragons, shells }: SkyView, time: number): TrailUpdate {
    const told = this.#told;
    this.#told = { wind, dragons, shells, shifts: wind.shifts };
    const news = { wind: wind === told.wind && wind.shifts === told.shifts ? undefined : wind };
    const listed =
      dragons === told.dragons && shells === told.shells ? {} : this.#list([...dragons, ...shells], time);

    const samples = [];
    for (const dragon of dragons) {
      const { id, launch, firedAt } = dragon;
      const last = Math.floor((time - firedAt) * SAMPLES_PER_SECOND);
      for (let index = this.#next.get(launch)!; index <= last; index++) {
        const pose = createPose();
        const isAloft = dragon.poseAt(pose, firedAt + index / SAMPLES_PER_SECOND);
        this.#next.set(launch, isAloft ? index + 1 : Infinity);
        if (!isAloft) break;
        samples.push({ id, index, pose });
      }
    }
    return { ...news, ...listed, samples };
  }

  #list(
    all: readonly SkyView['dragons' | 'shells'][number][],
    time: number,
  ): Pick<TrailUpdate, 'flights' | 'physics'> {
    const known = this.#next;
    const firstSample = ({ time: firedAt }: Launch): number =>
      Math.max(0, Math.floor((time - firedAt) * SAMPLES_PER_SECOND));
    this.#next = new Map(all.map(({ launch }) => [launch, known.get(launch) ?? firstSample(launch)]));

    const physics = all[0]?.physics === this.#physics ? undefined : all[0]?.physics;
    this.#physics = physics ?? this.#physics;
    return { physics, flights: all.map(({ launch }) => (known.has(launch) ? launch.id : launch)) };
  }
}

/** The worker's end: a sky of its own, which follows the page's poses and computes the rest. */
export class TrailListener {
  #tracks = new Map<number, Track>();
  #physics: Physics | undefined;
  #sky: SkyView | undefined;

  receive({ wind: newWind, physics, flights, samples }: TrailUpdate): SkyView {
    // The tracks hold the wind, so it stays one object.
    const wind = Object.assign(this.#sky?.wind ?? newWind!, newWind);
    this.#physics = physics ?? this.#physics;

    if (flights) {
      const tracks = flights.map((flight) =>
        typeof flight === 'number' ? this.#tracks.get(flight)! : trackOf(flight, wind, this.#physics!),
      );
      this.#tracks = new Map(tracks.map((track) => [track.id, track]));
      this.#sky = skyOf(wind, tracks);
    }
    for (const { id, index, pose } of samples) this.#tracks.get(id)!.setSample(index, pose);
    return this.#sky!;
  }
}
