import { EFFECTS } from '../effects/catalogue.ts';
import { forSize } from '../effects/recipe.ts';
import { PHYSICS } from '../flight/physics.ts';
import { clamp } from '../math/scalar.ts';
import { MAX_AIM } from '../sky/log.ts';
import { type Cue, type Position, SHOW_LIMITS, cueOf } from './show.ts';

/** Metres aside for each metre up. */
export function leanOf(degrees: number): number {
  return Math.abs(degrees) < 90
    ? Math.round(1000 * Math.tan((degrees * Math.PI) / 180)) / 1000 + 0
    : degrees * Infinity;
}

/** The inverse of `leanOf`. */
export function degreesOf(lean: number): number {
  return (180 / Math.PI) * Math.atan(lean);
}

/** Degrees to the right of one of `count` mortars that lean from left to right across `degrees`. */
export function fanAngle(index: number, count: number, degrees: number): number {
  return count > 1 ? degrees * (index / (count - 1) - 0.5) : 0;
}

/** Copies of a cue that leave its mortar together, leaning from left to right across `degrees`. */
export function fan(cue: Cue, count: number, degrees: number): Cue[] {
  return Array.from({ length: count }, (_, index) => {
    const x = clamp(leanOf(fanAngle(index, count, degrees)), -MAX_AIM, MAX_AIM);
    return cueOf(cue.time, cue.effect, { ...cue, aim: { x, z: cue.aim?.z ?? 0 } });
  });
}

/** Copies of a cue, one from each position in turn, `interval` seconds apart. */
export function sequence(cue: Cue, positions: readonly Position[], interval: number): Cue[] {
  return positions.map((position, index) =>
    cueOf(cue.time + interval * index, cue.effect, { ...cue, position }),
  );
}

/** Of a spelt text: the most characters side by side, their spacing in widths, and the seconds from one to the next and between rows. */
const SPELLING = { row: 6, spacing: 1.08, latinSpacing: 0.8, step: 0.25, pause: 7 };

/** A text's words in rows. A word is broken only if it is longer than a row, and then into even parts. */
function rowsOf(shapes: readonly string[], length: number): string[][] {
  const words: string[][] = [[]];
  for (const shape of shapes) {
    if (shape === ' ') words.push([]);
    else words.at(-1)!.push(shape);
  }
  const rows: string[][] = [];
  for (const word of words.filter((each) => each.length > 0)) {
    const last = rows.at(-1);
    const part = Math.ceil(word.length / Math.ceil(word.length / length));
    if (last && last.length + 1 + word.length <= length) last.push(' ', ...word);
    else for (let at = 0; at < word.length; at += part) rows.push(word.slice(at, at + part));
  }
  return rows;
}

/** Copies of a cue that write `shapes` from left to right, centred on its position. What does not fit follows as further rows. */
export function spell(cue: Cue, shapes: readonly string[]): Cue[] {
  const isLatin = shapes.every((shape) => /^[ -~]$/.test(shape));
  const spacing = isLatin ? SPELLING.latinSpacing : SPELLING.spacing;
  const pitch = spacing * EFFECTS.shape.recipe.stars.patternSide * forSize(PHYSICS.scales, cue.size);
  const [x, y, z] = cue.position;
  return rowsOf(shapes, Math.floor((SPELLING.row * SPELLING.spacing) / spacing)).flatMap((row, number) =>
    row.flatMap((shape, index) => {
      if (shape === ' ') return [];
      const across = clamp(
        Math.round(x + pitch * (index - (row.length - 1) / 2)),
        -SHOW_LIMITS.metres,
        SHOW_LIMITS.metres,
      );
      const time = cue.time + SPELLING.pause * number + SPELLING.step * index;
      return cueOf(time, 'shape', { colors: cue.colors, size: cue.size, position: [across, y, z], shape });
    }),
  );
}
