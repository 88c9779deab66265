import { type Random, createRandom } from '../../shared/math/random.ts';
import { fraction, sinTurns, smoothstep } from '../../shared/math/scalar.ts';
import { Filter, SAMPLE_RATE, type Samples, looped, normalized, render } from './signals.ts';

function whiteNoise(seed: number): Random {
  const random = createRandom(seed);
  return () => 2 * random() - 1;
}

/** A mortar is a pipe that is struck by its charge: a hollow note that sinks, under a puff of gas. */
function thump(): Samples {
  const [noise, gas, pipe] = [whiteNoise(1), new Filter(), new Filter(7)];
  let turns = 0;
  return render(0.7, (time) => {
    turns += (58 + 95 * Math.exp(-time / 0.035)) / SAMPLE_RATE;
    const air = noise();
    const body = sinTurns(turns) * Math.exp(-time / 0.09);
    const ring = 0.7 * pipe.feed(air, 240).band * Math.exp(-time / 0.07);
    return Math.tanh(1.5 * (body + ring + 1.6 * gas.feed(air, 1100).low * Math.exp(-time / 0.03)));
  });
}

/** A blast wave (Friedlander's shape) of this many seconds, and the roar behind it, which darkens as it dies. */
function blast(seed: number, wave: number, roar: number): Samples {
  const [noise, filter] = [whiteNoise(seed), new Filter()];
  return render(6 * roar, (time) => {
    const front = (1 - time / wave) * Math.exp(-time / wave);
    const tail = filter.feed(noise(), 170 + 4200 * Math.exp((-4 * time) / roar)).low;
    return Math.tanh(
      1.4 * front + (1.3 + (6 * time) / roar) * tail * Math.exp(-time / roar) * (1 - time / (6 * roar)),
    );
  });
}

/** What a wooded hill gives back: no edge, little treble, and a roll from its many slopes. */
function echo(): Samples {
  const [noise, filter] = [whiteNoise(4), new Filter(0.9)];
  return render(2.6, (time) => {
    const roll = 1 + 0.35 * sinTurns(5.3 * time) * sinTurns(1.9 * time + 0.2);
    const dark = filter.feed(noise(), 130 + 620 * Math.exp(-time / 0.3)).low;
    return dark * roll * smoothstep(0, 0.04, time) * Math.exp(-time / 0.5) * (1 - time / 2.6);
  });
}

/** A jet of gas that sputters. */
function hiss(): Samples {
  const [noise, jet, sputter] = [whiteNoise(5), new Filter(1.1), new Filter()];
  return looped(render(4, () => jet.feed(noise(), 3400).band * (1 + 9 * sputter.feed(noise(), 16).low)));
}

/** One person too far off to follow: a buzz through two formants, which move with each syllable. */
function talker(seed: number): (time: number) => number {
  const random = createRandom(6, seed);
  const [first, second] = [new Filter(5), new Filter(6)];
  const pitch = seed % 2 === 0 ? 105 + 30 * random() : 190 + 50 * random();
  const [pace, offset] = [4 + 2 * random(), 10 * random()];
  let syllable = { index: -1, low: 0, high: 0, loudness: 0, lilt: 1 };
  let turns = 0;

  return (time) => {
    const place = offset + pace * time;
    if (Math.floor(place) !== syllable.index) {
      const loudness = sinTurns(0.07 * place + offset) > -0.3 ? 0.4 + 0.6 * random() : 0;
      syllable = {
        index: Math.floor(place),
        low: 320 + 450 * random(),
        high: 950 + 1300 * random(),
        loudness,
        lilt: 0.88 + 0.3 * random(),
      };
    }
    turns += (pitch * syllable.lilt * (1.05 - 0.1 * fraction(place))) / SAMPLE_RATE;
    const buzz = (fraction(turns) - 0.5) * syllable.loudness * sinTurns(fraction(place) / 2);
    return first.feed(buzz, syllable.low).band + 0.5 * second.feed(buzz, syllable.high).band;
  };
}

