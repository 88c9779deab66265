import { type Random, createRandom } from '../../../shared/math/random.ts';
import { CANVAS_COLORS } from '../../base/browser/canvas-style.ts';
import { type Point, disc } from '../sketch/brushes.ts';
import { billowSprite } from './billows.ts';

type Context = CanvasRenderingContext2D;

/** From the foot of the picture up to the far bank, where the mortars stand. */
export const BANK_HEIGHT = 54;

const CLOUD = [1, 1, 1] as const;

/** From far to near: its colour at the ridge and at its foot, its height, and how much that varies. */
const HILLS = [
  ['#86abd3', '#b4d0e6', 44, 13],
  ['#5f97a6', '#8fbdb8', 30, 9],
  ['#3f8468', '#6aa876', 19, 6],
] as const;

/** Each stands on the origin, with y down. */
const VOLCANO = 'M-135 0Q-52-34-15-84L-8-82-2-85 6-82 14-84Q52-34 135 0Z';
const SNOW =
  'M-15-84L-8-82-2-85 6-82 14-84Q22-73 31-64L21-68 19-58 10-67 4-55-3-67-12-57-15-68-30-63Q-22-74-15-84Z';
const TORII =
  'M-13-20Q0-17 13-20L12-16.5H-12ZM-10-14H10V-12H-10ZM-8.5 0-7.5-17H-5L-5.5 0ZM8.5 0 7.5-17H5L5.5 0Z';
const PAGODA_ROOF = 'M-12-1Q-5-2-3-6H3Q5-2 12-1L10 1H-10Z';
const BOAT = 'M-34-7Q-20-2 26-4L30-7 27 2H-22Q-30 0-34-7Z';

/** It hangs from the origin. */
const LANTERN = {
  paper: 'M-5 6C-13 10-13 26-5 30H5C13 26 13 10 5 6Z',
  ribs: 'M-8 10q8 2 16 0v.6q-8 2-16 0zM-10 14q10 2 20 0v.6q-10 2-20 0zM-11 18q11 2 22 0v.6q-11 2-22 0zM-10 22q10 2 20 0v.6q-10 2-20 0zM-8 26q8 2 16 0v.6q-8 2-16 0z',
  caps: 'M-.5 0h1v4H5v3H-5V4h4.5zM-5 29H5v3H-5z',
};

/** The riverside in summer, from (0, 0) to (`width`, `height`). `seed` moves the clouds. */
export function paintLandscape(context: Context, width: number, height: number, seed: number): void {
  const bank = height - BANK_HEIGHT;
  context.fillStyle = gradient(context, 0, bank, ['#2763bd', '#3f86d6', '#79b4ea', '#d9ecf5']);
  context.fillRect(0, 0, width, height);

  context.save();
  context.translate(0, bank);
  const weather = createRandom(seed, 3);
  for (const [share, size] of [
    [0.06, 1],
    [0.42, 0.55],
    [0.97, 0.85],
  ])
    paintCloud(context, share * width + 40 * (weather() - 0.5), size, weather);
  context.fillStyle = gradient(context, -130, -20, ['#cfe6f500', '#cfe6f5c0']);
  context.fillRect(0, -130, width, 130);

  const random = createRandom(1);
  paintVolcano(context, 0.7 * width);
  paintHills(context, width);
  paintPagoda(context, 0.13 * width);
  paintTrees(context, width, random);
  fillShape(context, TORII, [0.87 * width, 1], CANVAS_COLORS.vermilion);
  paintRiver(context, width, random);
  paintBoat(context, [0.24 * width, 31]);
  context.restore();
}

const cordAt = (share: number): Point => [-6 + 156 * share, 62 + 26 * share - 94 * share * share];

/** A string of paper lanterns across the top left corner, nearer than any smoke. */
export function paintLanterns(context: Context): void {
  context.strokeStyle = CANVAS_COLORS.indigo;
  context.lineWidth = 1;
  context.beginPath();
  for (let step = 0; step <= 20; step++) context.lineTo(...cordAt(step / 20));
  context.stroke();

  for (const [index, share] of [0.17, 0.4, 0.62, 0.82].entries()) {
    const [x, y] = cordAt(share);
    const [lit, shaded] = index % 2 === 0 ? ['#ff7a52', '#b82a16'] : ['#fffdf6', '#d8c9ac'];
    const paper = context.createRadialGradient(-3, 13, 1, 0, 17, 15);
    paper.addColorStop(0, lit);
    paper.addColorStop(1, shaded);
    fillShape(context, LANTERN.paper, [x, y], paper);
    fillShape(context, LANTERN.ribs, [x, y], '#1b2a5224');
    fillShape(context, LANTERN.caps, [x, y], CANVAS_COLORS.indigo);
  }
}

function gradient(context: Context, top: number, bottom: number, colors: readonly string[]): CanvasGradient {
  const made = context.createLinearGradient(0, top, 0, bottom);
  colors.forEach((color, index) => made.addColorStop(index / (colors.length - 1), color));
  return made;
}

