import { EFFECT_NAMES, type EffectName, effectOf } from '../../shared/effects/catalogue.ts';
import { COLOR_NAMES, type ColorName } from '../../shared/effects/colors.ts';
import { SIZES } from '../../shared/effects/recipe.ts';
import {
  SHAPE_PATTERN,
  SHAPE_SIDE,
  type Shaped,
  type Stroke,
  limitPassed,
} from '../../shared/effects/shapes.ts';
import { LINE_COUNT, MAX_LINE_CHANGE, spinOfLines } from '../../shared/flight/lines.ts';
import { MAX_SPIN, PHYSICS } from '../../shared/flight/physics.ts';
import { type Order, orderOf } from '../../shared/sky/order.ts';

/** A firework as a guest designs it, before it is aimed and signed. */
export type Choice = Pick<Order, 'effect' | 'colors' | 'size' | 'spin' | 'lines' | 'shape' | 'strokes'>;

/** The colours chosen stay, as far as the effect takes them, and the catalogue's make up any that it lacks. */
export function withEffect(choice: Choice, effect: EffectName): Choice {
  const { colorCount, colors: usual, recipe } = effectOf(effect);
  const [fewest, most] = colorCount;
  const isUntouched = choice.colors.join() === effectOf(choice.effect).colors.join();
  const kept = isUntouched ? usual : choice.colors.slice(0, most);
  const colors = [...new Set([...kept, ...usual])].slice(0, Math.max(kept.length, fewest));
  const lines = recipe.body === 'canopies' ? choice.lines : undefined;
  return {
    effect,
    colors,
    size: choice.size,
    spin: choice.spin,
    lines,
    ...(effect === 'shape' && shapeOf(choice)),
  };
}

/** Adds a colour or takes it away. Beyond the effect's limit, the first one chosen is dropped. */
export function withColorToggled(choice: Choice, color: ColorName): Choice {
  const [fewest, most] = effectOf(choice.effect).colorCount;
  if (!choice.colors.includes(color)) return { ...choice, colors: [...choice.colors, color].slice(-most) };
  if (choice.colors.length <= fewest) return choice;
  return { ...choice, colors: choice.colors.filter((other) => other !== color) };
}

export function withSpin(choice: Choice, spin: number): Choice {
  return { ...choice, spin, lines: undefined };
}

export function withLines(choice: Choice, lines: readonly number[]): Choice {
  return { ...choice, lines, spin: spinOfLines(PHYSICS.rigs.coil, lines) };
}

/** Only the fields that are there, since a request may have none that is undefined. */
function shapeOf({ shape, strokes }: Shaped): Shaped {
  return { ...(shape && { shape }), ...(strokes && { strokes }) };
}

/** A character comes with its lines, for the drawing of its flight. */
export function withShape({ colors, size, spin, effect }: Choice, shaped: Shaped): Choice {
  return { ...withEffect({ colors, size, spin, effect }, 'shape'), ...shapeOf(shaped) };
}

export function isSameChoice(a: Choice, b: Choice): boolean {
  const [first, second] = [a, b].map(({ effect, colors, size, spin, lines, shape, strokes }) =>
    [effect, colors, size, spin, lines, shape ?? strokes?.join(';') ?? 'heart'].join('|'),
  );
  return first === second;
}

const isWithin = (value: unknown, limit: number): value is number =>
  typeof value === 'number' && Math.abs(value) <= limit;

const isCoordinate = (part: unknown) =>
  Number.isInteger(part) && isWithin(Number(part) - SHAPE_SIDE / 2, SHAPE_SIDE / 2);

const isStroke = (stroke: unknown): stroke is Stroke =>
  Array.isArray(stroke) && stroke.length > 0 && stroke.length % 2 === 0 && stroke.every(isCoordinate);

/** What is valid of a shape that a browser has kept. */
export function readShape(stored: unknown): Shaped {
  const { shape, strokes } = Object(stored) as Record<string, unknown>;
  const isDrawn =
    Array.isArray(strokes) && strokes.length > 0 && strokes.every(isStroke) && !limitPassed(strokes);
  return shapeOf({
    shape: typeof shape === 'string' && SHAPE_PATTERN.test(shape) ? shape : undefined,
    strokes: isDrawn ? strokes : undefined,
  });
}

/** A choice that a browser has kept. Any field that is no longer valid gets its default. */
export function readChoice(stored: unknown): Choice {
  const { effect, colors, size, spin, lines } = Object(stored) as Record<string, unknown>;
  const usual = orderOf(EFFECT_NAMES.find((name) => name === effect) ?? 'dragon');
  const [fewest, most] = effectOf(usual.effect).colorCount;
  const known = [...new Set([colors].flat())].filter((color): color is ColorName =>
    COLOR_NAMES.includes(color as ColorName),
  );

  const choice = {
    effect: usual.effect,
    colors: known.length >= fewest ? known.slice(0, most) : usual.colors,
    size: SIZES.find((candidate) => candidate === size) ?? usual.size,
    spin: isWithin(spin, MAX_SPIN) ? spin : usual.spin,
    ...(usual.effect === 'shape' && readShape(stored)),
  };
  const hasLines =
    Array.isArray(lines) &&
    lines.length === LINE_COUNT &&
    lines.every((line) => isWithin(line, MAX_LINE_CHANGE));
  return hasLines ? withLines(choice, lines) : choice;
}
