/**
 * The room message that carries a host's speech. From a client it is the number of packets that this connection has
 * received, and the first one subscribes. To a client it is a `SpeechPacket`, as bytes.
 */
export const MEGAPHONE = 'megaphone';

/** Speech is mono Opus in frames of 20 ms. */
export const FRAMES_PER_SECOND = 50;

/** What a console sends in one packet, when the network keeps up. */
export const FRAMES_PER_PACKET = 5;

/** A listener reports after this many packets. The server sends none while `UNREPORTED_PACKETS` are on their way. */
export const REPORT_EVERY = 5;
export const UNREPORTED_PACKETS = 15;

export const MEGAPHONE_LIMITS = {
  /** 48 kbit/s. A console averages half of that. */
  frameBytes: 120,
  packetFrames: FRAMES_PER_SECOND,
  /** Seconds without a packet after which another host may speak. */
  floorSeconds: 3,
  /** A longer speech is kept as several recordings. */
  recordingSeconds: 120,
  /** For each event. */
  keptSeconds: 3600,
  recordings: 300,
} as const;

/** Where a packet's frames belong. */
export interface PacketHeader {
  /** An unsigned 32-bit integer, which the speaker picks at random each time that they begin. */
  readonly speech: number;
  /** The index in the speech of the first frame. */
  readonly frame: number;
  readonly isLast: boolean;
}

export interface SpeechPacket extends PacketHeader {
  readonly frames: readonly Uint8Array[];
}

/** The answer to a packet. `busy` is sent with status 200, since it names who has the floor. */
export type SpeakAnswer =
  | { readonly status: 'live'; readonly recording: RecordingStatus }
  | { readonly status: 'busy'; readonly speaker: FloorHolder };

/** `full`: the event has all the recordings that it may. `failed`: the database did not take the last write. */
export type RecordingStatus = 'off' | 'on' | 'full' | 'failed';

export interface FloorHolder {
  readonly isOwner: boolean;
  /** A co-host's name. */
  readonly label: string;
  /** It is the asker's own link, open somewhere else. */
  readonly isSameHost: boolean;
}

/** One of `GET /api/events/CODE/speeches`. */
export interface RecordedSpeech {
  /** Sky time of its beginning. */
  readonly time: number;
  readonly seconds: number;
  /** Gives its frames, as `joinFrames` writes them. */
  readonly address: string;
}

/** Flags, speech and frame. */
const HEADER_BYTES = 9;
const IS_LAST = 1;

/** The most that `count` joined frames take. */
export const mostBytesOf = (count: number): number => count * (1 + MEGAPHONE_LIMITS.frameBytes);

export const MOST_PACKET_BYTES = HEADER_BYTES + mostBytesOf(MEGAPHONE_LIMITS.packetFrames);

/** Each frame after a byte for its length. An empty frame is one that was lost. */
export function joinFrames(frames: readonly Uint8Array[], headerBytes = 0): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(frames.reduce((sum, { length }) => sum + 1 + length, headerBytes));
  let at = headerBytes;
  for (const frame of frames) {
    bytes[at] = frame.length;
    bytes.set(frame, at + 1);
    at += 1 + frame.length;
  }
  return bytes;
}

/** Gives nothing if there are over `most`, or one is cut short, too long, or not 20 ms of mono Opus. */
export function splitFrames(bytes: Uint8Array, most = Infinity): Uint8Array[] | undefined {
  const frames: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += 1 + bytes[at]) {
    const frame = bytes.subarray(at + 1, at + 1 + bytes[at]);
    if (frame.length < bytes[at] || frame.length > MEGAPHONE_LIMITS.frameBytes) return undefined;
    if (frame.length > 0 && !isOneMonoFrame(frame[0])) return undefined;
    if (frames.push(frame) > most) return undefined;
  }
  return frames;
}

/** Whether an Opus packet with this first byte is one mono frame of 20 ms (RFC 6716, §3.1). */
function isOneMonoFrame(toc: number): boolean {
  const config = toc >> 3;
  const is20ms = config < 12 ? config % 4 === 1 : config < 16 ? config % 2 === 1 : config % 4 === 3;
  return is20ms && (toc & 7) === 0;
}

export function encodePacket({ speech, frame, isLast, frames }: SpeechPacket): Uint8Array<ArrayBuffer> {
  const bytes = joinFrames(frames, HEADER_BYTES);
  const header = new DataView(bytes.buffer);
  header.setUint8(0, isLast ? IS_LAST : 0);
  header.setUint32(1, speech);
  header.setUint32(5, frame);
  return bytes;
}

/** Gives nothing if it is malformed. The frames are views of `bytes`. */
export function decodePacket(bytes: Uint8Array): SpeechPacket | undefined {
  const frames =
    bytes.length >= HEADER_BYTES && splitFrames(bytes.subarray(HEADER_BYTES), MEGAPHONE_LIMITS.packetFrames);
  if (!frames) return undefined;
  const header = new DataView(bytes.buffer, bytes.byteOffset, HEADER_BYTES);
  const isLast = (header.getUint8(0) & IS_LAST) !== 0;
  return { speech: header.getUint32(1), frame: header.getUint32(5), isLast, frames };
}
