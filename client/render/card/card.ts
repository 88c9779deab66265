import { createRandom } from '../../../shared/math/random.ts';
import type { SkyLog } from '../../../shared/sky/log.ts';
import { createWind } from '../../../shared/wind/wind.ts';
import { CANVAS_COLORS } from '../../base/browser/canvas-style.ts';
import { type Sketch, planSketch } from '../sketch/sketch.ts';
import { type CardWords, paintCaption } from './caption.ts';
import { FireworkPainter } from './firework-painter.ts';
import { paintLandscape, paintLanterns } from './landscape.ts';
import { softwareCanvas } from './software-canvas.ts';

/** In the units that a card is laid out in. It has the proportions of a 4 × 6 print. */
const CARD = { width: 540, height: 810 };
const PICTURE = { x: 18, y: 18, width: 504, height: 576 };
const CAPTION = { x: 34, y: 594, width: 472, height: 202 };

/** A card of one shell, which can be painted at any moment of its flight. */
export class Card {
  readonly canvas: HTMLCanvasElement;
  readonly sketch: Sketch;

  readonly #context: CanvasRenderingContext2D;
  /** All that does not move. */
  readonly #ground: HTMLCanvasElement;
  readonly #firework: FireworkPainter;
  /** A quarter of a clip's frames are of this, which is the slowest to paint. */
  #finished: ImageData | undefined;

  /** `log` has only that shell's launches. `width` is in pixels. */
  constructor(log: SkyLog, words: CardWords, width: number) {
    this.sketch = planSketch(log.launches, createWind(log.seed, log.wind, log.windChanges), log.physics);
    this.#firework = new FireworkPainter(this.sketch, PICTURE.width, PICTURE.height);
    this.#context = newContext(width, words.language);
    this.canvas = this.#context.canvas;

    const ground = newContext(width, words.language);
    paintPaper(ground);
    inPicture(ground, () => paintLandscape(ground, PICTURE.width, PICTURE.height, log.launches[0].id));
    paintCaption(ground, words, CAPTION);
    this.#ground = ground.canvas;
  }

  /** `time` is a sky time, by default that at which it looks its best. With less `strength` the sky shows through it. */
  paint(time = this.sketch.to, strength = 1): void {
    const context = this.#context;
    const isFinished = time === this.sketch.to;
    if (isFinished && this.#finished) context.putImageData(this.#finished, 0, 0);
    else {
      context.drawImage(this.#ground, 0, 0, CARD.width, CARD.height);
      inPicture(context, () => this.#firework.paint(context, time));
      if (isFinished) this.#finished = context.getImageData(0, 0, this.canvas.width, this.canvas.height);
    }
    if (strength < 1) {
      context.globalAlpha = 1 - strength;
      context.drawImage(this.#ground, 0, 0, CARD.width, CARD.height);
      context.globalAlpha = 1;
    }
    inPicture(context, () => paintLanterns(context));
  }

  /** Safari holds a canvas's memory until it is made small. */
  dispose(): void {
    for (const canvas of [this.canvas, this.#ground]) canvas.width = canvas.height = 1;
  }
}

function newContext(width: number, lang: string): CanvasRenderingContext2D {
  const scale = width / CARD.width;
  const context = softwareCanvas(width, Math.round(scale * CARD.height));
  context.canvas.lang = lang;
  context.scale(scale, scale);
  return context;
}

function inPicture(context: CanvasRenderingContext2D, paint: () => void): void {
  context.save();
  context.translate(PICTURE.x, PICTURE.y);
  context.beginPath();
  context.rect(0, 0, PICTURE.width, PICTURE.height);
  context.clip();
  paint();
  context.restore();
}

/** Washi, with its fibres. */
function paintPaper(context: CanvasRenderingContext2D): void {
  context.fillStyle = CANVAS_COLORS.paper;
  context.fillRect(0, 0, CARD.width, CARD.height);
  const random = createRandom(2);
  const stray = () => 26 * (random() - 0.5);
  context.strokeStyle = '#b59f6d1c';
  context.lineWidth = 0.45;
  for (let fibre = 0; fibre < 1400; fibre++) {
    const [x, y] = [CARD.width * random(), CARD.height * random()];
    context.beginPath();
    context.moveTo(x, y);
    context.quadraticCurveTo(x + stray(), y + stray(), x + stray(), y + stray());
    context.stroke();
  }
}