function fillShape(context: Context, path: string, at: Point, paint: string | CanvasGradient): void {
  context.save();
  context.translate(...at);
  context.fillStyle = paint;
  // oxlint-disable-next-line unicorn/no-array-fill-with-reference-type -- A canvas, not an array.
  context.fill(new Path2D(path));
  context.restore();
}

/** A heap that narrows upward. The lower puffs are in front. */
function paintCloud(context: Context, x: number, size: number, random: Random): void {
  const count = 46;
  for (let index = 0; index < count; index++) {
    const depth = index / count;
    const across = size * (14 + 150 * depth) * (random() - 0.5);
    const up = 30 + size * 105 * (1 - depth) ** 1.3;
    const radius = size * (17 + 15 * random());
    context.drawImage(billowSprite(CLOUD, index), x + across - radius, -up - radius, 2 * radius, 2 * radius);
  }
}

function paintVolcano(context: Context, x: number): void {
  fillShape(context, VOLCANO, [x, -18], gradient(context, -85, 0, ['#5677b4', '#7c9ecd', '#b4d0e6']));
  fillShape(context, SNOW, [x, -18], gradient(context, -85, -55, ['#ffffff', '#dde9f7']));
}

function paintHills(context: Context, width: number): void {
  for (const [layer, [ridge, foot, rise, swell]] of HILLS.entries()) {
    context.fillStyle = gradient(context, -rise - swell, 0, [ridge, foot]);
    context.beginPath();
    context.moveTo(width, 0);
    context.lineTo(0, 0);
    for (let x = 0; x <= width + 3; x += 3) {
      const wave = Math.sin(x / 58 + 2.3 * layer + 0.4) + 0.35 * Math.sin(x / 21 + layer);
      context.lineTo(x, -rise - swell * wave);
    }
    context.fill();
  }
}

function paintPagoda(context: Context, x: number): void {
  context.fillStyle = CANVAS_COLORS.vermilion;
  context.fillRect(x - 4, -46, 8, 40);
  context.fillStyle = CANVAS_COLORS.indigo;
  context.fillRect(x - 0.5, -63, 1, 14);
  for (let storey = 0; storey < 5; storey++) {
    context.save();
    context.translate(x, -18 - 7 * storey);
    context.scale(1 - 0.07 * storey, 0.75);
    fillShape(context, PAGODA_ROOF, [0, 0], CANVAS_COLORS.indigo);
    context.restore();
  }
}

function paintTrees(context: Context, width: number, random: Random): void {
  for (let x = -4; x < width + 4; x += 2 + 4 * random()) {
    const radius = 5.5 + 5.5 * random();
    const leaves = [0.05 + 0.05 * Math.round(2 * random()), 0.3, 0.05] as const;
    const sprite = billowSprite(leaves, Math.floor(6 * random()));
    context.drawImage(sprite, x - radius, -1.5 * radius - 3 * random(), 2 * radius, 2 * radius);
  }
  context.fillStyle = gradient(context, -1, 7, ['#a4cc62', '#6fa548']);
  context.fillRect(0, -1, width, 8);
}

function paintRiver(context: Context, width: number, random: Random): void {
  const top = 7;
  context.fillStyle = gradient(context, top, BANK_HEIGHT, ['#4f9384', '#8cc0dc', '#5b9bd8', '#3873c0']);
  context.fillRect(0, top, width, BANK_HEIGHT);
  for (let ripple = 0; ripple < 150; ripple++) {
    const nearness = random() ** 1.5;
    context.fillStyle = ripple % 3 === 0 ? '#1f5a8830' : '#ffffff48';
    context.beginPath();
    const [x, y] = [width * random(), top + 2 + nearness * (BANK_HEIGHT - top)];
    context.ellipse(x, y, (5 + 20 * nearness) * (0.5 + random()), 0.35 + 0.6 * nearness, 0, 0, 2 * Math.PI);
    context.fill();
  }
}

/** A pleasure boat, with lanterns under its roof. */
function paintBoat(context: Context, [x, y]: Point): void {
  fillShape(context, 'M-26 2H28L22 7H-18Z', [x, y], '#1b2a5230');
  fillShape(context, 'M-15-15H-14V-3H-15ZM3-15H4V-3H3ZM21-15H22V-3H21Z', [x, y], '#5d3d20');
  fillShape(context, 'M-20-14-14-19H21L27-14Z', [x, y], CANVAS_COLORS.indigo);
  fillShape(context, BOAT, [x, y], '#a9703a');
  for (let lantern = 0; lantern < 6; lantern++) {
    const paint = lantern % 2 === 0 ? CANVAS_COLORS.vermilion : CANVAS_COLORS.paper;
    disc(context, [x - 11 + 5.8 * lantern, y - 11.8], 1.9, paint);
  }
}
