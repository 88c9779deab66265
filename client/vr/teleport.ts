import { type Mesh, type Ray, RingGeometry, Vector3 } from 'three';
import { GRAVITY } from '../../shared/flight/physics.ts';
import { RIVER } from '../../shared/sky/venue.ts';
import { pigment } from '../scene/palette.ts';
import { STALL } from '../scene/stall-sites.ts';
import { groundHeight } from '../scene/terrain.ts';
import type { Dots } from './dots.ts';
import { createSolid } from '../scene/solids.ts';

/** Metres: the lawn between the water, the trees and the stalls. */
const LAWN = { halfWidth: 20, nearZ: STALL.z - STALL.depth / 2 - 0.6, farZ: RIVER.nearZ + 3 };

/** The arc is that of a ball thrown at this many metres a second, marked every so many seconds. */
const THROW_SPEED = 11;
const DOT_SECONDS = 0.045;
const MOST_DOTS = 50;

const ALLOWED = pigment('#fffaf0');
const BARRED = pigment('#e8502f');

const point = new Vector3();

/** The arc and the ring that show where a guest would land. */
export class Teleport {
  readonly ring: Mesh = createSolid((painter) =>
    painter.solid(new RingGeometry(0.3, 0.42, 28).rotateX(-Math.PI / 2).translate(0, 0.08, 0), ALLOWED),
  );
  /** Where the last arc met the lawn, if it did. */
  landing: Vector3 | undefined;

  aim(ray: Ray, dots: Dots): void {
    let count = 1;
    while (count < MOST_DOTS && heightOverGround(ray, count * DOT_SECONDS) > 0) count++;
    const [above, below] = [count - 1, count].map((dot) => heightOverGround(ray, dot * DOT_SECONDS));
    throwAlong(ray, (count - 1 + above / (above - below)) * DOT_SECONDS);

    const isOnLawn =
      below <= 0 && Math.abs(point.x) <= LAWN.halfWidth && point.z <= LAWN.nearZ && point.z >= LAWN.farZ;
    this.landing = isOnLawn ? this.ring.position.copy(point).setY(groundHeight(point.x, point.z)) : undefined;
    this.ring.visible = isOnLawn;
    for (let dot = 1; dot < count; dot++)
      dots.add(throwAlong(ray, dot * DOT_SECONDS), 0.008 + 0.002 * dot, isOnLawn ? ALLOWED : BARRED);
  }
}

function throwAlong(ray: Ray, seconds: number): Vector3 {
  ray.at(THROW_SPEED * seconds, point).y -= (GRAVITY * seconds * seconds) / 2;
  return point;
}

function heightOverGround(ray: Ray, seconds: number): number {
  const { x, y, z } = throwAlong(ray, seconds);
  return y - groundHeight(x, z);
}
