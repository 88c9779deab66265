import { createRandom } from '../../shared/math/random.ts';
import { Listener } from '../../shared/show/compose/listen.ts';
import { SAMPLE_RATE } from '../../shared/song/sample-rate.ts';

/** Chords are their roots, in semitones above A, one to a bar. */
const PARTS = {
  intro: { chords: [3, 8], level: 0.12, drums: false, harmonics: 1 },
  verse: { chords: [0, 8, 3, 10], level: 0.4, drums: true, harmonics: 2 },
  chorus: { chords: [5, 1, 6, 11], level: 1, drums: true, harmonics: 7 },
  rest: { chords: [0], level: 0, drums: false, harmonics: 0 },
};

/**
 * A band with known beats. `form` is such as `intro:4 verse:8`, in bars, and `tempo` a number or a function of the share
 * played. `swing` is the share of a beat at which the hi-hat falls. It ends with one hit, which rings into `tail` seconds.
 */
export function makeSong({
  form = 'verse:8 chorus:8',
  tempo = 120,
  meter = 4,
  swing = 0.5,
  rate = SAMPLE_RATE,
  lead = 0.37,
  tail = 3,
} = {}) {
  const bars = form.split(' ').flatMap((entry) => {
    const [name, count] = entry.split(':');
    return Array.from({ length: Number(count) }, (_, index) => ({ name, index }));
  });
  const beats = [lead];
  while (beats.length <= bars.length * meter)
    beats.push(
      beats.at(-1) + 60 / (typeof tempo === 'number' ? tempo : tempo(beats.length / (bars.length * meter))),
    );

  const samples = new Float32Array(Math.round((beats.at(-1) + tail) * rate));
  const random = createRandom(5);
  const play = (time, seconds, level, wave) => {
    const start = Math.round(time * rate);
    const length = Math.min(seconds * rate, samples.length - start);
    for (let at = 0; at < length; at++)
      samples[start + at] += level * (1 - at / (seconds * rate)) ** 2 * wave(at / rate);
  };
  const noise = () => 2 * random() - 1;
  const kick = (time, level) =>
    play(time, 0.12, 0.3 * level, (age) => Math.sin(2 * Math.PI * (60 * age + 1 - Math.exp(-60 * age))));
  const chord = (time, seconds, root, level, harmonics) => {
    for (const step of [0, 4, 7]) {
      const wave = toneOf(220 * 2 ** ((root + step) / 12), harmonics);
      play(time, seconds, 0.06 * level, wave);
    }
  };

  for (const [bar, { name, index }] of bars.entries()) {
    const { chords, level, drums, harmonics } = PARTS[name];
    for (let beat = 0; beat < meter && level > 0; beat++) {
      const [time, next] = beats.slice(bar * meter + beat);
      chord(time, next - time, chords[index % chords.length], level, harmonics);
      if (!drums) continue;
      if (beat === 0 || (meter === 4 && beat === 2)) kick(time, level);
      else play(time, 0.1, 0.15 * level, noise);
      play(time + swing * (next - time), 0.03, 0.06 * level, noise);
    }
  }
  kick(beats.at(-1), 1);
  chord(beats.at(-1), 1.5, 0, 1, 7);
  play(beats.at(-1), 1.5, 0.15, noise);

  const downbeats = beats.filter((_, index) => index % meter === 0);
  const parts = bars.flatMap(({ name, index }, bar) => (index === 0 ? [{ name, time: downbeats[bar] }] : []));
  return { samples, rate, beats, downbeats, parts };
}

function toneOf(hertz, harmonics) {
  const cycle = Float32Array.from({ length: 512 }, (_, at) => {
    let total = 0;
    for (let harmonic = 1; harmonic <= harmonics; harmonic++)
      total += Math.sin((2 * Math.PI * harmonic * at) / 512) / harmonic;
    return total;
  });
  return (age) => cycle[Math.round(512 * hertz * age) % 512];
}

/** Voiced syllables of uneven lengths, with pauses, as in speech. */
export function makeBabble(seconds: number) {
  const samples = new Float32Array(seconds * SAMPLE_RATE);
  const random = createRandom(9);
  for (let start = 0; start < samples.length; start += Math.round(SAMPLE_RATE * 0.7 * random() ** 4)) {
    const length = Math.round(SAMPLE_RATE * (0.09 + 0.25 * random()));
    const [wave, level] = [toneOf(110 + 60 * random(), 12), 0.05 + 0.2 * random()];
    for (let at = 0; at < length; at++)
      samples[start++] = level * Math.sqrt(Math.sin((Math.PI * at) / length)) * wave(at / SAMPLE_RATE);
  }
  return samples;
}

export function listenTo(...channels: Float32Array[]) {
  const listener = new Listener();
  listener.push(channels);
  return listener.finish();
}

export function wavOf(channels: Float32Array[], rate: number, { bits = 16, isFloat = false } = {}): Buffer {
  const size = bits / 8;
  const file = Buffer.alloc(44 + channels.length * channels[0].length * size);
  file.write('RIFF    WAVEfmt ');
  file.write('data', 36);
  const frame = channels.length * size;
  const fields = [
    [4, file.length - 8, 4],
    [16, 16, 4],
    [20, isFloat ? 3 : 1, 2],
    [22, channels.length, 2],
    [24, rate, 4],
    [28, rate * frame, 4],
    [32, frame, 2],
    [34, bits, 2],
    [40, file.length - 44, 4],
  ];
  for (const [at, value, bytes] of fields) file.writeUIntLE(value, at, bytes);

  for (let index = 0; 44 + index * size < file.length; index++) {
    const sample = channels[index % channels.length][Math.floor(index / channels.length)];
    const whole = Math.round(Math.max(-1, Math.min(1, sample)) * (2 ** (bits - 1) - 1));
    if (isFloat) file.writeFloatLE(sample, 44 + index * size);
    else if (bits === 8) file[44 + index] = whole + 128;
    else file.writeIntLE(whole, 44 + index * size, size);
  }
  return file;
}
