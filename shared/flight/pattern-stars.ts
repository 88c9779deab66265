import { type StarRecipe, forSize } from '../effects/recipe.ts';
import { SHAPE_SIDE, type Stroke, completeShape, strokeLength } from '../effects/shapes.ts';
import { clamp } from '../math/scalar.ts';
import { type Vec3, addScaled, copy, normalize, vec3 } from '../math/vector.ts';
import { type Wind, driftBetween } from '../wind/wind.ts';
import type { Launch } from './launch.ts';
import type { Physics } from './physics.ts';
import { ShellFlight } from './shell-flight.ts';
import { STAR_POINTS_PER_SECOND, type Star, tracePath } from './star.ts';
import { starBurn, timetable } from './timetable.ts';

/** In the units of a stroke: a dot is drawn as a dash this long. */
const DOT_LENGTH = 3;

/** Share of its flight by which a star in the middle of the figure arrives before one at its rim. */
const MIDDLE_LEAD = 0.35;

/** The point that lies a distance along a stroke, from the middle of the figure, in sides, with y up. */
function pointAlong(stroke: Stroke, distance: number): readonly [number, number] {
  let at = 0;
  let leg = strokeLength(stroke.slice(0, 4));
  while (distance > leg && at + 4 < stroke.length) {
    distance -= leg;
    at += 2;
    leg = strokeLength(stroke.slice(at, at + 4));
  }
  const share = leg > 0 ? Math.min(1, distance / leg) : 0;
  const part = (index: number) => (stroke[index] + share * (stroke[index + 2] - stroke[index])) / SHAPE_SIDE;
  return [part(at) - 0.5, 0.5 - part(at + 1)];
}

function withDotsAsDashes(strokes: readonly Stroke[]): Stroke[] {
  return strokes.map((stroke) => {
    const [x, y] = stroke;
    return strokeLength(stroke) < DOT_LENGTH ? [x - DOT_LENGTH / 2, y, x + DOT_LENGTH / 2, y] : stroke;
  });
}

/** Every figure runs along the bank, so that several side by side read as one word. */
const RIGHT = vec3(1, 0, 0);

/** The figure's up. It leans over the audience, square to their line of sight, but by at most 45°. */
function upFor({ y, z }: Vec3): Vec3 {
  return normalize(vec3(), vec3(0, Math.max(-z, y, 1), y));
}

/**
 * The stars of a shell that bursts as a figure. Each flies dark to the start of its own piece of a stroke, slowing as it
 * goes, and then smokes along that piece. The paths are laid out, and only the wind's drift is added to them.
 */
export function patternStars(launch: Launch, recipe: StarRecipe, wind: Wind, physics: Physics): Star[] {
  const { colors = [launch.color], size } = launch;
  const { burstAt: litAt } = timetable(launch, physics);
  const { position: center } = new ShellFlight(launch, wind, physics).atBurst();
  const up = upFor(center);
  const scale = forSize(physics.scales, size);
  const side = recipe.patternSide! * scale;
  const burn = starBurn(recipe, scale, 0, 0);
  const dark = burn * (recipe.darkShare ?? 0);
  const strokes = withDotsAsDashes(completeShape(launch).strokes);
  // The colours lie in bands, from the top of the figure down.
  const heights = strokes.flat().flatMap((part, index) => (index % 2 === 1 ? 0.5 - part / SHAPE_SIDE : []));
  const [top, bottom] = [Math.max(...heights), Math.min(...heights)];

  function star(stroke: Stroke, from: number, length: number): Star {
    const [startX, startY] = pointAlong(stroke, from);
    const reach = Math.min(1, 2 * Math.sqrt(startX * startX + startY * startY));
    const flying = dark * (1 - MIDDLE_LEAD * (1 - reach));
    const drawing = burn - dark;
    const path = tracePath(flying + drawing, (point) => {
      const age = point / STAR_POINTS_PER_SECOND;
      const left = flying > 0 ? Math.max(0, 1 - age / flying) : 0;
      const opened = side * (1 - left * left);
      const [x, y] = pointAlong(stroke, from + length * clamp((age - flying) / drawing, 0, 1));
      const place = addScaled(vec3(), copy(vec3(), center), RIGHT, opened * x);
      return driftBetween(addScaled(place, place, up, opened * y), wind, litAt, litAt + age);
    });
    const below = (top - pointAlong(stroke, from + length / 2)[1]) / (top - bottom || 1);
    return {
      colors: [colors[clamp(Math.floor(below * colors.length), 0, colors.length - 1)]],
      girth: recipe.girth * scale,
      isEven: true,
      litAt,
      smokesFrom: litAt + flying,
      outAt: litAt + flying + drawing,
      report: 0,
      path,
    };
  }

  const lengths = strokes.map(strokeLength);
  const usualPiece = lengths.reduce((sum, length) => sum + length) / forSize(recipe.counts, size);
  return strokes.flatMap((stroke, index) => {
    const pieces = Math.max(1, Math.round(lengths[index] / usualPiece));
    const length = lengths[index] / pieces;
    return Array.from({ length: pieces }, (_, piece) => star(stroke, piece * length, length));
  });
}
