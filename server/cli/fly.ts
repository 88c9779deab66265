import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Command, InvalidArgumentError, Option } from 'commander';
import { SIZES, type Size } from '../../shared/effects/recipe.ts';
import { Flight } from '../../shared/flight/flight.ts';
import { LINE_COUNT, MAX_LINE_CHANGE, spinOfLines } from '../../shared/flight/lines.ts';
import { MAX_SPIN, PHYSICS, RIG_NAMES, type RigName, STEPS_PER_SECOND } from '../../shared/flight/physics.ts';
import { type Vec3, vec3 } from '../../shared/math/vector.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { MAX_ORIGIN_DISTANCE, MAX_WIND_SPEED } from '../../shared/sky/read-log.ts';
import { createPose } from '../../shared/sky/view.ts';
import { createWind } from '../../shared/wind/wind.ts';

interface FlyOptions {
  readonly spin: number;
  readonly lines?: readonly number[];
  readonly size: Size;
  readonly wind: Vec3;
  readonly drop?: number;
  readonly seconds: number;
  readonly rig: RigName;
  readonly seed: number;
}

const ROWS_PER_SECOND = 20;
const LONGEST_SECONDS = 3600;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** NaN unless the text is a decimal number within the bounds. `Number` alone would take "" for 0. */
function toNumber(text: string, low: number, high: number): number {
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  return value >= low && value <= high ? value : NaN;
}

function numberFrom(low: number, high: number): (text: string) => number {
  return (text) => {
    const value = toNumber(text, low, high);
    if (Number.isNaN(value)) throw new InvalidArgumentError(`Give a number from ${low} to ${high}.`);
    return value;
  };
}

function parseSeed(text: string): number {
  const seed = toNumber(text, 0, 0xffffffff);
  if (!Number.isInteger(seed)) throw new InvalidArgumentError(`Give a whole number from 0 to ${0xffffffff}.`);
  return seed;
}

function parseWind(text: string): Vec3 {
  const parts = text.split(',').map((part) => toNumber(part, -MAX_WIND_SPEED, MAX_WIND_SPEED));
  if (parts.length !== 3 || parts.some(Number.isNaN)) {
    throw new InvalidArgumentError(
      `Give three speeds from -${MAX_WIND_SPEED} to ${MAX_WIND_SPEED}, such as 3,0,0.`,
    );
  }
  return vec3(...parts);
}

function parseLines(text: string): number[] {
  const lines = text.split(',').map((part) => toNumber(part, -MAX_LINE_CHANGE, MAX_LINE_CHANGE));
  if (lines.length !== LINE_COUNT || lines.some(Number.isNaN)) {
    throw new InvalidArgumentError(
      `Give ${LINE_COUNT} changes in centimetres from -${MAX_LINE_CHANGE} to ${MAX_LINE_CHANGE}, such as 30,21,13,4,-4,-13,-21,-30.`,
    );
  }
  return lines;
}

function parseSize(text: string): Size {
  const size = SIZES.find((candidate) => candidate === toNumber(text, 0, Infinity));
  if (!size) throw new InvalidArgumentError(`Give one of ${SIZES.join(', ')}.`);
  return size;
}

function row(time: number, { x, y, z }: Vec3): string {
  // Rounded first, so that a tiny negative value does not print as -0.0000.
  const cells = [time, x, y, z].map((value) => Number(value.toFixed(4)).toFixed(4));
  return `${cells.join(',')}\n`;
}

function* pathAsCsv({ spin, lines, size, wind, drop, seconds, rig, seed }: FlyOptions): Generator<string> {
  const launch: Launch = {
    id: 1,
    time: 0,
    color: 'white',
    spin,
    lines,
    size,
    rig,
    origin: vec3(0, drop ?? 0, 0),
    drop: drop !== undefined,
  };
  const flight = new Flight(launch, createWind(seed, { mean: wind, shear: 0, gustiness: 0 }), PHYSICS);
  const pose = createPose();

  yield 't,x,y,z\n';
  for (let index = 0; index / ROWS_PER_SECOND <= seconds; index++) {
    yield row(index / ROWS_PER_SECOND, flight.readPose(pose).payload);

    for (let step = 0; step < STEPS_PER_SECOND / ROWS_PER_SECOND; step++) {
      flight.advance(1);
      if (flight.landedAt === Infinity) continue;
      if (flight.landedAt <= seconds) yield row(flight.landedAt, { ...flight.readPose(pose).payload, y: 0 });
      return;
    }
  }
}

async function fly(options: FlyOptions): Promise<void> {
  const spin = options.lines ? spinOfLines(PHYSICS.rigs[options.rig], options.lines) : options.spin;
  if (options.lines) console.error(`These lines give a spin of ${spin}.`);

  try {
    await pipeline(Readable.from(pathAsCsv({ ...options, spin })), process.stdout, { end: false });
  } catch (error) {
    // A reader such as `head` may close the pipe once it has enough.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
}

export function flyCommand(): Command {
  return new Command('fly')
    .description("print one dragon's path as CSV: seconds, then the payload's position in metres with y up")
    .option(
      '--spin <number>',
      `from -${MAX_SPIN} to ${MAX_SPIN}: 0 falls straight, 4.2 is a corkscrew`,
      numberFrom(-MAX_SPIN, MAX_SPIN),
      4.2,
    )
    .addOption(
      new Option(
        '--lines <a,b,…>',
        `centimetres by which each of the ${LINE_COUNT} suspension lines is let out; they decide the spin`,
      )
        .argParser(parseLines)
        .conflicts('spin'),
    )
    .option('--size <go>', `of the shell: ${SIZES.join(', ')}`, parseSize, SIZES[0])
    .addOption(
      new Option('--wind <x,y,z>', 'a steady, uniform wind in metres a second')
        .argParser(parseWind)
        .default(vec3(), '0,0,0'),
    )
    .option(
      '--drop <metres>',
      'release an open canopy with its payload at this height, instead of firing a shell',
      numberFrom(1, MAX_ORIGIN_DISTANCE),
    )
    .option(
      '--seconds <number>',
      'stop after this long, or at the landing',
      numberFrom(0, LONGEST_SECONDS),
      LONGEST_SECONDS,
    )
    .addOption(new Option('--rig <name>', 'the canopy and cord').choices(RIG_NAMES).default('coil'))
    .option('--seed <integer>', "decides a fired shell's scatter", parseSeed, 1)
    .action(fly);
}
