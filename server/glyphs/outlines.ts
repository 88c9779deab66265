import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type Font, type PathCommand, create } from 'fontkit';
import { LRUCache } from 'lru-cache';

/** M PLUS 1, whose default weight is its thinnest. The package has it in slices, each for some ranges of characters. */
const FONT = '@fontsource-variable/m-plus-1';

/** Straight pieces for each curve. */
const CURVE_STEPS = 6;

/** In ems above the baseline: the middle of a kanji, and near enough that of a capital. */
const MIDDLE = 0.38;

/** A closed polygon, in ems from the middle of the glyph, with y up. */
export type Contour = (readonly [number, number])[];

const require = createRequire(import.meta.url);
const slices = new LRUCache<string, Font>({
  max: 8,
  memoMethod: (name) =>
    create(readFileSync(require.resolve(`${FONT}/files/m-plus-1-${name}-wght-normal.woff2`))) as Font,
});
/** By slice. A range may name characters that the font lacks. */
const codePoints = new Map<string, ReadonlySet<number>>();
let ranges: { readonly slice: string; readonly first: number; readonly last: number }[] | undefined;

function slicesFor(codePoint: number): string[] {
  ranges ??= Object.entries<string>(require(`${FONT}/unicode.json`)).flatMap(([key, list]) =>
    list.split(',').map((range) => {
      const [first, last = first] = range.split('-').map((hex) => parseInt(hex.replace('U+', ''), 16));
      return { slice: key.replace(/[[\]]/g, ''), first, last };
    }),
  );
  return ranges
    .filter(({ first, last }) => first <= codePoint && codePoint <= last)
    .map(({ slice }) => slice);
}

function sliceWith(character: string): string | undefined {
  const codePoint = character.codePointAt(0)!;
  return slicesFor(codePoint).find((slice) => {
    if (!codePoints.has(slice)) {
      const font = slices.memo(slice);
      codePoints.set(slice, new Set(font.characterSet.filter((each) => font.hasGlyphForCodePoint(each))));
    }
    return codePoints.get(slice)!.has(codePoint);
  });
}

export function isInFont(character: string): boolean {
  return sliceWith(character) !== undefined;
}

/** Nothing for a character that the font lacks. */
export function outlineOf(character: string): Contour[] | undefined {
  const slice = sliceWith(character);
  if (!slice) return undefined;
  const font = slices.memo(slice);
  const { path, advanceWidth } = font.glyphForCodePoint(character.codePointAt(0)!);
  return flatten(path.commands).map((contour) =>
    contour.map(([x, y]) => [(x - advanceWidth / 2) / font.unitsPerEm, y / font.unitsPerEm - MIDDLE]),
  );
}

/** The font has TrueType outlines, so its only curves are quadratic. */
function flatten(commands: readonly PathCommand[]): Contour[] {
  const contours: Contour[] = [];
  for (const { command, args } of commands) {
    if (command === 'moveTo') contours.push([]);
    const contour = contours.at(-1)!;
    if (command === 'moveTo' || command === 'lineTo') contour.push([args[0], args[1]]);
    if (command !== 'quadraticCurveTo') continue;
    const from = contour.at(-1)!;
    for (let step = 1; step <= CURVE_STEPS; step++) {
      const t = step / CURVE_STEPS;
      const part = (axis: 0 | 1) =>
        (1 - t) ** 2 * from[axis] + 2 * t * (1 - t) * args[axis] + t ** 2 * args[2 + axis];
      contour.push([part(0), part(1)]);
    }
  }
  return contours;
}
