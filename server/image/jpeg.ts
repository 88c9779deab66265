import type { ImageFormat, ImageSize } from './format.ts';

/** Baseline, extended and progressive: the kinds of frame that browsers show. */
const FRAMES = [0xc0, 0xc1, 0xc2];
const QUANTIZATION_TABLE = 0xdb;
const START_OF_SCAN = 0xda;
const END_OF_IMAGE = 0xd9;

/** Within a scan, 0xff is followed by a zero or by a restart marker. Anything else ends the scan. */
function endOfScan(bytes: Buffer, from: number): number {
  let at = from;
  while (at < bytes.length && (bytes[at] !== 0xff || bytes[at + 1] === 0 || (bytes[at + 1] & 0xf8) === 0xd0))
    at++;
  return at;
}

function read(bytes: Buffer): ImageSize | undefined {
  let size: ImageSize | undefined;
  let hasTable = false;
  let scanBytes = 0;

  for (let at = 2; bytes[at] === 0xff;) {
    while (bytes[at] === 0xff) at++;
    const marker = bytes[at++];
    // Each block of 8 × 8 pixels takes at least a bit.
    if (marker === END_OF_IMAGE)
      return size && 8 * 64 * scanBytes >= size.width * size.height ? size : undefined;

    if (FRAMES.includes(marker)) {
      if (size) return undefined;
      size = { height: bytes.readUInt16BE(at + 3), width: bytes.readUInt16BE(at + 5) };
    }
    hasTable ||= marker === QUANTIZATION_TABLE;
    at += bytes.readUInt16BE(at);

    if (marker === START_OF_SCAN) {
      if (!size || !hasTable) return undefined;
      const end = endOfScan(bytes, at);
      scanBytes += end - at;
      at = end;
    }
  }
  return undefined;
}

export const JPEG: ImageFormat = { name: 'JPEG', type: 'image/jpeg', signature: /^\xff\xd8\xff/, read };
