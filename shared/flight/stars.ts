import type { ColorName } from '../effects/colors.ts';
import { type Florets, type StarRecipe, forSize } from '../effects/recipe.ts';
import { createRandom, hash } from '../math/random.ts';
import { clamp, sinTurns } from '../math/scalar.ts';
import { type Vec3, addScaled, copy, normalize, set, vec3 } from '../math/vector.ts';
import { type Wind, windForeseenAt } from '../wind/wind.ts';
import { recipeOf } from './firing.ts';
import type { Aim, Launch } from './launch.ts';
import { type Physics, STEPS_PER_SECOND } from './physics.ts';
import { createPose } from './pose.ts';
import { ShellFlight } from './shell-flight.ts';
import { type ShellState, stepFalling } from './shell.ts';
import { STAR_POINTS_PER_SECOND, type Star, tracePath } from './star.ts';
import { patternStars } from './pattern-stars.ts';
import { starBurn, timetable } from './timetable.ts';

/** Turns between one star and the next: the golden angle, which spreads any number of them evenly. */
const GOLDEN_TURN = 0.3819660112501051;

const STEPS_PER_POINT = 2;
const STAR_STREAM = -3;
const COMET_GIRTH = 0.6;

/** Every star of a launch, flown from the burst of the server's own shell, in the wind that was foreseen at its firing. */
export function flyStars(launch: Launch, wind: Wind, physics: Physics): Star[] {
  const { body, stars } = recipeOf(launch, physics);
  if (body === 'comet') return [cometStar(launch, wind, physics)];
  if (!stars) return [];
  return (stars.patternSide ? patternStars : burstStars)(
    launch,
    stars,
    windForeseenAt(wind, launch.time),
    physics,
  );
}

/** Where a star is at a time, which is held to its burn. */
export function starAt(out: Vec3, { path, litAt, outAt }: Star, time: number): Vec3 {
  const place = (clamp(time, litAt, outAt) - litAt) * STAR_POINTS_PER_SECOND;
  const point = Math.min(Math.floor(place), path.length / 3 - 2);
  const between = (at: number) => path[at] + (path[at + 3] - path[at]) * (place - point);
  return set(out, between(3 * point), between(3 * point + 1), between(3 * point + 2));
}

function cometStar(launch: Launch, wind: Wind, physics: Physics): Star {
  const { firedAt, burstAt: litAt, burnOutAt: outAt } = timetable(launch, physics);
  const flight = new ShellFlight(launch, wind, physics);
  const pose = createPose();

  const path = tracePath(outAt - litAt, (point) => {
    const seconds = point === 0 ? litAt - firedAt : 1 / STAR_POINTS_PER_SECOND;
    flight.advance(Math.round(seconds * STEPS_PER_SECOND));
    return flight.readPose(pose).payload;
  });
  return { colors: [launch.color], girth: COMET_GIRTH, litAt, smokesFrom: litAt, outAt, report: 0, path };
}

/** One of `count` directions that are spread evenly, from straight up to an elevation whose sine is `lowest`. */
function spreadEvenly(index: number, count: number, lowest: number, firstTurn: number): Vec3 {
  const rise = 1 - ((1 - lowest) * (index + 0.5)) / count;
  const reach = Math.sqrt(1 - rise * rise);
  const turn = firstTurn + GOLDEN_TURN * index;
  return vec3(reach * sinTurns(turn + 0.25), rise, reach * sinTurns(turn));
}

/** A star whose path is flown when it is first asked for, so that a page can spread a large shell over many frames. */
function throwStar(star: Omit<Star, 'path'>, start: () => ShellState, fallSpeed: number, wind: Wind): Star {
  const seconds = 1 / (STAR_POINTS_PER_SECOND * STEPS_PER_POINT);
  let path: Float64Array | undefined;

  function fly(): Float64Array {
    const state = start();
    return tracePath(star.outAt - star.litAt, (point) => {
      if (point === 0) return state.position;
      for (let step = 0; step < STEPS_PER_POINT; step++) {
        stepFalling(state, fallSpeed, wind, star.litAt + point / STAR_POINTS_PER_SECOND, seconds);
      }
      return state.position;
    });
  }

  return {
    ...star,
    get path() {
      return (path ??= fly());
    },
  };
}

/** Turns a direction about the upright toward a mortar's aim. */
function leaned({ x, y, z }: Vec3, aim: Aim): Vec3 {
  const axis = normalize(vec3(), vec3(aim.x, 1, aim.z));
  const along = (axis.x * x + axis.z * z) / (1 + axis.y);
  return vec3(x + axis.x * (y - along), axis.y * y - axis.x * x - axis.z * z, z + axis.z * (y - along));
}

/** Lengths grow with the scale, and speeds and times with its root, which leaves the shape as it was. */
function burstStars(launch: Launch, recipe: StarRecipe, wind: Wind, physics: Physics): Star[] {
  const { colors: allColors = [launch.color], size } = launch;
  const { heart, florets, darkShare = 0 } = recipe;
  const { burstAt: litAt } = timetable(launch, physics);
  const shell = new ShellFlight(launch, wind, physics).atBurst();
  const aim = recipeOf(launch, physics).fromMortar ? launch.aim : undefined;
  const scale = forSize(physics.scales, size);
  const pace = Math.sqrt(scale);
  const random = createRandom(hash(wind.seed, STAR_STREAM), launch.id);

  function sphere(count: number, fullSpeed: number, colors: readonly ColorName[], dark: number): Star[] {
    const firstTurn = random();
    return Array.from({ length: count }, (_, index) => {
      const upright = spreadEvenly(index, count, recipe.lowest, firstTurn);
      const outward = aim ? leaned(upright, aim) : upright;
      const speed = fullSpeed * pace * (1 + recipe.unevenness * (2 * random() - 1));
      const burn = starBurn(recipe, scale, index, 2 * random() - 1);
      const star = {
        colors: recipe.banded ? colors : [colors[index % colors.length]],
        girth: recipe.girth * pace,
        litAt,
        smokesFrom: litAt + dark * burn,
        outAt: litAt + burn,
        report: recipe.report * pace,
      };
      const start = (): ShellState => ({
        position: copy(vec3(), shell.position),
        velocity: addScaled(vec3(), shell.velocity, outward, speed),
      });
      return throwStar(star, start, recipe.fallSpeed * pace, wind);
    });
  }

  function floretsOf(carrier: Star, { count, speed, fallSpeed, burnSeconds, girth }: Florets): Star[] {
    const { colors, outAt: from } = carrier;
    const times = { litAt: from, smokesFrom: from, outAt: from + burnSeconds * pace };
    const firstTurn = random();
    return Array.from({ length: count }, (_, index) => {
      const start = (): ShellState => ({
        position: starAt(vec3(), carrier, from),
        velocity: addScaled(vec3(), vec3(), spreadEvenly(index, count, -1, firstTurn), speed * pace),
      });
      return throwStar({ colors, girth: girth * pace, report: 0, ...times }, start, fallSpeed * pace, wind);
    });
  }

  const count = forSize(recipe.counts, size);
  const outerColors = heart && allColors.length > 1 ? allColors.slice(1) : allColors;
  const outer = sphere(count, recipe.speed, outerColors, darkShare);
  return [
    ...outer,
    ...(heart ? sphere(Math.round(heart.count * count), heart.speed * recipe.speed, [allColors[0]], 0) : []),
    ...(florets ? outer.flatMap((carrier) => floretsOf(carrier, florets)) : []),
  ];
}