function crowd(): Samples {
  const talkers = Array.from({ length: 12 }, (_, seed) => talker(seed));
  const [noise, distance] = [whiteNoise(7), new Filter()];
  return looped(
    render(
      10,
      (time) =>
        distance.feed(
          talkers.reduce((sum, talk) => sum + talk(time), 0.2 * noise()),
          1000,
        ).low,
    ),
  );
}

/** Many pairs of hands, each at its own pace, and each ringing at its own pitch. */
function applause(): Samples {
  const [random, noise] = [createRandom(9), whiteNoise(9)];
  const hands = Array.from({ length: 18 }, () => ({
    pace: 3.2 + 1.6 * random(),
    offset: random(),
    hertz: 800 + 1500 * random(),
    loudness: 0.3 + 0.7 * random(),
    cup: new Filter(2.5),
  }));
  return looped(
    render(4, (time) => {
      let sound = 0;
      for (const { pace, offset, hertz, loudness, cup } of hands) {
        const age = fraction(offset + pace * time + 0.05 * sinTurns(0.7 * time + offset)) / pace;
        if (age < 0.06) sound += cup.feed(loudness * noise() * Math.exp(-age / 0.008), hertz).band;
      }
      return sound;
    }),
  );
}

/** Voices that call a long open "aah", each rising and falling in its own time. */
function cheering(): Samples {
  const [random, noise] = [createRandom(10), whiteNoise(10)];
  const callers = Array.from({ length: 14 }, (_, index) => ({
    pitch: index % 2 === 0 ? 170 + 70 * random() : 290 + 130 * random(),
    pace: 0.45 + 0.3 * random(),
    offset: random(),
    turns: 0,
  }));
  const [first, second] = [new Filter(3), new Filter(4)];
  return looped(
    render(5, (time) => {
      let buzz = 0.5 * noise();
      for (const caller of callers) {
        const swell = sinTurns(fraction(caller.offset + caller.pace * time) / 2);
        caller.turns += (caller.pitch * (0.82 + 0.25 * swell)) / SAMPLE_RATE;
        buzz += (fraction(caller.turns) - 0.5) * swell;
      }
      return first.feed(buzz, 780).band + 0.5 * second.feed(buzz, 1250).band;
    }),
  );
}

/** The evening cicada, higurashi: a ringing pulse that slows and sinks, over the steady sizzle of the others. */
function cicadas(): Samples {
  const [noise, sizzle] = [whiteNoise(8), new Filter(4)];
  const calls = [
    [0.6, 4700, 1],
    [4.4, 4350, 0.55],
    [8.2, 5000, 0.35],
  ];

  return looped(
    render(15, (time) => {
      let sound =
        0.07 *
        sizzle.feed(noise(), 5600).band *
        (1 + 0.5 * sinTurns(92 * time)) *
        (1 + 0.3 * sinTurns(time / 7));
      for (const [start, hertz, loudness] of calls) {
        const age = time - start;
        if (age < 0 || age > 5) continue;
        const pulse = fraction(age * (8.5 - 0.35 * age));
        const envelope =
          smoothstep(0, 0.5, age) *
          (1 - smoothstep(1.5, 5, age)) *
          smoothstep(0, 0.12, pulse) *
          (1 - pulse) ** 2;
        sound += loudness * envelope * sinTurns(hertz * age * (1 - 0.009 * age) + 0.25 * sinTurns(310 * age));
      }
      return sound;
    }),
  );
}

/** Every sound of the festival, made from nothing but arithmetic. Each peaks at 1. */
const VOICES = {
  thump: () => normalized(thump()),
  burst: () => normalized(blast(2, 0.003, 0.07)),
  report: () => normalized(blast(3, 0.007, 0.2)),
  echo: () => normalized(echo()),
  hiss,
  crowd,
  applause,
  cheering,
  cicadas,
} as const;

export type VoiceName = keyof typeof VOICES;

export type Voices = Readonly<Record<VoiceName, Samples>>;

/** It takes some tenths of a second, which a page spends in a worker. */
export function synthesise(): Voices {
  return Object.fromEntries(Object.entries(VOICES).map(([name, make]) => [name, make()])) as Voices;
}
