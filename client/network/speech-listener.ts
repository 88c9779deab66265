import { MEGAPHONE, REPORT_EVERY, type SpeechPacket, decodePacket } from '../../shared/protocol/megaphone.ts';
import type { EventConnection } from './connection.ts';

/** Milliseconds for which a host still counts as speaking: after any packet, and after the last while it is played. */
const SILENCE = 2000;
const LAST_PACKET = 600;

interface SpeechListener {
  onPacket(packet: SpeechPacket): void;
  onSpeaking?(isSpeaking: boolean): void;
}

/** Asks for the hosts' speech, and again after each reconnection, until the returned function is called. */
export function listenToSpeech(
  connection: Pick<EventConnection, 'sessionId' | 'send' | 'onState' | 'onMessage'>,
  { onPacket, onSpeaking }: SpeechListener,
): () => void {
  let subscribedAs: string | undefined;
  let received = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function subscribe(): void {
    if (connection.sessionId === subscribedAs) return;
    subscribedAs = connection.sessionId;
    connection.send(MEGAPHONE, (received = 0));
  }

  function onSilence(): void {
    timer = undefined;
    onSpeaking?.(false);
  }

  function receive(bytes: Uint8Array): void {
    if (++received % REPORT_EVERY === 0) connection.send(MEGAPHONE, received);
    const packet = decodePacket(bytes);
    if (!packet) return;
    if (timer === undefined) onSpeaking?.(true);
    clearTimeout(timer);
    timer = setTimeout(onSilence, packet.isLast ? LAST_PACKET : SILENCE);
    onPacket(packet);
  }

  const stops = [connection.onState(subscribe), connection.onMessage(MEGAPHONE, receive)];
  subscribe();
  return () => {
    clearTimeout(timer);
    for (const stop of stops) stop();
  };
}
