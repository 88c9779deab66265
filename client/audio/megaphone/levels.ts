/** The music's gain while a host speaks: 14 dB down. */
export const MUSIC_UNDER_SPEECH = 0.2;

/** Time constants in seconds, with which the music falls and comes back. */
export const MUSIC_EASING = { down: 0.08, up: 0.5 };

export function peakOf(samples: Float32Array): number {
  return samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
}
