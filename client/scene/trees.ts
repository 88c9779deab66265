import { type BufferGeometry, Color, Vector3 } from 'three';
import { type Random, createRandom, randomDirection } from '../../shared/math/random.ts';
import { clamp } from '../../shared/math/scalar.ts';
import { Painter } from './painter.ts';
import { type Ramp, SUN, createRamp, pigment, sampleRamp } from './palette.ts';
import { onGround } from './terrain.ts';
import type { TreeSite } from './tree-sites.ts';

const FOLIAGE = [
  createRamp('#12343c', '#1b4d46', '#37753f', '#74a63c', '#b9d25a'),
  createRamp('#102f3a', '#17443f', '#28623f', '#4f8a40', '#8fb851'),
  createRamp('#173c3e', '#27593f', '#4f853a', '#92b53f', '#d2dd68'),
];
const BARK = pigment('#5b4a3c');

/** How finely a tree is made, by its distance from the audience in metres. `leafSize` is in boughs' radii. */
const DETAILS = [
  { within: 48, boughs: 22, boughSize: 0.145, leaves: 120, leafSize: 0.17, sides: 6 },
  { within: 195, boughs: 8, boughSize: 0.22, leaves: 36, leafSize: 0.3, sides: 5 },
  { within: 300, boughs: 4, boughSize: 0.3, leaves: 9, leafSize: 0.36, sides: 5 },
  { within: Infinity, boughs: 2, boughSize: 0.44, leaves: 0, leafSize: 0, sides: 6 },
];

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

/** Each bough is a solid core under dabs of leaves, so the outline is real geometry and needs no alpha test. */
export function paintTrees(sites: readonly TreeSite[]): BufferGeometry {
  const painter = new Painter();
  sites.forEach((site, index) => paintTree(painter, site, createRandom(41, index)));
  return painter.toGeometry();
}

function paintTree(painter: Painter, { x, z, height }: TreeSite, random: Random): void {
  const detail = DETAILS.find(({ within }) => Math.hypot(x, z) < within) ?? DETAILS[0];
  const isNear = detail === DETAILS[0];
  const crown = {
    center: onGround(x, z, height * (isNear ? 0.54 : 0.36)),
    radius: 0.5 * height,
    ramp: FOLIAGE[Math.floor(random() * FOLIAGE.length)],
    detail,
  };

  const fork = onGround(x + 0.4 * random(), z, 0.24 * height);
  if (isNear) painter.tube([onGround(x, z, -0.2), fork], 0.036 * height, 0.026 * height, BARK, 7);

  for (let bough = 0; bough < detail.boughs; bough++) {
    const rise = 1 - (1.5 * (bough + 0.5)) / detail.boughs;
    const turn = bough * GOLDEN_ANGLE + x;
    const spread = Math.sqrt(1 - rise * rise);
    const radius = height * detail.boughSize * (0.8 + 0.45 * random());
    const center = new Vector3(1.15 * spread * Math.cos(turn), rise, 1.15 * spread * Math.sin(turn))
      .multiplyScalar((0.56 * height - radius) * (0.75 + 0.35 * random()))
      .add(crown.center);

    if (isNear && bough % 2 === 0) painter.tube([fork, center], 0.018 * height, 0.05, BARK, 4);
    paintCore(painter, crown, center, detail.leaves > 0 ? 0.88 * radius : radius);
    for (let leaf = 0; leaf < detail.leaves; leaf++) paintLeaf(painter, crown, center, radius, random);
  }
}

/** Light at `point`, which faces `outward` from its bough: the forms of bough and crown both count. */
function foliageLight(crown: Crown): number {
  corner.subVectors(point, crown.center).divideScalar(crown.radius);
  return 0.36 + 0.27 * outward.dot(SUN) + 0.14 * outward.y + 0.17 * corner.dot(SUN) + 0.14 * corner.y;
}

/** Two staggered rings between two poles. */
function paintCore(painter: Painter, crown: Crown, center: Vector3, radius: number): void {
  const { sides, leaves } = crown.detail;
  const addVertex = (rise: number, turn: number) => {
    const spread = Math.sqrt(1 - rise * rise);
    outward.set(spread * Math.cos(turn), rise, spread * Math.sin(turn));
    point.copy(outward).multiply(FLATTEN).multiplyScalar(radius).add(center);
    return painter.vertex(
      point,
      sampleRamp(color, crown.ramp, foliageLight(crown) - (leaves > 0 ? 0.08 : 0)),
    );
  };

  const top = addVertex(1, 0);
  const bottom = addVertex(-1, 0);
  const first = painter.vertexCount;
  for (let index = 0; index < 2 * sides; index++) {
    const isUpper = index % 2 === 0;
    const here = addVertex(isUpper ? 0.58 : -0.32, center.x + (Math.PI * index) / sides);
    const neighbour = first + ((index + 2) % (2 * sides));
    painter.triangle(here, first + ((index + 1) % (2 * sides)), neighbour);
    painter.triangle(here, neighbour, isUpper ? top : bottom);
  }
}

function paintLeaf(painter: Painter, crown: Crown, center: Vector3, radius: number, random: Random): void {
  randomDirection(outward, random);
  if (outward.y < -0.55) outward.y *= -1;
  point
    .copy(outward)
    .multiply(FLATTEN)
    .multiplyScalar(radius * (0.84 + 0.24 * random()))
    .add(center);
  sampleRamp(color, crown.ramp, clamp(foliageLight(crown) + 0.14 * (random() - 0.4), 0, 1));

  const size = radius * crown.detail.leafSize * (0.7 + 0.6 * random());
  randomDirection(width, random);
  length.crossVectors(width, outward).normalize();
  width
    .multiplyScalar(0.8)
    .add(outward)
    .cross(length)
    .setLength(0.75 * size);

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
