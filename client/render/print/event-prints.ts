import type { Texture } from 'three';
import { clamp } from '../../../shared/math/scalar.ts';
import { hasJapanese } from '../../../shared/site/japanese.ts';
import { canvasFont } from '../../base/browser/canvas-style.ts';
import { backingOf } from '../../base/browser/logo-backing.ts';
import { type BannerPrints, createPrintTexture } from '../scene/banner-print.ts';
import { fitText } from './fit-text.ts';
import { COTTON, type Context, EM, lengthOfColumn, paintColumns, paintRows } from './columns.ts';

/** Pixels, in the proportions of the cloths. */
const NOBORI = { width: 256, height: 1024 };
const WIDE = { width: 1300, height: 256 };

const CRIMSON = '#dc3434';

/** The prints of an event's own banners. */
export function printEventBanners(title: string, logo?: HTMLImageElement): BannerPrints {
  return {
    nobori: print(NOBORI, (context) => paintNobori(context, title, logo)),
    wide: print(WIDE, (context) => paintWide(context, title, logo)),
  };
}

/** The pixels are copied out, so that three can upload them again after the GPU has lost the canvas too. */
function print({ width, height }: typeof NOBORI, paint: (context: Context) => void): Texture {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  // A texel that is wholly clear is black, which filtering would mix into the letters' edges.
  context.fillStyle = '#ffffff01';
  context.fillRect(0, 0, width, height);

  // A texture's first row is its bottom one.
  context.setTransform(1, 0, 0, -1, 0, height);
  context.fillStyle = COTTON;
  context.font = canvasFont(EM);
  context.textAlign = 'center';
  paint(context);
  return createPrintTexture(context.getImageData(0, 0, width, height).data, width, height);
}

function paintNobori(context: Context, title: string, logo?: HTMLImageElement): void {
  const { width, height } = NOBORI;
  context.fillRect(0, 24, width, 24);
  context.fillRect(0, 62, width, 10);
  const logoHeight = logo ? heightOfPlate(logo, 220) : 0;
  if (logo) paintLogo(context, logo, 18, 90, 220, logoHeight);

  const top = 104 + (logo ? logoHeight + 12 : 0);
  const room = { length: height - 32 - top, breadth: width - 28, largestSize: 186 };
  const isJapanese = hasJapanese(title);
  const { lines, size } = fitText(title, room, (line) => lengthOfColumn(context, line, isJapanese));

  context.translate(width / 2, top + room.length / 2);
  context.scale(size / EM, size / EM);
  paintColumns(context, lines, isJapanese);
}

function paintWide(context: Context, title: string, logo?: HTMLImageElement): void {
  const { width, height } = WIDE;
  paintHems(context);

  const plate = logo ? clamp((192 * logo.width) / logo.height, 192, 330) : 0;
  const indent = logo ? plate + 36 : 0;
  const measure = (line: string) => context.measureText(line).width / EM;
  const { lines, size } = fitText(
    title,
    { length: width - 72 - indent, breadth: 204, largestSize: 164 },
    measure,
  );
  const length = size * Math.max(...lines.map(measure));
  if (logo) paintLogo(context, logo, (width - indent - length) / 2, 32, plate, 192);

  context.translate((width + indent) / 2, height / 2);
  context.scale(size / EM, size / EM);
  paintRows(context, lines);
}

/** The red and white stripes of a festival's curtain. */
function paintHems(context: Context): void {
  const [stripe, depth] = [52, 20];
  for (let x = 0; x < WIDE.width; x += stripe) {
    context.fillStyle = x % (2 * stripe) === 0 ? CRIMSON : COTTON;
    for (const y of [0, WIDE.height - depth]) context.fillRect(x, y, stripe, depth);
  }
  context.fillStyle = COTTON;
}

function heightOfPlate(logo: HTMLImageElement, width: number): number {
  return width * clamp(logo.height / logo.width, 0.5, 1.2);
}

/** On a plate with a rim of cotton, so that it shows on any dye. */
function paintLogo(
  context: Context,
  logo: HTMLImageElement,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  context.save();
  context.beginPath();
  context.roundRect(x, y, width, height, 22);
  context.fillStyle = backingOf(logo);
  context.strokeStyle = COTTON;
  context.lineWidth = 6;
  context.fill();
  context.stroke();

  const scale = Math.min((width - 24) / logo.width, (height - 24) / logo.height);
  const [across, down] = [scale * logo.width, scale * logo.height];
  context.drawImage(logo, x + (width - across) / 2, y + (height - down) / 2, across, down);
  context.restore();
}
