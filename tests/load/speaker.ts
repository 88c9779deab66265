import { setTimeout as sleep } from 'node:timers/promises';
import { SpeechSender } from '../../client/network/speech-sender.ts';
import { FRAMES_PER_SECOND } from '../../shared/protocol/megaphone.ts';
import { frameOf } from '../support/megaphone.ts';
import { answerParent } from './child.ts';
import { wallClock } from './wall-clock.ts';

// A host who speaks without a pause, through the console's own sender.

/** 25 kbit/s, which the console's encoder gives for speech. Neither the server nor these listeners decode it. */
const FRAME_BYTES = 62;

// Node loads its HTTP client at the first call, which would make the first packets late.
await fetch('data:,');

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
      sender.push(frameOf(spoken++, FRAME_BYTES));
  }
  await sender.end();
  return { spoken, failedPackets };
}

answerParent({
  begin: (details) => void (speaking = speak(details)),
  end: () => ((isSpeaking = false), speaking),
});
