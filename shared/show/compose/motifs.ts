import type { EffectName } from '../../effects/catalogue.ts';
import { createRandom } from '../../math/random.ts';
import type { Section } from '../../song/song.ts';
import { mean, quantile, sum } from '../../song/statistics.ts';
import { DRAGON_FIGURES, FLOWER_FIGURES, type Figure, GROUND_FIGURES, shuffled } from './figures.ts';
import type { ComposeOptions } from './options.ts';
import { type Scheme, chooseSchemes } from './schemes.ts';

export type Role = 'quiet' | 'verse' | 'chorus';

/** How all the sections with one label look, so that a chorus is known when it comes back. */
export interface Motif {
  readonly role: Role;
  readonly energy: number;
  readonly scheme: Scheme;
  /** Seconds, the median over those sections. */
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

const ENERGY = { quietBelow: 0.36, chorusFrom: 0.7 };

/** In energy. A chorus comes back, and a solo that is as loud does not. */
const REPEAT_BONUS = 0.15;

/** Once the louder labels make up this share of a song, the others are verses. So a song that is loud all through still has contrast. */
const CHORUS_SHARE = 0.3;

/** One for each section. A label that follows itself has two motifs by turns, so that a long verse still changes. */
export function chooseMotifs(sections: readonly Section[], { seed, colors }: ComposeOptions): Motif[] {
  const parts = partsOf(sections);
  const keys = sections.map(({ label }, index) => {
    const runStart = sections.findLastIndex((other, at) => at < index && other.label !== label) + 1;
    return 2 * parts.findIndex((part) => part.label === label) + ((index - runStart) % 2);
  });
  // The loudest parts choose their colours first.
  const distinct = [...new Set(keys)].toSorted((a, b) => a - b);
  const random = createRandom(seed);
  const schemes = chooseSchemes(colors, distinct.length, random);
  const turn = Math.floor(12 * random());

  const motifs = distinct.map((key, index): Motif => {
    const { role, energy, barSeconds } = parts[Math.floor(key / 2)];
    return {
      role,
      energy,
      barSeconds,
      scheme: schemes[index],
      figures: shuffled(FLOWER_FIGURES, random),
      dragons: shuffled(DRAGON_FIGURES, random),
      ground: shuffled(GROUND_FIGURES, random),
      flowers: FLOWERS[role][(turn + index) % FLOWERS[role].length],
    };
  });
  return keys.map((key) => motifs[distinct.indexOf(key)]);
}

/** Each label with its role, from the most like a chorus to the least. */
function partsOf(sections: readonly Section[]) {
  const parts = [...new Set(sections.map(({ label }) => label))]
    .map((label) => {
      const alike = sections.filter((section) => section.label === label);
      const energy = mean(alike.map((section) => section.energy));
      return {
        label,
        energy,
        prominence: energy + (alike.length > 1 ? REPEAT_BONUS : 0),
        bars: sum(alike.map(({ bars }) => bars.length)),
        barSeconds: quantile(alike.flatMap(barLengths), 0.5) || 2,
      };
    })
    .toSorted((a, b) => b.prominence - a.prominence);
  const barsIn = (some: typeof parts) => sum(some.map(({ bars }) => bars));

  return parts.map(({ label, energy, barSeconds }, index) => {
    const isChorus =
      energy >= ENERGY.chorusFrom && barsIn(parts.slice(0, index)) < CHORUS_SHARE * barsIn(parts);
    const role: Role = isChorus ? 'chorus' : energy < ENERGY.quietBelow ? 'quiet' : 'verse';
    return { label, role, energy, barSeconds };
  });
}

function barLengths({ bars }: Section): number[] {
  return bars.slice(1).map(({ beats }, index) => beats[0] - bars[index].beats[0]);
}
