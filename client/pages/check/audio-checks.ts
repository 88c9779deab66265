import { audioSession, declareAudioUse } from '../../audio/audio-session.ts';
import { resultWithin } from '../../base/browser/timeout.ts';
import type { Finding } from './finding.ts';

/** Hertz, and seconds from one to the next. */
const CHIME = [587, 784, 880];
const NOTE = 0.25;

/** Seconds for which the microphone is listened to, and the peak that counts as a voice. */
const LISTENING = 5;
const AUDIBLE = 0.02;

const MUSIC_TYPES = ['audio/mpeg', 'audio/mp4', 'audio/wav', 'audio/flac', 'audio/ogg', 'audio/webm'];

const wait = (seconds: number) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));

/** Call in a touch. */
export async function checkSound(): Promise<Finding<'sound'>> {
  declareAudioUse({ speakers: true });
  const context = new AudioContext();
  await resultWithin(3, context.resume());
  CHIME.forEach((frequency, index) => {
    const at = context.currentTime + NOTE * index;
    const [tone, volume] = [new OscillatorNode(context, { frequency }), new GainNode(context, { gain: 0.3 })];
    volume.gain.setTargetAtTime(0, at, NOTE);
    tone.connect(volume).connect(context.destination);
    tone.start(at);
  });
  await wait(NOTE * (CHIME.length + 3));

  const hasPlayed = context.currentTime > 0;
  void context.close();
  declareAudioUse({ speakers: false });
  const details = `Plays ${MUSIC_TYPES.filter((type) => new Audio().canPlayType(type)).join(', ')}.`;
  const obeysSwitch = /iPhone|iPad/.test(navigator.userAgent) && !audioSession();
  return { result: !hasPlayed ? 'blocked' : obeysSwitch ? 'silentSwitch' : 'played', details };
}

/** Call in a touch. Nothing that it hears leaves the page. */
export async function checkMicrophone(): Promise<Finding<'microphone'>> {
  declareAudioUse({ microphone: true });
  const context = new AudioContext();
  let stream: MediaStream | undefined;
  try {
    stream = await navigator.mediaDevices.getUserMedia({ audio: true });
    void context.resume();
    const peak = await listen(context.createMediaStreamSource(stream));
    return { result: peak > AUDIBLE ? 'heard' : 'silent', details: `Peak ${peak.toFixed(3)}.` };
  } catch (error) {
    const { name, message } = error as Error;
    const result = name === 'NotAllowedError' ? 'refused' : name === 'NotFoundError' ? 'none' : 'busy';
    return { result, details: `${name}: ${message}` };
  } finally {
    for (const track of stream?.getTracks() ?? []) track.stop();
    void context.close();
    declareAudioUse({ microphone: false });
  }
}

/** The peak, as soon as it is audible or the time is up. */
async function listen(source: AudioNode): Promise<number> {
  const analyser = new AnalyserNode(source.context, { fftSize: 8192 });
  source.connect(analyser);
  const samples = new Float32Array(analyser.fftSize);
  let peak = 0;
  for (let waited = 0; waited < LISTENING && peak <= AUDIBLE; waited += 0.1) {
    await wait(0.1);
    analyser.getFloatTimeDomainData(samples);
    for (const sample of samples) peak = Math.max(peak, Math.abs(sample));
  }
  return peak;
}
