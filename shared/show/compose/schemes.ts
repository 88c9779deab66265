import { type ColorName, SMOKE_COLORS } from '../../effects/colors.ts';
import type { Random } from '../../math/random.ts';
import { best } from '../../song/statistics.ts';

/** The colours of one section. They are the same where there are too few to go round. */
export interface Scheme {
  readonly main: ColorName;
  readonly accent: ColorName;
}

/** Luma, from 0 to 1. */
function lightnessOf(color: ColorName): number {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(SMOKE_COLORS[color].slice(at, at + 2), 16));
  return (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
}

/** Pairs of a deep colour and a light one, which stand out from each other and from the sky. Each differs from those before it. */
export function chooseSchemes(colors: readonly ColorName[], count: number, random: Random): Scheme[] {
  const pairs = colors.flatMap((main) => colors.map((accent) => ({ main, accent })));
  const schemes: Scheme[] = [];
  const uses = (color: ColorName) =>
    schemes.filter(({ main, accent }) => [main, accent].includes(color)).length;

  while (schemes.length < count) {
    const next = best(pairs, (pair) => {
      const contrast = lightnessOf(pair.accent) - lightnessOf(pair.main);
      const repeats = schemes.filter((scheme) => scheme === pair).length;
      const sameMain = schemes.filter(({ main }) => main === pair.main).length;
      const looks =
        (pair.main === pair.accent ? -2 : Math.min(0.3, Math.abs(contrast))) + 0.3 * Math.sign(contrast);
      return looks + 0.6 * random() - uses(pair.main) - 0.6 * uses(pair.accent) - sameMain - 10 * repeats;
    });
    schemes.push(next);
  }
  return schemes;
}

/** A flower's colours from the inside out, with none twice. */
export function bands(inner: ColorName, outer: ColorName): ColorName[] {
  return inner === outer ? [outer] : [inner, outer];
}
