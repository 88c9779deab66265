import { Color, Vector3 } from 'three';
import type { Painter } from './painter.ts';
import { SUN, createRamp, pigment, sampleRamp } from './palette.ts';
import { onGround } from './terrain.ts';

/** Posts as x and z. The string runs round behind the audience and leaves the river side open. */
const POSTS = [
  [-7.4, -10.2],
  [-11.5, -5],
  [-12, 3],
  [-8, 10],
  [0, 12],
  [8, 10],
  [12, 3],
  [10.5, -5],
  [6, -10.6],
];

/** Metres. */
const POST_HEIGHT = 3.5;
const SAG = 0.5;
const SPACING = 1.25;

const BAMBOO = pigment('#b99a5e');
const LACQUER = pigment('#2b2428');
const PAPERS = [createRamp('#b8232f', '#e93a2c', '#ff8552'), createRamp('#cbb9b8', '#f6e3c8', '#fffaea')];

/** A lantern's outline as radius and drop, in metres. */
const OUTLINE = [
  [0.075, 0.06],
  [0.14, 0.12],
  [0.168, 0.22],
  [0.168, 0.32],
  [0.14, 0.42],
  [0.075, 0.48],
];
const SIDES = 9;

export function paintLanterns(painter: Painter): void {
  const tops = POSTS.map(([x, z]) => onGround(x, z, POST_HEIGHT));
  for (const top of tops) {
    painter.tube([onGround(top.x, top.z), top.clone().setY(top.y + 0.2)], 0.05, 0.035, BAMBOO);
  }

  for (let span = 1; span < tops.length; span++) {
    const steps = Math.round(tops[span].distanceTo(tops[span - 1]) / SPACING);
    const string = Array.from({ length: steps + 1 }, (_, step) => {
      const share = step / steps;
      const point = new Vector3().lerpVectors(tops[span - 1], tops[span], share);
      return point.setY(point.y - 4 * SAG * share * (1 - share));
    });

    painter.tube(string, 0.009, 0.009, LACQUER, 3);
    string.slice(1, -1).forEach((hook, index) => paintLantern(painter, hook, index % 2));
  }
}

/** `paper` is 0 for red and 1 for white. */
export function paintLantern(painter: Painter, hook: Vector3, paper: number): void {
  const below = (drop: number) => hook.clone().setY(hook.y - drop);
  painter.tube([below(0.01), below(0.53)], 0.078, 0.078, LACQUER, 6);

  const normal = new Vector3();
  const color = new Color();
  for (const [radius, drop] of OUTLINE) {
    for (let side = 0; side <= SIDES; side++) {
      const turn = (2 * Math.PI * side) / SIDES;
      normal.set(Math.cos(turn), 0, Math.sin(turn));
      const point = below(drop).addScaledVector(normal, radius);

      // Paper lets the sun through, so its far side glows too.
      const facing = normal
        .setY(5 * (0.27 - drop))
        .normalize()
        .dot(SUN);
      painter.vertex(point, sampleRamp(color, PAPERS[paper], 0.3 + 0.65 * Math.max(facing, -0.35 * facing)));
    }
  }
  painter.sheet(SIDES + 1, OUTLINE.length);
}
