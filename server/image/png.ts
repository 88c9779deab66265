import { crc32, createInflate } from 'node:zlib';
import type { ImageFormat, ImageSize, ReadImage } from './format.ts';

const SIGNATURE_BYTES = 8;
const INDEXED = 3;

/** By colour type: the samples of a pixel, and the bit depths that they may have. */
const COLOR_TYPES = new Map([
  [0, { samples: 1, depths: [1, 2, 4, 8, 16] }],
  [2, { samples: 3, depths: [8, 16] }],
  [INDEXED, { samples: 1, depths: [1, 2, 4, 8] }],
  [4, { samples: 2, depths: [8, 16] }],
  [6, { samples: 4, depths: [8, 16] }],
]);

/** By interlace method, each pass as its first column and row and its steps across and down. The second is Adam7. */
const PASSES = [
  [[0, 0, 1, 1]],
  [
    [0, 0, 8, 8],
    [4, 0, 8, 8],
    [0, 4, 4, 8],
    [2, 0, 4, 4],
    [0, 2, 2, 4],
    [1, 0, 2, 2],
    [0, 1, 1, 2],
  ],
];

/** The highest number that a row's first byte may have. */
const LAST_FILTER = 4;

/** Encoders write chunks of kilobytes. A file of many tiny ones would only keep the server busy. */
const MOST_CHUNKS = 20_000;

function readChunks(bytes: Buffer): { name: string; data: Buffer }[] | undefined {
  const chunks = [];
  for (let at = SIGNATURE_BYTES; chunks.length < MOST_CHUNKS;) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (bytes.readUInt32BE(end) !== crc32(bytes.subarray(at + 4, end))) return undefined;
    const name = bytes.toString('latin1', at + 4, at + 8);
    if (name === 'IEND') return chunks;
    chunks.push({ name, data: bytes.subarray(at + 8, end) });
    at = end + 4;
  }
  return undefined;
}

/** In bytes, each with its filter's. */
function rowLengths({ width, height }: ImageSize, pixelBits: number, passes: number[][]): number[] {
  return passes.flatMap(([left, top, across, down]) => {
    const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
    return columns > 0 && rows > 0 ? Array<number>(rows).fill(1 + Math.ceil((columns * pixelBits) / 8)) : [];
  });
}

/** It keeps nothing of what it unpacks, and stops at the first byte too many. */
async function unpacksTo(packed: Buffer, rows: readonly number[]): Promise<boolean> {
  let [row, rowStart, length] = [0, 0, 0];
  try {
    for await (const part of createInflate({ chunkSize: 256 * 1024 }).end(packed)) {
      for (; rowStart < length + part.length; rowStart += rows[row++])
        if (row === rows.length || part[rowStart - length] > LAST_FILTER) return false;
      length += part.length;
    }
  } catch {
    return false;
  }
  return row === rows.length && length === rowStart;
}

function read(bytes: Buffer): ReadImage | undefined {
  const chunks = readChunks(bytes);
  if (chunks?.[0]?.name !== 'IHDR' || chunks[0].data.length !== 13) return undefined;
  const header = chunks[0].data;
  const size = { width: header.readUInt32BE(0), height: header.readUInt32BE(4) };
  const [depth, colorType, compression, filtering, interlace] = header.subarray(8);
  const [color, passes] = [COLOR_TYPES.get(colorType), PASSES.at(interlace)];
  if (!color?.depths.includes(depth) || !passes || compression !== 0 || filtering !== 0) return undefined;

  const dataOf = (wanted: string) => chunks.filter(({ name }) => name === wanted).map(({ data }) => data);
  if (colorType === INDEXED && dataOf('PLTE').length !== 1) return undefined;
  return {
    ...size,
    hasAllPixels: () =>
      unpacksTo(Buffer.concat(dataOf('IDAT')), rowLengths(size, depth * color.samples, passes)),
  };
}

export const PNG: ImageFormat = { name: 'PNG', type: 'image/png', signature: /^\x89PNG\r\n.\n/, read };
