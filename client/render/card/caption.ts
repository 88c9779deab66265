import { CANVAS_COLORS, displayFont } from '../../base/browser/canvas-style.ts';
import { backingOf } from '../../base/browser/logo-backing.ts';
import { LINE_PITCH, fitText } from '../print/fit-text.ts';

type Context = CanvasRenderingContext2D;

/** What is written beneath a card's picture. */
export interface CardWords {
  /** The message, or else what the firework is. */
  readonly headline: string;
  /** Whose it is. */
  readonly signature?: string;
  readonly event: string;
  readonly date: string;
  readonly logo?: HTMLImageElement;
  /** Decides between the Japanese and the Chinese form of a character. */
  readonly language: string;
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Heights. */
const SIGNATURE = 30;
const FOOTER = 54;

/** A card's lines are further apart than a banner's, by this factor. */
const LEADING = 1.17;

const SEAL = { width: 22, height: 40 };
const LOGO = { widest: 84, height: 40, padding: 3 };

/** The headline and the signature in the middle, and the event along the foot. */
export function paintCaption(context: Context, words: CardWords, box: Box): void {
  const { x, y, width, height } = box;
  const room = height - FOOTER - (words.signature ? SIGNATURE : 0) - 20;
  const headline = fit(context, words.headline, { width, height: room }, 30);
  const top = y + 10 + (room - headline.height) / 2;

  context.textBaseline = 'middle';
  context.textAlign = 'center';
  context.fillStyle = CANVAS_COLORS.indigo;
  headline.write(x + width / 2, top);
  if (words.signature) {
    context.fillStyle = CANVAS_COLORS.vermilion;
    const signature = fit(
      context,
      words.signature,
      { width, height: SIGNATURE - 2 },
      Math.min(20, 0.85 * headline.size),
    );
    signature.write(x + width / 2, top + headline.height + 4);
  }
  paintFooter(context, words, { x, y: y + height - FOOTER, width, height: FOOTER });
}

function paintFooter(context: Context, { event, date, logo }: CardWords, { x, y, width, height }: Box): void {
  const middle = y + height / 2 + 4;
  context.fillStyle = CANVAS_COLORS.paperShade;
  context.fillRect(x, y, width, 1);
  paintSeal(context, x + width - SEAL.width, middle - SEAL.height / 2);

  const left = x + (logo ? paintLogo(context, logo, x, middle) + 10 : 0);
  const room = { width: x + width - SEAL.width - 12 - left, height: 31 };
  const title = fit(context, event, room, 16);
  const when = fit(context, date, { ...room, height: 16 }, 12);
  const top = middle - (title.height + when.height) / 2;
  context.textAlign = 'left';
  context.fillStyle = CANVAS_COLORS.indigo;
  title.write(left, top);
  context.fillStyle = CANVAS_COLORS.indigoSoft;
  when.write(left, top + title.height);
}

function paintSeal(context: Context, x: number, y: number): void {
  context.fillStyle = CANVAS_COLORS.vermilion;
  context.beginPath();
  context.roundRect(x, y, SEAL.width, SEAL.height, 3);
  context.fill();
  context.fillStyle = '#ffffff';
  context.font = displayFont(15);
  context.fillText('煙', x + SEAL.width / 2, y + 12);
  context.fillText('竜', x + SEAL.width / 2, y + 28.5);
}

/** Gives its width. */
function paintLogo(context: Context, logo: HTMLImageElement, x: number, middle: number): number {
  const { widest, height, padding } = LOGO;
  const scale = Math.min((widest - 2 * padding) / logo.width, (height - 2 * padding) / logo.height);
  const [across, down] = [scale * logo.width, scale * logo.height];
  context.fillStyle = backingOf(logo);
  context.beginPath();
  context.roundRect(x, middle - down / 2 - padding, across + 2 * padding, down + 2 * padding, 4);
  context.fill();
  context.drawImage(logo, x + padding, middle - down / 2, across, down);
  return across + 2 * padding;
}

/** A text in the lines that let it be largest in a room. `write` takes the top of its first line. */
function fit(
  context: Context,
  text: string,
  room: Pick<Box, 'width' | 'height'>,
  largestSize: number,
): { size: number; height: number; write(x: number, top: number): void } {
  context.font = displayFont(100);
  const { lines, size } = fitText(
    text,
    { length: room.width, breadth: room.height / LEADING, largestSize, keepsClauses: true },
    (line) => context.measureText(line).width / 100,
  );
  const pitch = size * LINE_PITCH * LEADING;
  return {
    size,
    height: pitch * lines.length,
    write(x, top) {
      context.font = displayFont(size);
      lines.forEach((line, index) => context.fillText(line, x, top + (index + 0.5) * pitch, room.width));
    },
  };
}
