import { loadImage } from '../../base/browser/load-image.ts';

/** Pixels of the longer side: 380 to the inch on the poster. */
const LONGEST_SIDE = 640;

/** Every guest's phone loads the logo, so one of more bytes than this is packed with some loss. */
const LOSSLESS_BYTES = 60_000;
const QUALITY = 0.85;

/** Draws any picture that the browser can show afresh, upright and small. Nothing else of its file, such as EXIF, is kept. */
export async function shrinkPicture(file: File): Promise<Blob> {
  const address = URL.createObjectURL(file);
  const image = await loadImage(address).finally(() => URL.revokeObjectURL(address));

  // An SVG may state no size, and is sharp at any.
  const [width, height] = [image.naturalWidth || LONGEST_SIDE, image.naturalHeight || LONGEST_SIDE];
  const fit = LONGEST_SIDE / Math.max(width, height);
  const scale = file.type === 'image/svg+xml' ? fit : Math.min(1, fit);
  const [across, down] = [width, height].map((side) => Math.max(1, Math.round(scale * side)));

  // Some browsers drop most pixels when they shrink by more than half, so it goes by halves.
  let source: CanvasImageSource = image;
  for (const times of [4, 2].filter((step) => step * scale < 1))
    source = drawAt(source, times * across, times * down).canvas;
  return encode(drawAt(source, across, down));
}

function drawAt(source: CanvasImageSource, width: number, height: number): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  context.drawImage(source, 0, 0, width, height);
  return context;
}

async function encode(context: OffscreenCanvasRenderingContext2D): Promise<Blob> {
  const { canvas } = context;
  const lossless = await canvas.convertToBlob({ type: 'image/png' });
  if (lossless.size <= LOSSLESS_BYTES) return lossless;

  const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
  const isOpaque = data.every((byte, at) => at % 4 !== 3 || byte === 255);
  // A browser that cannot write WebP gives a PNG.
  return canvas.convertToBlob({ type: isOpaque ? 'image/jpeg' : 'image/webp', quality: QUALITY });
}
