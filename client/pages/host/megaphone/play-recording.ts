import type { RecordedSpeech } from '../../../../shared/protocol/megaphone.ts';
import { declareAudioUse } from '../../../audio/audio-session.ts';
import { decodeSpeech } from '../../../audio/megaphone/decode-speech.ts';

/** Call it in a press. Gives the function that stops it, after which `onEnded` is not called. */
export function playRecording(speech: RecordedSpeech, onEnded: (hasFailed: boolean) => void): () => void {
  declareAudioUse({ speakers: true });
  const context = new AudioContext();
  let isStopped = false;

  function stop(): void {
    if (isStopped) return;
    isStopped = true;
    void context.close();
    declareAudioUse({ speakers: false });
  }

  function end(hasFailed: boolean): void {
    if (!isStopped) onEnded(hasFailed);
    stop();
  }

  function play(buffer: AudioBuffer): void {
    if (isStopped) return;
    const source = new AudioBufferSourceNode(context, { buffer });
    source.addEventListener('ended', () => end(false));
    source.connect(context.destination);
    source.start();
  }

  decodeSpeech(speech).then(play, () => end(true));
  return stop;
}
