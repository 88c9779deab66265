import { PNG } from 'pngjs';

const svg = (size: string, content: string) => ({
  name: 'logo.svg',
  mimeType: 'image/svg+xml',
  buffer: Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size}">${content}</svg>`),
});

const petals = [0, 72, 144, 216, 288].map(
  (turn) => `<path transform="rotate(${turn} 50 50)" d="M50 50C28 32 36 10 45 4l5 7 5-7c9 6 17 28-5 46"/>`,
);

/** Files as a host might pick them. The ribbon is white on nothing. */
export const LOGOS = {
  crest: svg(
    '100 100',
    `<g fill="#e5588c">${petals.join('')}</g><circle cx="50" cy="50" r="13" fill="#127a46"/>`,
  ),
  ribbon: svg(
    '240 100',
    '<g fill="#fff"><path d="M8 80 45 15l37 65z"/><text x="92" y="72" font-size="60" font-family="sans-serif">PTA</text></g>',
  ),
};

/** A PNG file of one colour. */
export function pngOf(width: number, height: number, rgba = [255, 0, 255, 255]): Buffer {
  const png = new PNG({ width, height });
  png.data.fill(Buffer.from(rgba));
  return PNG.sync.write(png);
}

/** Picks a file in a console's "Invite and settings" tab. */
export const pickLogo = (page, file) => page.locator('[accept="image/*"]').setInputFiles(file);

export const openInviteTab = (page) =>
  page
    .getByRole('navigation')
    .getByRole('button', { name: /^Invite|^招待/ })
    .click();
