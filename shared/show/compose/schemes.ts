import { type ColorName, SMOKE_COLORS } from '../../effects/colors.ts';
import type { Random } from '../../math/random.ts';
import { best, sum } from '../../song/statistics.ts';

/** The colours of one section. They are the same where there are too few to go round. */
export interface Scheme {
  readonly main: ColorName;
  readonly accent: ColorName;
}

/** Red, green and blue, from 0 to 1. */
function partsOf(color: ColorName): number[] {
  return [1, 3, 5].map((at) => parseInt(SMOKE_COLORS[color].slice(at, at + 2), 16) / 255);
}

/** Higher for an accent that is lighter than the main colour, and for two that stay bright where their smoke mixes. */
function looksOf({ main, accent }: Scheme): number {
  if (main === accent) return 0;
  const [deep, light] = [partsOf(main), partsOf(accent)];
  const contrast = sum([0.299, 0.587, 0.114].map((luma, part) => luma * (light[part] - deep[part])));
  const brightness = Math.max(...deep.map((value, part) => (value + light[part]) / 2));
  return 2.5 * brightness + 2 * Math.min(0.4, Math.abs(contrast)) + 0.3 * Math.sign(contrast);
}

/** Each shares as few colours as it can with those before it. */
export function chooseSchemes(colors: readonly ColorName[], count: number, random: Random): Scheme[] {
  const pairs = colors.flatMap((main) => colors.map((accent) => ({ main, accent })));
  const schemes: Scheme[] = [];
  const uses = (color: ColorName) =>
    schemes.filter(({ main, accent }) => [main, accent].includes(color)).length;

  while (schemes.length < count) {
    const next = best(pairs, (pair) => {
      const repeats = schemes.filter((scheme) => scheme === pair).length;
      const sameMain = schemes.filter(({ main }) => main === pair.main).length;
      return (
        looksOf(pair) + 0.9 * random() - uses(pair.main) - 0.6 * uses(pair.accent) - sameMain - 10 * repeats
      );
    });
    schemes.push(next);
  }
  return schemes;
}

/** A flower's colours from the inside out, with none twice. */
export function bands(inner: ColorName, outer: ColorName): ColorName[] {
  return inner === outer ? [outer] : [inner, outer];
}
