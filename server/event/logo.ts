import { Refused } from '../base/refused.ts';
import type { ImageFormat, ReadImage } from '../image/format.ts';
import { JPEG } from '../image/jpeg.ts';
import { PNG } from '../image/png.ts';
import { WEBP } from '../image/webp.ts';

/** `side` is the most pixels across, and the most down. */
export const LOGO_LIMITS = { bytes: 5_000_000, side: 4096 } as const;

const FORMATS = [PNG, JPEG, WEBP];

/** What an event's record says of its logo. The picture itself is in a table of its own. */
export interface StoredLogo {
  /** New with each picture, so that a browser may keep one for good. */
  readonly id: string;
  /** Its media type, as its own bytes give it. */
  readonly type: string;
}

export function logoPathOf({ code, logo }: { code: string; logo?: StoredLogo }): string | undefined {
  return logo && `/api/events/${encodeURIComponent(code)}/logo/${logo.id}`;
}

/** Gives the media type of a whole PNG, JPEG or WebP picture within the limits. Throws `Refused` for anything else. */
export async function checkLogo(bytes: Buffer): Promise<{ type: string }> {
  const { bytes: mostBytes, side } = LOGO_LIMITS;
  if (bytes.length > mostBytes)
    throw new Refused(413, {
      en: `The logo is over the limit of ${mostBytes / 1e6} MB.`,
      ja: `ロゴが上限の${mostBytes / 1e6} MBを超えています。`,
    });

  const head = bytes.toString('latin1', 0, 16);
  const format = FORMATS.find(({ signature }) => signature.test(head));
  if (!format)
    throw new Refused(415, {
      en: 'The logo is not a picture in PNG, JPEG or WebP.',
      ja: 'ロゴがPNG、JPEG、WebPの画像ではありません。',
    });

  const { width, height, hasAllPixels } = readWhole(format, bytes);
  if (Math.max(width, height) > side)
    throw new Refused(413, {
      en: `The logo has ${width} × ${height} pixels, and the limit is ${side} × ${side}.`,
      ja: `ロゴが${width}×${height}ピクセルあります。上限は${side}×${side}です。`,
    });
  if (hasAllPixels && !(await hasAllPixels())) throw damaged(format);
  return { type: format.type };
}

function readWhole(format: ImageFormat, bytes: Buffer): ReadImage {
  try {
    const image = format.read(bytes);
    if (image && image.width > 0 && image.height > 0) return image;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw damaged(format);
}

function damaged({ name }: ImageFormat): Refused {
  return new Refused(415, {
    en: `The logo's ${name} file is damaged or cut short.`,
    ja: `ロゴの${name}ファイルが壊れているか、途中で切れています。`,
  });
}
