import { Color, Mesh, type Texture, Vector3 } from 'three';
import { type Random, createRandom, randomDirection } from '../../../shared/math/random.ts';
import { createFoliageMaterial } from './material.ts';
import { Painter } from './painter.ts';
import { type Ramp, SUN, createRamp, pigment, sampleRamp } from './palette.ts';
import { createSprayMaterial } from './sprays.ts';
import { onGround } from './terrain.ts';
import type { TreeSite } from './tree-sites.ts';

const FOLIAGE = [
  createRamp('#12343c', '#1b4d46', '#37753f', '#74a63c', '#b9d25a'),
  createRamp('#102f3a', '#17443f', '#28623f', '#4f8a40', '#8fb851'),
  createRamp('#173c3e', '#27593f', '#4f853a', '#92b53f', '#d2dd68'),
];
const BARK = pigment('#5b4a3c');

/**
 * How finely a tree is made, by its distance from the audience in metres. `boughSize` is in heights of the tree,
 * and `leafSize` in radii of the bough. With a `tile`, in metres of forest grain, a leaf is a plain triangle on a
 * grained core. Without one it is a card of many leaves.
 */
const DETAILS = [
  { within: 48, boughs: 24, boughSize: 0.145, leaves: 40, leafSize: 0.56, sides: 4 },
  { within: 85, boughs: 13, boughSize: 0.23, leaves: 18, leafSize: 0.62, sides: 4 },
  { within: 190, boughs: 7, boughSize: 0.24, leaves: 28, leafSize: 0.23, sides: 5, tile: 20 },
  { within: 270, boughs: 3, boughSize: 0.34, leaves: 8, leafSize: 0.27, sides: 5, tile: 34 },
  { within: Infinity, boughs: 1, boughSize: 0.56, leaves: 0, leafSize: 0, sides: 6, tile: 55 },
];

const DISTANT = 'distant trees';

type Detail = (typeof DETAILS)[number];

