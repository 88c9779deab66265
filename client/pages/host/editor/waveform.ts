import { useEffect, useState } from 'react';

export const PEAKS_PER_SECOND = 100;

/** Decoding at a low rate keeps an hour of music within memory. */
const RATE = 8000;

/** The loudest sample of each hundredth of a second, where the loudest of all is 1. */
async function loadWaveform(address: string): Promise<Float32Array> {
  const sound = await new OfflineAudioContext(1, 1, RATE).decodeAudioData(
    await (await fetch(address)).arrayBuffer(),
  );
  const peaks = new Float32Array(Math.ceil(sound.duration * PEAKS_PER_SECOND));
  let loudest = 1e-6;

  for (let channel = 0; channel < sound.numberOfChannels; channel++) {
    const samples = sound.getChannelData(channel);
    for (let at = 0; at < samples.length; at++) {
      const peak = Math.floor((at * PEAKS_PER_SECOND) / RATE);
      peaks[peak] = Math.max(peaks[peak], Math.abs(samples[at]));
      loudest = Math.max(loudest, peaks[peak]);
    }
  }
  return peaks.map((peak) => peak / loudest);
}

/** Null if the music cannot be decoded. */
export function useWaveform(music: string | undefined): Float32Array | null | undefined {
  const [loaded, setLoaded] = useState<{ music: string; peaks: Float32Array | null }>();
  useEffect(() => {
    let isWanted = true;
    if (music)
      void loadWaveform(music)
        .catch(() => null)
        .then((peaks) => isWanted && setLoaded({ music, peaks }));
    return () => void (isWanted = false);
  }, [music]);
  return loaded?.music === music ? loaded?.peaks : undefined;
}
