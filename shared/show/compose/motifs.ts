import type { EffectName } from '../../effects/catalogue.ts';
import { createRandom } from '../../math/random.ts';
import type { Section } from '../../song/song.ts';
import { mean, sum } from '../../song/statistics.ts';
import { DRAGON_FIGURES, FLOWER_FIGURES, type Figure, GROUND_FIGURES, pick, shuffled } from './figures.ts';
import type { ComposeOptions } from './options.ts';
import { type Scheme, chooseSchemes } from './schemes.ts';

export type Role = 'quiet' | 'verse' | 'chorus';

/** How all the sections with one label look, so that a chorus is known when it comes back. */
export interface Motif {
  readonly role: Role;
  readonly scheme: Scheme;
  /** Seconds, the mean over those sections. */
  readonly barSeconds: number;
  /** Each list is in order of preference. */
  readonly figures: readonly Figure[];
  readonly dragons: readonly Figure[];
  readonly ground: readonly Figure[];
  /** Successive figures take these in turn. */
  readonly flowers: readonly EffectName[];
}

/** A chrysanthemum shows at once, and so marks a beat best. A peony and a thousand flowers open late. */
const FLOWERS: Record<Role, readonly (readonly EffectName[])[]> = {
  quiet: [['willow'], ['willow', 'thousand-flowers']],
  verse: [
    ['chrysanthemum', 'willow'],
    ['peony', 'chrysanthemum'],
    ['chrysanthemum', 'thousand-flowers'],
    ['willow', 'peony', 'chrysanthemum'],
  ],
  chorus: [
    ['chrysanthemum', 'heart-chrysanthemum', 'chrysanthemum', 'thousand-flowers'],
    ['chrysanthemum', 'peony', 'chrysanthemum', 'heart-chrysanthemum'],
    ['heart-chrysanthemum', 'chrysanthemum', 'peony', 'chrysanthemum'],
  ],
};

const ENERGY = { quietBelow: 0.3, chorusFrom: 0.65 };

/** Once the louder labels make up this share of a song, the others are verses. So a song that is loud all through still has contrast. */
const CHORUS_SHARE = 0.3;

/** By label. */
export function chooseMotifs(
  sections: readonly Section[],
  { seed, colors }: ComposeOptions,
): Map<number, Motif> {
  const parts = [...new Set(sections.map(({ label }) => label))]
    .map((label) => {
      const alike = sections.filter((section) => section.label === label);
      return {
        label,
        energy: mean(alike.map(({ energy }) => energy)),
        repeats: alike.length > 1,
        bars: sum(alike.map(({ bars }) => bars.length)),
        barSeconds: mean(alike.flatMap(barLengths)) || 2,
      };
    })
    .toSorted((a, b) => b.energy + 0.15 * Number(b.repeats) - (a.energy + 0.15 * Number(a.repeats)));
  const allBars = sum(parts.map(({ bars }) => bars));
  const random = createRandom(seed);
  const schemes = chooseSchemes(colors, parts.length, random);
  const turn = Math.floor(12 * random());

  return new Map(
    parts.map(({ label, energy, barSeconds }, index) => {
      const louderShare = sum(parts.slice(0, index).map(({ bars }) => bars)) / allBars;
      const isChorus = energy >= ENERGY.chorusFrom && louderShare < CHORUS_SHARE;
      const role = isChorus ? 'chorus' : energy < ENERGY.quietBelow ? 'quiet' : 'verse';
      const motif: Motif = {
        role,
        barSeconds,
        scheme: schemes[index],
        figures: shuffled(FLOWER_FIGURES, random),
        dragons: shuffled(DRAGON_FIGURES, random),
        ground: [pick(GROUND_FIGURES, random), pick(GROUND_FIGURES, random)],
        flowers: FLOWERS[role][(turn + index) % FLOWERS[role].length],
      };
      return [label, motif];
    }),
  );
}

function barLengths({ bars }: Section): number[] {
  return bars.slice(1).map(({ beats }, index) => beats[0] - bars[index].beats[0]);
}
