import { setTimeout as sleep } from 'node:timers/promises';
import { SpeechEncoder } from '../../client/audio/megaphone/speech-encoder.ts';
import { SpeechSender } from '../../client/network/speech-sender.ts';
import { FRAMES_PER_SECOND } from '../../shared/protocol/megaphone.ts';
import { answerParent } from './child.ts';
import { wallClock } from './wall-clock.ts';

// A host who speaks without a pause, through the console's own encoder and sender.

const RATE = 48_000;

/** Four seconds of a buzz that glides and swells as syllables do. The encoder spends its whole bit rate on it. */
const buzz = Float32Array.from({ length: 4 * RATE }, (_, at) => {
  const time = at / RATE;
  const sawtooth = ((140 * time + 3 * Math.sin(Math.PI * time)) % 1) - 0.5;
  return (0.6 + 0.4 * Math.sin(8 * Math.PI * time)) * (0.5 * sawtooth + 0.05 * (Math.random() - 0.5));
});
const frames = (await SpeechEncoder.create(RATE)).encode(buzz);

let isSpeaking = true;
let speaking;

async function speak({ url, code, secret, beganAt }) {
  let [spoken, failedPackets] = [0, 0];
  const sender = new SpeechSender(
    { code, secret },
    {
      endpoint: url,
      keeps: () => true,
      onStatus: ({ status }) => (failedPackets += Number(status !== 'live')),
    },
  );
  for (;;) {
    await sleep(Math.max(0, 1000 * (beganAt + (spoken + 1) / FRAMES_PER_SECOND - wallClock())));
    if (!isSpeaking) break;
    while (beganAt + (spoken + 1) / FRAMES_PER_SECOND <= wallClock())
      sender.push(frames[spoken++ % frames.length]);
  }
  await sender.end();
  return { spoken, failedPackets };
}

answerParent({
  begin: (details) => void (speaking = speak(details)),
  end: () => ((isSpeaking = false), speaking),
});
