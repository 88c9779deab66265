import {
  BoxGeometry,
  BufferAttribute,
  type BufferGeometry,
  type Color,
  CircleGeometry,
  CylinderGeometry,
  SphereGeometry,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { pigment } from '../scene/palette.ts';
import { lathe } from '../scene/solids.ts';

// A festival-goer in the manner of a kokeshi doll. Each part faces −z, and is in metres.

const SKIN = pigment('#fad1b0');
const HAIR = pigment('#2b2129');
const OBI = pigment('#fae6a8');
const CORD = pigment('#cf3a1f');
const WOOD = pigment('#b9874a');

/** From the floor to the neck, and from the middle of the body to a shoulder. */
export const NECK_HEIGHT = 1.44;
export const SHOULDER = { x: 0.15, drop: 0.12 } as const;
export const ARM_LENGTH = 0.54;

/** What the fragment shader paints on a piece, besides plain colour. */
const [CLOTH, ROBE, FACE] = [1, 2, 3];

type Piece = readonly [shape: BufferGeometry, color: Color, finish?: number];

function assemble(...pieces: Piece[]): BufferGeometry {
  return mergeGeometries(
    pieces.map(([shape, color, finish = 0]) => {
      const { count } = shape.attributes.position;
      const colors = Float32Array.from({ length: 3 * count }, (_, at) => color.toArray()[at % 3]);
      return shape
        .deleteAttribute('uv')
        .setAttribute('color', new BufferAttribute(colors, 3))
        .setAttribute('finish', new BufferAttribute(new Float32Array(count).fill(finish), 1));
    }),
  );
}

const trunk = (...outline: [number, number][]) => lathe(12, outline).scale(1, 1, 0.78);

/** From the floor up. */
export function createBody(): BufferGeometry {
  return assemble(
    [
      trunk(
        [0.19, 0.06],
        [0.18, 0.8],
        [0.172, 1.05],
        [0.185, 1.29],
        [0.14, 1.39],
        [0.045, NECK_HEIGHT + 0.01],
      ),
      SKIN,
      ROBE,
    ],
    [trunk([0.186, 0.9], [0.184, 1.07]), OBI],
    [trunk([0.189, 0.975], [0.189, 0.995]), CORD],
    ...[-1, 1].flatMap((side): Piece[] => [
      [new BoxGeometry(0.15, 0.12, 0.05).rotateZ(0.3 * side).translate(0.075 * side, 1.01, 0.165), CORD],
      [new BoxGeometry(0.09, 0.06, 0.22).translate(0.075 * side, 0.03, -0.06), WOOD],
    ]),
  );
}

/** About the middle of the skull, which is at the height of the eyes. */
export function createHead(): BufferGeometry {
  return assemble(
    [new SphereGeometry(0.135, 18, 11), SKIN, FACE],
    [new SphereGeometry(0.058, 9, 5).translate(0, 0.125, 0.085), HAIR],
    [new SphereGeometry(0.026, 6, 3).translate(0.062, 0.12, 0.06), CORD],
  );
}

/** From the shoulder along −z. The sleeve hangs toward −y. */
export function createArm(): BufferGeometry {
  const sleeve = lathe(8, [
    [0.02, -0.44],
    [0.062, -0.45],
    [0.06, -0.24],
    [0.052, -0.01],
    [0.015, 0.04],
  ]).rotateX(Math.PI / 2);
  const { position } = sleeve.attributes;
  for (let at = 0; at < position.count; at++) {
    const [y, z] = [position.getY(at), position.getZ(at)];
    if (y < -0.03 && z < -0.2) position.setXYZ(at, 0.6 * position.getX(at), (z < -0.3 ? 2.7 : 2.3) * y, z);
  }
  const hand = new SphereGeometry(0.036, 8, 5).scale(0.75, 1, 1.5).translate(0, 0.005, 0.055 - ARM_LENGTH);
  return assemble([sleeve, SKIN, CLOTH], [hand, SKIN]);
}

/** A soft patch of shade on the floor, of radius 1. */
export function createShadow(): BufferGeometry {
  const disc = new CircleGeometry(1, 10).rotateX(-Math.PI / 2);
  const shade = Array.from({ length: disc.attributes.position.count }, (_, at) => [
    0.01,
    0.04,
    0.04,
    at === 0 ? 0.6 : 0,
  ]);
  return disc.setAttribute('color', new BufferAttribute(Float32Array.from(shade.flat()), 4));
}

/** A pointer's beam, one metre along −z. It widens so as to look as thick at its far end. */
export function createBeam(): BufferGeometry {
  return new CylinderGeometry(0.004, 0.22, 1, 5, 1, true).rotateX(Math.PI / 2).translate(0, 0, -0.5);
}
