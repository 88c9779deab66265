import simplify from 'simplify-js';
import { SHAPE_SIDE, type Shaped, type Stroke, characterOf } from '../../shared/effects/shapes.ts';
import type { Bilingual } from '../../shared/site/bilingual.ts';
import { isInFont, outlineOf } from './outlines.ts';
import { BITMAP_SIDE, EM_PIXELS, type Pixel, skeletonOf } from './skeleton.ts';

/** Pixels by which a stroke may stray from its skeleton. */
const TOLERANCE = 1.1;

/** Ems across the figure. A kanji is a little smaller than its em. */
const FIGURE_EMS = 0.9;

/** It can never hold more than the font's characters. */
const traced = new Map<string, readonly Stroke[]>();

/** The lines that write a character, or nothing if the font lacks it. */
export function strokesOfCharacter(character: string): readonly Stroke[] | undefined {
  if (!traced.has(character)) {
    const outline = outlineOf(character);
    const chains = outline ? skeletonOf(outline) : [];
    if (chains.length > 0)
      traced.set(character, fitted(chains.map((chain) => simplify(chain, TOLERANCE, true))));
  }
  return traced.get(character);
}

/** A glyph keeps its size and its place on the line, unless it would stick out of the figure. */
function fitted(chains: readonly Pixel[][]): Stroke[] {
  const offsets = chains.map((chain) =>
    chain.flatMap(({ x, y }) => [x, y].map((at) => at - BITMAP_SIDE / 2)),
  );
  const side = Math.max(FIGURE_EMS * EM_PIXELS, 2 * Math.max(...offsets.flat().map(Math.abs)));
  return offsets.map((stroke) => stroke.map((offset) => Math.round(SHAPE_SIDE * (0.5 + offset / side))));
}

/** Whether a shell can be fired: it writes no character, or one that the font has. */
export function canWrite(shaped: Shaped): boolean {
  const character = characterOf(shaped);
  return character === undefined || isInFont(character);
}

export function cannotWrite(character: string): Bilingual {
  return {
    en: `The character ${character} cannot be drawn.`,
    ja: `「${character}」は型物にできない文字です。`,
  };
}

/** With its character's lines, in place of any that it came with. */
export function withCharacterStrokes<Shell extends Shaped>(shell: Shell): Shell {
  const character = characterOf(shell);
  return character === undefined ? shell : { ...shell, strokes: strokesOfCharacter(character) };
}
