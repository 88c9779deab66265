import { JitterBuffer } from '../../client/audio/megaphone/jitter-buffer.ts';
import { listenToSpeech } from '../../client/network/speech-listener.ts';
import { FRAMES_PER_SECOND, MEGAPHONE } from '../../shared/protocol/megaphone.ts';
import { sum } from '../support/statistics.ts';
import { wallClock } from './wall-clock.ts';

/** Delays are counted by the millisecond, and all from this one on as the same. */
const LONGEST_MS = 10_000;

/** WebSocket's header, and Colyseus's code and message name. */
const FRAMING_BYTES = 4 + 2 + MEGAPHONE.length;

/** What all the listeners in one process have heard. `beganAt` is when the speech's first frame was spoken. */
export const newHearing = () => ({
  beganAt: 0,
  arrivedAfter: Array(LONGEST_MS + 1).fill(0),
  playedAfter: Array(LONGEST_MS + 1).fill(0),
  framesArrived: 0,
  framesPlayed: 0,
  gaps: 0,
  bytes: 0,
});

const count = (histogram, seconds) => histogram[Math.min(LONGEST_MS, Math.round(1000 * seconds))]++;

/** Subscribes as a page does, and plans each packet's start with the page's jitter buffer. It decodes no audio. */
export function hearSpeech(room, hearing) {
  const jitter = new JitterBuffer();
  let endsAt;

  function onPacket({ frame, frames }) {
    if (frames.length === 0) return;
    const [now, seconds] = [wallClock(), frames.length / FRAMES_PER_SECOND];
    const spokenAt = hearing.beganAt + frame / FRAMES_PER_SECOND;
    count(hearing.arrivedAfter, now - spokenAt);
    hearing.framesArrived += frames.length;

    const start = jitter.place(now, seconds, false);
    if (start === undefined) return;
    count(hearing.playedAfter, start - spokenAt);
    hearing.framesPlayed += frames.length;
    if (start > endsAt) hearing.gaps++;
    endsAt = start + seconds;
  }

  const connection = {
    sessionId: room.sessionId,
    send: (type, message) => room.send(type, message),
    onState: () => () => {},
    onMessage: (type, receive) =>
      room.onMessage(type, (bytes) => ((hearing.bytes += FRAMING_BYTES + bytes.length), receive(bytes))),
  };
  listenToSpeech(connection, { onPacket });
}

function percentilesOf(histograms) {
  const counts = histograms[0].map((_, milliseconds) => sum(histograms.map((each) => each[milliseconds])));
  const total = sum(counts);
  function at(share) {
    let below = 0;
    return total === 0 ? null : counts.findIndex((packets) => (below += packets) >= share * total);
  }
  return { p50: at(0.5), p99: at(0.99), max: at(1) };
}

/** Of every process's hearing, and of what the speaker reports. */
export function summariseHearing(hearings, listeners, { spoken, failedPackets }) {
  const total = (key) => sum(hearings.map((hearing) => hearing[key]));
  const percentMissing = (key) => Number((100 * (1 - total(key) / (listeners * spoken))).toFixed(3));
  const listenerSeconds = (listeners * spoken) / FRAMES_PER_SECOND;
  return {
    speechArrivedAfterMs: percentilesOf(hearings.map(({ arrivedAfter }) => arrivedAfter)),
    speechPlayedAfterMs: percentilesOf(hearings.map(({ playedAfter }) => playedAfter)),
    speechLostPercent: percentMissing('framesArrived'),
    speechUnplayedPercent: percentMissing('framesPlayed'),
    speechGapsPerMinute: Number(((60 * total('gaps')) / listenerSeconds).toFixed(2)),
    speechBytesPerSecond: Math.round(total('bytes') / listenerSeconds),
    speechPacketsFailed: failedPackets,
  };
}
