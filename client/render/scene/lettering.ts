import { type Color, Vector3 } from 'three';
import type { Painter } from './painter.ts';

/** The stalls' signs as brush strokes, so that no font is needed. A stroke is x, y pairs in a square of side 100, y down. */
const STROKES: Readonly<Record<string, readonly (readonly number[])[]>> = {
  お: [
    [12, 30, 58, 26],
    [36, 6, 36, 88, 24, 90, 12, 76, 28, 60, 58, 50, 80, 56, 85, 74, 72, 88, 54, 90],
    [72, 18, 90, 36],
  ],
  で: [
    [6, 22, 82, 14, 56, 28, 40, 50, 42, 72, 56, 86, 76, 90],
    [70, 40, 78, 56],
    [86, 34, 94, 50],
  ],
  ん: [[48, 6, 10, 90, 30, 58, 44, 52, 52, 62, 54, 84, 66, 90, 82, 80, 92, 58]],
  め: [
    [26, 16, 32, 50, 46, 76],
    [62, 6, 50, 50, 32, 80, 18, 82, 10, 66, 22, 42, 52, 28, 78, 34, 90, 56, 80, 80, 56, 92],
  ],
  か: [
    [8, 36, 48, 30, 60, 40, 58, 70, 50, 88, 36, 84],
    [38, 6, 28, 50, 12, 88],
    [72, 24, 86, 42, 94, 64],
  ],
  き: [
    [16, 26, 76, 18],
    [18, 48, 84, 38],
    [42, 4, 56, 36, 74, 66, 46, 60],
    [24, 66, 26, 82, 44, 91, 72, 92],
  ],
  氷: [
    [50, 4, 50, 90, 36, 86],
    [16, 14, 30, 28],
    [8, 44, 36, 42, 26, 66, 6, 84],
    [86, 22, 60, 44],
    [52, 32, 68, 64, 94, 84],
  ],
  水: [
    [50, 4, 50, 90, 36, 86],
    [8, 34, 36, 32, 26, 60, 6, 82],
    [86, 20, 60, 42],
    [52, 28, 68, 62, 94, 84],
  ],
  そ: [[26, 12, 70, 8, 16, 48, 88, 40, 52, 54, 40, 72, 50, 88, 74, 92]],
  う: [
    [34, 6, 64, 14],
    [18, 40, 56, 30, 76, 42, 74, 66, 58, 84, 38, 94],
  ],
  ラ: [
    [22, 14, 78, 14],
    [12, 40, 86, 40, 76, 66, 56, 82, 32, 92],
  ],
  ム: [
    [46, 8, 32, 48, 16, 82],
    [6, 83, 82, 76],
    [66, 50, 90, 92],
  ],
  ネ: [
    [50, 4, 50, 22],
    [16, 24, 80, 24, 52, 52, 8, 74],
    [50, 52, 50, 96],
    [64, 54, 92, 74],
  ],
};

/** Half a stroke's width where it starts and where it ends, in the same square. */
const BRUSH = [7, 4.6];

/** Writes on an upright plane, centred on `center`. `right` is one character long, in the direction of reading. */
export function paintLettering(
  painter: Painter,
  text: string,
  center: Vector3,
  right: Vector3,
  ink: Color,
): void {
  const height = right.length();
  const point = new Vector3();

  [...text].forEach((character, place) => {
    const dab = (x: number, y: number) => {
      point.copy(center).addScaledVector(right, 1.2 * (place - (text.length - 1) / 2) + x / 100 - 0.5);
      painter.vertex(point.setY(center.y + height * (0.5 - y / 100)), ink);
    };

    for (const stroke of STROKES[character]) {
      const last = stroke.length - 2;
      for (let at = 0; at < last; at += 2) {
        const [x, y, toX, toY] = stroke.slice(at, at + 4);
        const scale = (BRUSH[0] + ((BRUSH[1] - BRUSH[0]) * at) / last) / Math.hypot(toX - x, toY - y);
        const [alongX, alongY] = [scale * (toX - x), scale * (toY - y)];

        // Each stretch overshoots a little, which fills the outside of a bend.
        for (const side of [-1, 1]) dab(x - 0.4 * alongX + side * alongY, y - 0.4 * alongY - side * alongX);
        for (const side of [-1, 1])
          dab(toX + 0.4 * alongX + side * alongY, toY + 0.4 * alongY - side * alongX);
        painter.sheet(2, 2);
      }
    }
  });
}
