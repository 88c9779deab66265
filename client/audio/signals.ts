/** Samples a second of every synthesised sound. The browser resamples. */
export const SAMPLE_RATE = 24_000;

export type Samples = Float32Array<ArrayBuffer>;

/** `next` is given each sample's time in seconds, in order. */
export function render(seconds: number, next: (time: number) => number): Samples {
  const samples = new Float32Array(Math.round(seconds * SAMPLE_RATE));
  for (let at = 0; at < samples.length; at++) samples[at] = next(at / SAMPLE_RATE);
  return samples;
}

/** A two-pole filter whose frequency may change with each sample (Chamberlin's state-variable filter). */
export class Filter {
  low = 0;
  band = 0;
  readonly #damping: number;

  constructor(sharpness = 0.7) {
    this.#damping = 1 / sharpness;
  }

  /** It takes two half steps, which keeps it stable up to a quarter of the sample rate. */
  feed(input: number, hertz: number): this {
    const step = (Math.PI * hertz) / SAMPLE_RATE;
    for (let half = 0; half < 2; half++) {
      this.low += step * this.band;
      this.band += step * (input - this.low - this.#damping * this.band);
    }
    return this;
  }
}

/** Scales a sound so that its loudest sample is 1. */
export function normalized(samples: Samples): Samples {
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return samples.map((sample) => sample / peak);
}

/** Folds the last second over the first, so that it loops with no click. */
export function looped(samples: Samples): Samples {
  const loop = samples.slice(0, -SAMPLE_RATE);
  for (let at = 0; at < SAMPLE_RATE; at++) {
    const share = at / SAMPLE_RATE;
    loop[at] = loop[at] * Math.sqrt(share) + samples[loop.length + at] * Math.sqrt(1 - share);
  }
  return normalized(loop);
}
