import type { ImageFormat, ImageSize } from './format.ts';

/** Bytes before the first chunk of the file, and before the first chunk within a frame of an animation. */
const FILE_HEAD = 12;
const FRAME_HEAD = 16;

const MOST_CHUNKS = 20_000;

interface Chunk {
  readonly name: string;
  readonly data: Buffer;
}

/** None if they do not fit. */
function readChunks(bytes: Buffer): Chunk[] {
  const chunks = [];
  for (let at = 0; at < bytes.length;) {
    const end = at + 8 + bytes.readUInt32LE(at + 4);
    if (end > bytes.length || chunks.length === MOST_CHUNKS) return [];
    chunks.push({ name: bytes.toString('latin1', at, at + 4), data: bytes.subarray(at + 8, end) });
    at = end + (end % 2);
  }
  return chunks;
}

function readLossy(data: Buffer): ImageSize | undefined {
  const tag = data.readUIntLE(0, 3);
  const [isKeyFrame, firstPartition] = [(tag & 1) === 0, tag >> 5];
  if (!isKeyFrame || data.readUIntBE(3, 3) !== 0x9d012a) return undefined;
  if (firstPartition === 0 || 10 + firstPartition >= data.length) return undefined;
  return { width: data.readUInt16LE(6) & 0x3fff, height: data.readUInt16LE(8) & 0x3fff };
}

function readLossless(data: Buffer): ImageSize | undefined {
  const bits = data.readUInt32LE(1);
  if (data[0] !== 0x2f || bits >>> 29 !== 0 || data.length === 5) return undefined;
  return { width: 1 + (bits & 0x3fff), height: 1 + ((bits >> 14) & 0x3fff) };
}

function readFrame(chunks: readonly Chunk[]): ImageSize | undefined {
  const frame = chunks.find(({ name }) => name === 'VP8 ' || name === 'VP8L');
  return frame && (frame.name === 'VP8L' ? readLossless : readLossy)(frame.data);
}

function read(bytes: Buffer): ImageSize | undefined {
  const end = 8 + bytes.readUInt32LE(4);
  if (end > bytes.length) return undefined;
  const chunks = readChunks(bytes.subarray(FILE_HEAD, end));
  if (chunks[0]?.name !== 'VP8X') return readFrame(chunks.slice(0, 1));

  const [width, height] = [4, 7].map((at) => 1 + chunks[0].data.readUIntLE(at, 3));
  const animated = chunks.find(({ name }) => name === 'ANMF');
  const frame = readFrame(animated ? readChunks(animated.data.subarray(FRAME_HEAD)) : chunks);
  return frame && frame.width <= width && frame.height <= height ? { width, height } : undefined;
}

export const WEBP: ImageFormat = { name: 'WebP', type: 'image/webp', signature: /^RIFF.{4}WEBP/s, read };