interface Crown {
  readonly center: Vector3;
  readonly radius: number;
  readonly ramp: Ramp;
  readonly detail: Detail;
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const FLATTEN = new Vector3(1.15, 0.82, 1.15);

const outward = new Vector3();
const point = new Vector3();
const corner = new Vector3();
const length = new Vector3();
const width = new Vector3();
const color = new Color();

/** Each bough is a solid core under leaves. In the trees behind the smoke they are real geometry, and need no alpha test. */
export function createTrees(grain: Texture, sites: readonly TreeSite[]): Mesh[] {
  const stands = new Map<string, Painter>();
  sites.forEach((site, index) => {
    const name = seatOffset(site);
    const painter = stands.get(name) ?? new Painter();
    stands.set(name, painter);
    paintTree(painter, site, createRandom(41, index));
  });

  const sprays = createSprayMaterial();
  // Leaves hide the smoke, and the gaps between them do not.
  const customDepthMaterial = createSprayMaterial(sprays.uniforms);
  customDepthMaterial.colorWrite = false;
  return Array.from(stands, ([name, painter]) =>
    name === DISTANT
      ? Object.assign(new Mesh(painter.toGeometry(), createFoliageMaterial(grain)), { name })
      : Object.assign(new Mesh(painter.toGeometry(), sprays), { name, customDepthMaterial }),
  );
}

/** The finest trees are drawn in stands of their own, which are culled while the audience faces the smoke. */
function seatOffset({ x, z }: TreeSite): string {
  if (Math.hypot(x, z) >= DETAILS[1].within) return DISTANT;
  if (Math.abs(x) < z) return 'trees behind';
  return x < 0 ? 'trees to the left' : 'trees to the right';
}

function paintTree(painter: Painter, { x, z, height }: TreeSite, random: Random): void {
  const detail = DETAILS.find(({ within }) => Math.hypot(x, z) < within) ?? DETAILS[0];
  const isNear = detail === DETAILS[0];
  const crown = {
    center: onGround(x, z, height * (isNear ? 0.52 : 0.27)),
    radius: 0.5 * height,
    ramp: FOLIAGE[Math.floor(random() * FOLIAGE.length)],
    detail,
  };

  painter.forest.set(0, 0, 0);
  const fork = onGround(x + 0.4 * random(), z, 0.24 * height);
  if (isNear) painter.tube([onGround(x, z, -0.2), fork], 0.036 * height, 0.026 * height, BARK, 7);

  for (let bough = 0; bough < detail.boughs; bough++) {
    const rise = 1 - (1.5 * (bough + 0.5)) / detail.boughs;
    const turn = bough * GOLDEN_ANGLE + x;
    const spread = Math.sqrt(1 - rise * rise);
    const radius = height * detail.boughSize * (0.8 + 0.45 * random());
    const center = new Vector3(1.15 * spread * Math.cos(turn), rise, 1.15 * spread * Math.sin(turn))
      .multiplyScalar(((isNear ? 0.54 : 0.62) * height - radius) * (0.75 + 0.35 * random()))
      .add(crown.center);

    painter.forest.set(0, 0, 0);
    if (isNear && bough % 2 === 0) painter.tube([fork, center], 0.018 * height, 0.05, BARK, 4);
    paintCore(painter, crown, center, radius * (!detail.tile ? 0.5 : detail.leaves > 0 ? 0.88 : 1));
    const paint = detail.tile ? paintLeaf : paintSpray;
    painter.isFine = paint === paintLeaf;
    for (let leaf = 0; leaf < detail.leaves; leaf++) paint(painter, crown, center, radius, random);
    painter.isFine = false;
  }
}

/** Mixes `color` for `point`, which faces `outward` from its bough: the forms of bough and crown both count. */
function mixFoliage(painter: Painter, crown: Crown, lift: number): void {
  const { center, detail } = crown;
  corner.subVectors(point, center).divideScalar(crown.radius);
  const light = lift + 0.24 * outward.dot(SUN) + 0.17 * outward.y + 0.14 * corner.dot(SUN) + 0.15 * corner.y;
  sampleRamp(color, crown.ramp, light);
  if (!detail.tile) return;

  // The grain is thrown on from above the audience's side, so that it is hardly stretched for them.
  const range = Math.sqrt(center.x * center.x + center.z * center.z);
  const across = (center.x * point.z - center.z * point.x) / range;
  const away = (center.x * point.x + center.z * point.z) / range;
  painter.forest.set(across / detail.tile, (point.y + 0.5 * away) / detail.tile, 0.17 + 0.2 * light);
}

/** Two staggered rings between two poles. */
function paintCore(painter: Painter, crown: Crown, center: Vector3, radius: number): void {
  const { sides, leaves } = crown.detail;
  const addVertex = (rise: number, turn: number) => {
    const spread = Math.sqrt(1 - rise * rise);
    outward.set(spread * Math.cos(turn), rise, spread * Math.sin(turn));
    point.copy(outward).multiply(FLATTEN).multiplyScalar(radius).add(center);
    mixFoliage(painter, crown, leaves > 0 ? 0.33 : 0.3);
    return painter.vertex(point, color);
  };

  const top = addVertex(1, 0);
  const bottom = addVertex(-1, 0);
  const first = painter.vertexCount;
  for (let index = 0; index < 2 * sides; index++) {
    const isUpper = index % 2 === 0;
    const here = addVertex(isUpper ? 0.58 : -0.32, center.x + (Math.PI * index) / sides);
    const neighbour = first + ((index + 2) % (2 * sides));
    const between = first + ((index + 1) % (2 * sides));
    if (isUpper) {
      painter.triangle(here, neighbour, between);
      painter.triangle(here, top, neighbour);
    } else {
      painter.triangle(here, between, neighbour);
      painter.triangle(here, neighbour, bottom);
    }
  }
}

function paintLeaf(painter: Painter, crown: Crown, center: Vector3, radius: number, random: Random): void {
  randomDirection(outward, random);
  if (outward.y < -0.55) outward.y *= -1;
  point
    .copy(outward)
    .multiply(FLATTEN)
    .multiplyScalar(radius * (0.86 + 0.26 * random()))
    .add(center);
  mixFoliage(painter, crown, 0.3 + 0.18 * random());

  const size = radius * crown.detail.leafSize * (0.7 + 0.6 * random());

  // Leaves have one face. Tilted well off the bough, enough of those at its rim turn to the eye to fray the outline.
  tiltLeaf(0.95, random);
  width.multiplyScalar(0.7 * size);

  painter.triangle(
    painter.vertex(corner.copy(point).addScaledVector(length, size), color),
    painter.vertex(
      corner
        .copy(point)
        .addScaledVector(length, -0.6 * size)
        .add(width),
      color,
    ),
    painter.vertex(corner.addScaledVector(width, -2), color),
  );
}

function paintSpray(painter: Painter, crown: Crown, center: Vector3, radius: number, random: Random): void {
  randomDirection(outward, random);
  point
    .copy(outward)
    .multiply(FLATTEN)
    .multiplyScalar(radius * (0.55 + 0.35 * random()))
    .add(center);
  // From below, the sun shines through the leaves.
  mixFoliage(painter, crown, 0.38 + 0.16 * random() - 0.12 * Math.min(0, outward.y));

  const size = 2 * radius * crown.detail.leafSize * (0.85 + 0.3 * random());
  tiltLeaf(0.7, random);
  for (const along of [-0.5, 0.5]) {
    for (const across of [-0.5, 0.5]) {
      painter.forest.set(along, across, 0.1 + 0.3 * color.g);
      corner
        .copy(point)
        .addScaledVector(length, size * along)
        .addScaledVector(width, size * across);
      painter.vertex(corner, color);
    }
  }
  painter.sheet(2, 2);
}

/** Sets `length` and `width` to the unit axes of a leaf that faces roughly `outward`. */
function tiltLeaf(tilt: number, random: Random): void {
  randomDirection(width, random);
  outward.addScaledVector(width, tilt).normalize();
  randomDirection(length, random);
  length.cross(outward).normalize();
  width.crossVectors(outward, length);
}
