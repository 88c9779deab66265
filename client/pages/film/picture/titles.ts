import { smoothstep } from '../../../../shared/math/scalar.ts';
import { CANVAS_COLORS, canvasFont } from '../../../base/browser/canvas-style.ts';
import { backingOf } from '../../../base/browser/logo-backing.ts';
import { LINE_PITCH, type TextRoom, fitText } from '../../../render/print/fit-text.ts';
import type { Part } from '../plan/recording.ts';
import { TITLE_SECONDS, type Timeline } from '../plan/timeline.ts';

type Context = CanvasRenderingContext2D;

export interface TitleCard {
  readonly title: string;
  /** Under the title: the number and its credit, or the date. */
  readonly lines: readonly string[];
  readonly logo?: HTMLImageElement;
  /** It is of one number, which then needs no caption. */
  readonly namesPart: boolean;
}

/** Seconds. */
const FADE = 0.8;
const CAPTION_SECONDS = 6;

/** Everything is laid out on a picture whose short side is this long. */
const SIDE = 1000;

/** Pixels at which text is measured. */
const EM = 100;

/** As `--font-display` in base.css. */
const displayFont = (pixels: number) =>
  `700 ${pixels}px 'Hiragino Mincho ProN', 'Yu Mincho', 'Noto Serif CJK JP', 'Noto Serif JP', Georgia, serif`;

/** Something on the card, which paints itself about x = 0 from a top edge. */
interface Block {
  readonly height: number;
  paint(top: number): void;
}

/** Lays the title card, a number's caption or the closing fade over the frame at `second`. */
export function paintTitles(context: Context, timeline: Timeline, card: TitleCard, second: number): void {
  if (!timeline.hasTitles) return;
  if (second < TITLE_SECONDS) paintTitleCard(context, card, smoothstep(0, FADE, TITLE_SECONDS - second));

  for (const part of card.namesPart ? [] : timeline.chapters) {
    const age = second - part.position;
    const shown = Math.min(CAPTION_SECONDS, part.seconds);
    if (age > 0 && age < shown && (part.title || part.credit))
      paintCaption(context, part, smoothstep(0, FADE / 2, Math.min(age, shown - age)));
  }

  const left = timeline.seconds - second;
  if (left < FADE)
    overPicture(context, 1 - smoothstep(0, FADE, left), (width, height) => {
      context.fillStyle = CANVAS_COLORS.indigo;
      context.fillRect(0, 0, width, height);
    });
}

export function paintTitleCard(context: Context, { title, lines, logo }: TitleCard, opacity: number): void {
  overPicture(context, opacity, (width, height) => {
    context.fillStyle = `${CANVAS_COLORS.indigo}b8`;
    context.fillRect(0, 0, width, height);

    const length = 0.82 * width;
    const blocks = [
      logo ? logoBlock(context, logo) : sealBlock(context),
      textBlock(context, title, displayFont, { length, breadth: 0.32 * height, largestSize: 124 }),
      ...lines.map((line) => textBlock(context, line, canvasFont, { length, breadth: 110, largestSize: 50 })),
    ];
    const gap = 36;
    let top = (height - blocks.reduce((sum, block) => sum + block.height + gap, -gap)) / 2;
    context.translate(width / 2, 0);
    context.textAlign = 'center';
    for (const block of blocks) {
      block.paint(top);
      top += block.height + gap;
    }
  });
}

function paintCaption(context: Context, { title, credit }: Part, opacity: number): void {
  overPicture(context, opacity, (width, height) => {
    const [margin, padding] = [50, 26];
    const length = Math.min(1100, width - 2 * (margin + padding));
    const blocks = [
      title && textBlock(context, title, displayFont, { length, breadth: 120, largestSize: 54 }),
      credit && textBlock(context, credit, canvasFont, { length, breadth: 80, largestSize: 34 }),
    ].filter((block) => block !== '');
    const across = Math.max(...blocks.map((block) => block.width)) + 2 * padding;
    const down = blocks.reduce((sum, block) => sum + block.height, 2 * padding);

    // A phone's apps put their own buttons over the bottom of an upright video.
    let top = height - down - (height > width ? 0.16 * height : margin);
    context.fillStyle = `${CANVAS_COLORS.indigo}d9`;
    context.fillRect(margin, top, across, down);
    context.fillStyle = CANVAS_COLORS.vermilion;
    context.fillRect(margin - 10, top, 10, down);
    context.translate(margin + padding, padding);
    for (const block of blocks) {
      block.paint(top);
      top += block.height;
    }
  });
}

function overPicture(
  context: Context,
  opacity: number,
  paint: (width: number, height: number) => void,
): void {
  const { width, height } = context.canvas;
  const scale = Math.min(width, height) / SIDE;
  context.save();
  context.scale(scale, scale);
  context.globalAlpha = opacity;
  context.textBaseline = 'middle';
  paint(width / scale, height / scale);
  context.restore();
}

function textBlock(
  context: Context,
  text: string,
  font: (pixels: number) => string,
  room: TextRoom,
): Block & { readonly width: number } {
  context.font = font(EM);
  const measure = (line: string) => context.measureText(line).width / EM;
  const { lines, size } = fitText(text, room, measure);
  const pitch = 1.1 * LINE_PITCH * size;
  return {
    width: size * Math.max(...lines.map(measure)),
    height: pitch * lines.length,
    paint(top) {
      context.font = font(size);
      context.fillStyle = CANVAS_COLORS.paper;
      for (const [row, line] of lines.entries()) context.fillText(line, 0, top + pitch * (row + 0.5));
    },
  };
}

function plate(context: Context, color: string, top: number, width: number, height: number): void {
  context.fillStyle = color;
  context.beginPath();
  context.roundRect(-width / 2, top, width, height, 14);
  context.fill();
}

function sealBlock(context: Context): Block {
  return {
    height: 150,
    paint(top) {
      plate(context, CANVAS_COLORS.vermilion, top, 84, 150);
      context.font = displayFont(58);
      context.fillStyle = '#fff';
      context.fillText('煙', 0, top + 44);
      context.fillText('竜', 0, top + 108);
    },
  };
}

function logoBlock(context: Context, logo: HTMLImageElement): Block {
  const padding = 16;
  const scale = Math.min(520 / logo.width, 170 / logo.height);
  const [width, height] = [scale * logo.width, scale * logo.height];
  return {
    height: height + 2 * padding,
    paint(top) {
      plate(context, backingOf(logo), top, width + 2 * padding, height + 2 * padding);
      context.drawImage(logo, -width / 2, top + padding, width, height);
    },
  };
}
