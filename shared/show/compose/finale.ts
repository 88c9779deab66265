import type { ColorName } from '../../effects/colors.ts';
import type { Size } from '../../effects/recipe.ts';
import type { Random } from '../../math/random.ts';
import { STARMINE_FIGURE } from './figures.ts';
import type { ComposeOptions, Liveliness } from './options.ts';
import { type Shell, type Spot, mirrored } from './placing.ts';
import { type Scheme, bands, chooseSchemes } from './schemes.ts';
import { RANK, type Volley } from './sky-load.ts';

/** A moment at which shells may burst. */
export interface Pulse {
  readonly time: number;
  /** 0 on a downbeat, 1 in the middle of a bar, and 2 on the other beats. */
  readonly weakness: number;
}

interface Build {
  /** The least seconds between volleys of flowers, at the start and at the end. */
  readonly gaps: readonly [number, number];
  /** Of the last hit's flowers, from the middle outward. */
  readonly sizes: readonly Size[];
}

const BUILDS: Record<Liveliness, Build> = {
  calm: { gaps: [1.9, 0.9], sizes: [5, 3] },
  lively: { gaps: [1.2, 0.3], sizes: [5, 4, 2.5] },
  wild: { gaps: [0.7, 0.2], sizes: [5, 4, 3] },
};

const LAST_SPOTS: readonly Spot[] = [
  [0, 1],
  [0.68, 0.8],
  [0.42, 0],
];

/** Seconds before the last hit in which only mines and salutes go off. They leave the upper sky clear for it. */
const ROLL_SECONDS = 2.2;

/** A starmine that quickens over the pulses, a roll, and the largest flowers at `end`. */
export function finale(
  pulses: readonly Pulse[],
  end: number,
  options: ComposeOptions,
  random: Random,
): Volley[] {
  const { gaps, sizes } = BUILDS[options.liveliness];
  const schemes = chooseSchemes(options.colors, Math.max(2, Math.ceil(options.colors.length / 2)), random);
  const start = pulses[0]?.time ?? end;
  const rollAt = end - Math.min(ROLL_SECONDS, (end - start) / 3);
  const volleys = [lastHit(end, sizes, schemes)];

  const first = Math.floor(random() * STARMINE_FIGURE.length);
  let [count, last] = [0, -Infinity];
  for (const { time, weakness } of pulses.filter((pulse) => pulse.time < rollAt)) {
    const progress = (time - start) / (rollAt - start);
    // A stronger beat is taken a little early, and a weaker one passed over.
    if (time - last < (gaps[0] + (gaps[1] - gaps[0]) * progress) * (0.7 + 0.35 * weakness)) continue;
    const [spot] = STARMINE_FIGURE[(first + count) % STARMINE_FIGURE.length];
    const { main, accent } = schemes[Math.floor(count / 2) % schemes.length];
    const colors = count % 2 === 0 ? bands(accent, main) : bands(main, accent);
    const shells: Shell[] = [
      { effect: 'chrysanthemum', size: spot[0] === 0 ? 4 : 3, colors },
      { effect: 'chrysanthemum', size: spot[1] < 0.5 ? 3 : 2.5, colors },
      { effect: 'peony', size: 2.5, colors },
    ];
    volleys.push({
      rank: RANK.finale + weakness,
      choices: shells.slice(weakness).map((shell) => mirrored(time, shell, spot)),
    });
    [count, last] = [count + 1, time];
  }

  const roll = pulses.filter(({ time }) => time >= rollAt && time < end - 0.15);
  const stride = Math.ceil(roll.length / (options.liveliness === 'calm' ? 2 : 4));
  const steps = roll.filter((_, index) => index % stride === 0).map(({ time }) => time);
  return [...volleys, ...steps.map((time, index) => rollStep(time, steps.length - 1 - index, schemes[0]))];
}

/** Mines close in along the bank, and the last of them have salutes over them. */
function rollStep(time: number, left: number, { main, accent }: Scheme): Volley {
  const colors: ColorName[] = [left % 2 === 0 ? main : accent];
  const cues =
    left === 3
      ? mirrored(time, { effect: 'salute', size: 2.5, colors }, [0.9, 0.7])
      : mirrored(time, { effect: 'mine', size: 2.5, colors }, [0.4 * left, 0]);
  return { rank: RANK.roll, choices: [cues] };
}

function lastHit(time: number, sizes: readonly Size[], schemes: readonly Scheme[]): Volley {
  const flowers = sizes.map((size, index) => {
    const { main, accent } = schemes[index % schemes.length];
    return mirrored(time, { effect: 'chrysanthemum', size, colors: bands(accent, main) }, LAST_SPOTS[index]);
  });
  return {
    rank: RANK.lastHit,
    choices: flowers.map((_, dropped) => flowers.slice(0, flowers.length - dropped).flat()),
  };
}
