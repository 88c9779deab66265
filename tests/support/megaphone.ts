import { listenToSpeech } from '../../client/network/speech-listener.ts';
import { encodePacket } from '../../shared/protocol/megaphone.ts';

/** A frame that passes for 20 ms of Opus, and says which of its speech it is. */
export const frameOf = (index: number, bytes = 3) =>
  Uint8Array.from({ length: bytes }, (_, at) => [0x48, index >> 8, index][at] ?? 0);

export const framesFrom = (first: number, count: number) =>
  Array.from({ length: count }, (_, index) => frameOf(first + index));

/** Posts the next packet of one speech at each call. `host` is from `hostWith`. */
export function speakerFor(host, speech: number, usualQuery = '') {
  let next = 0;
  return ({ count = 5, skips = 0, isLast = false, query = usualQuery, as = host } = {}) => {
    const frame = next + skips;
    next = frame + count;
    const packet = encodePacket({ speech, frame, isLast, frames: framesFrom(frame, count) });
    return as.call('POST', `/megaphone${query}`, Buffer.from(packet));
  };
}

/** Gives a list that grows by `SPEECH:FRAME` for each packet that the guest gets. It resolves once the room has the request. */
export async function listen({ connection }) {
  const heard: string[] = [];
  listenToSpeech(connection, { onPacket: ({ speech, frame }) => heard.push(`${speech}:${frame}`) });
  await roundTrip({ connection });
  return heard;
}

/** The room answers an empty line of chat at once, and after all that this guest sent before. */
export const roundTrip = ({ connection }) => connection.say('');
