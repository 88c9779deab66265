/** White, slate and indigo, the likeliest first, each with its relative luminance. */
const BACKINGS = [
  { color: '#ffffff', luminance: 1 },
  { color: '#101a38', luminance: 0.011 },
  { color: '#7d88a6', luminance: 0.248 },
];

/** Pixels on a side of the copy that is looked at. */
const SIDE = 64;

/** The contrast ratio under which an outline is lost against its backing. */
const LEAST_CONTRAST = 1.6;

/** A later backing must lose this share of the outline less than an earlier one, to be chosen over it. */
const MARGIN = 0.08;

/** The colour to put behind a logo: the one against which most of its outline shows. */
export function backingOf(logo: CanvasImageSource): string {
  const context = new OffscreenCanvas(SIDE, SIDE).getContext('2d', { willReadFrequently: true })!;
  context.drawImage(logo, 0, 0, SIDE, SIDE);
  const outline = outlineLuminances(context.getImageData(0, 0, SIDE, SIDE).data);

  const lost = BACKINGS.map(
    ({ luminance }) => outline.filter((ink) => contrast(ink, luminance) < LEAST_CONTRAST).length,
  );
  const enough = Math.min(...lost) + MARGIN * outline.length;
  return BACKINGS[lost.findIndex((count) => count <= enough)].color;
}

/** Of the pixels that have a clear neighbour. An opaque picture has none. */
function outlineLuminances(rgba: Uint8ClampedArray): number[] {
  const isClear = (pixel: number) => rgba[4 * pixel + 3] < 48;
  const luminances = [];
  for (let pixel = 0; pixel < SIDE * SIDE; pixel++) {
    if (isClear(pixel) || ![-1, 1, -SIDE, SIDE].some((step) => isClear(pixel + step))) continue;
    const [red, green, blue] = [0, 1, 2].map((channel) => (rgba[4 * pixel + channel] / 255) ** 2.2);
    luminances.push(0.2126 * red + 0.7152 * green + 0.0722 * blue);
  }
  return luminances;
}

/** As WCAG defines it. */
function contrast(one: number, other: number): number {
  return (Math.max(one, other) + 0.05) / (Math.min(one, other) + 0.05);
}
