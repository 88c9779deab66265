import type { ColorName } from '../effects/colors.ts';
import { forSize } from '../effects/recipe.ts';
import { recipeOf } from '../flight/firing.ts';
import type { Physics } from '../flight/physics.ts';
import { flyStars } from '../flight/stars.ts';
import { type Wind, createWind } from '../wind/wind.ts';
import type { Launch, SkyLog } from './log.ts';
import { Track } from './track.ts';
import type { DragonView, RigShape, ShellView, SkyView, Star } from './view.ts';

/** Share of a larger shell's scale that goes into the width of its dragon's trail. */
const GIRTH_PER_SCALE = 0.3;

class DragonTrack extends Track implements DragonView {
  readonly shape: RigShape;
  readonly girth: number;
  readonly colors: readonly ColorName[];

  constructor(launch: Launch, wind: Wind, physics: Physics) {
    super(launch, wind, physics);
    const { canopyRadius, lineDrop, cordLength } = physics.rigs[launch.rig];
    this.shape = { canopyRadius, lineDrop, cordLength };
    this.girth = 1 + GIRTH_PER_SCALE * (forSize(physics.scales, launch.size) - 1);
    this.colors = (recipeOf(launch, physics).changesColor && launch.colors) || [launch.color];
  }
}

class ShellTrack extends Track implements ShellView {
  readonly body: ShellView['body'];
  readonly haste: number;
  readonly scale: number;
  readonly #flyStars: () => Star[];
  #stars: Star[] | undefined;

  constructor(launch: Launch, wind: Wind, physics: Physics, body: ShellView['body']) {
    super(launch, wind, physics);
    this.body = body;
    this.haste = recipeOf(launch, physics).haste;
    this.scale = forSize(physics.scales, launch.size);
    this.#flyStars = () => flyStars(launch, wind, physics);
  }

  get stars(): readonly Star[] {
    return (this.#stars ??= this.#flyStars());
  }
}

export function trackOf(launch: Launch, wind: Wind, physics: Physics): Track {
  const { body } = recipeOf(launch, physics);
  if (body === 'canopies') return new DragonTrack(launch, wind, physics);
  return new ShellTrack(launch, wind, physics, body);
}

/** Sorts what `trackOf` gave into a sky's two lists. */
export function skyOf(wind: Wind, tracks: readonly Track[]): SkyView {
  return {
    wind,
    dragons: tracks.filter((track) => track instanceof DragonTrack),
    shells: tracks.filter((track) => track instanceof ShellTrack),
  };
}

/** Every flight of a log. Each is flown only as far as its poses are asked for. */
export function replaySky(log: SkyLog): SkyView {
  const wind = createWind(log.seed, log.wind, log.windChanges);
  const tracks = log.launches.map((launch) => trackOf(launch, wind, log.physics));
  return skyOf(wind, tracks);
}
