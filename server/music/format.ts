import { fileTypeFromBuffer } from 'file-type';
import type { MusicFormat } from '../../shared/protocol/host.ts';
import type { Codec, ReadBytes } from './codec.ts';
import { mp4Codec } from './mp4-codec.ts';
import { wavCodec } from './wav-codec.ts';

interface Container {
  /** The media type under which it is served. */
  readonly type: string;
  readonly name: string;
  /** With its usual codec, by Safari on iOS 16.4. */
  readonly playsOnIphone: boolean;
  readonly readCodec?: (read: ReadBytes, bytes: number) => Promise<Codec | undefined>;
}

/** By the extension that `file-type` gives for the file's first bytes. */
const CONTAINERS: Readonly<Record<string, Container>> = {
  mp3: { type: 'audio/mpeg', name: 'MP3', playsOnIphone: true },
  aac: { type: 'audio/aac', name: 'AAC', playsOnIphone: true },
  m4a: { type: 'audio/mp4', name: 'MP4', playsOnIphone: true, readCodec: mp4Codec },
  mp4: { type: 'audio/mp4', name: 'MP4', playsOnIphone: true, readCodec: mp4Codec },
  wav: { type: 'audio/wav', name: 'WAV', playsOnIphone: true, readCodec: wavCodec },
  flac: { type: 'audio/flac', name: 'FLAC', playsOnIphone: true },
  ogg: { type: 'audio/ogg', name: 'Ogg Vorbis', playsOnIphone: false },
  oga: { type: 'audio/ogg', name: 'Ogg FLAC', playsOnIphone: false },
  opus: { type: 'audio/ogg', name: 'Ogg Opus', playsOnIphone: false },
  webm: { type: 'audio/webm', name: 'WebM', playsOnIphone: false },
};

/** Enough for `file-type` to know any of them. */
const SIGNATURE_BYTES = 4100;

async function containerOf(start: Uint8Array): Promise<Container | undefined> {
  return CONTAINERS[(await fileTypeFromBuffer(start))?.ext ?? ''];
}

/** By what the file's own first bytes say that it is. Nothing is ever served as the uploader's choice of type. */
export async function musicTypeOf(start: Uint8Array): Promise<string | undefined> {
  return (await containerOf(start))?.type;
}

/** Reads the headers of a file that was accepted under the media type `type`. */
export async function readFormat(read: ReadBytes, bytes: number, type: string): Promise<MusicFormat> {
  const skipped = id3Length(await read(0, 10));
  const readSound: ReadBytes = (start, length) => read(skipped + start, length);
  const container = await containerOf(await readSound(0, SIGNATURE_BYTES));
  if (!container) return formatOfType(type);

  const codec = await container.readCodec?.(readSound, bytes - skipped);
  return {
    format: codec?.name ? `${container.name} ${codec.name}` : container.name,
    mayNotPlayOnIphone: !(codec ?? container).playsOnIphone,
  };
}

/** As far as the media type alone tells. */
export function formatOfType(type: string): MusicFormat {
  const container = Object.values(CONTAINERS).find((candidate) => candidate.type === type);
  return { format: container?.name.split(' ')[0] ?? type, mayNotPlayOnIphone: !container?.playsOnIphone };
}

/** An ID3 tag, with its cover picture, may come before a file of any kind. Its size has seven bits a byte. */
export function id3Length(head: Buffer): number {
  if (head.toString('latin1', 0, 3) !== 'ID3') return 0;
  return 10 + head.subarray(6, 10).reduce((size, byte) => size * 128 + (byte & 0x7f), 0);
}
