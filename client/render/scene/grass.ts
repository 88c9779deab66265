import { Color, DoubleSide, Float32BufferAttribute, Mesh, Vector3 } from 'three';
import vertex from '../../../shaders/scene/grass.vert.glsl?raw';
import fragment from '../../../shaders/scene/painted.frag.glsl?raw';
import { type Random, createRandom } from '../../../shared/math/random.ts';
import { fraction } from '../../../shared/math/scalar.ts';
import { RIVER } from '../../../shared/sky/venue.ts';
import { type Wind, windAt } from '../../../shared/wind/wind.ts';
import { meadowColor } from './ground.ts';
import { createMaterial } from './material.ts';
import { noise } from './noise.ts';
import { Painter } from './painter.ts';
import { createRamp, pigment, sampleRamp } from './palette.ts';
import { onGround } from './terrain.ts';

const TUFTS = 1300;
const BLADES_PER_TUFT = 5;
const FRINGE_BLADES = 2000;

/** Metres: about where the ground's shader runs the near footpath. */
const FOOTPATH_Z = 6;

const PETALS = [pigment('#fbf8ea'), pigment('#f9dc4a')];
const SUNLIT_TIP = pigment('#cfdf72');
const SHADED_TIP = pigment('#2c6a3c');
const REED = createRamp('#1f4f3e', '#43803e', '#8db548', '#d0dc78');
const PLUME = createRamp('#c9b48e', '#fff4d8');

/** Seconds after which the swaying repeats. */
const SWAY_PERIOD = 12;

/** Where the wind that bends the grass is measured. */
const WIND_PROBE = new Vector3(0, 4, -6);

/** Turf about the audience's feet, and pampas grass along both shores. */
export function createGrass() {
  const painter = new Painter();
  const random = createRandom(17);
  painter.isFine = true;
  for (let tuft = 0; tuft < TUFTS; tuft++) paintTuft(painter, random);
  painter.isFine = false;
  for (const x of [-17, -14.5, -12.4, -10.6, -8.8, -6.9, 5.6, 7.3, 9.4, 11, 13.2, 16, 19, -21]) {
    paintPampas(
      painter,
      x,
      RIVER.nearZ + 1.2 + 2.2 * random(),
      0.6 + 0.03 * Math.abs(x) + 0.35 * random(),
      random,
    );
  }
  painter.isFine = true;
  for (let x = -150; x < 150; x += 0.26) paintFarReed(painter, x, random);

  for (let blade = 0; blade < FRINGE_BLADES; blade++) paintFringe(painter, random);

  // A stem gives with its height above the ground.
  const geometry = painter.toGeometry();
  const { position } = geometry.attributes;
  const give = Array.from({ length: position.count }, (_, index) =>
    Math.max(0, position.getY(index) - onGround(position.getX(index), position.getZ(index)).y),
  );
  geometry.setAttribute('give', new Float32BufferAttribute(give, 1));

  const uniforms = { wind: { value: new Vector3() }, phase: { value: 0 } };
  const mesh = new Mesh(
    geometry,
    createMaterial(vertex, fragment, { uniforms, vertexColors: true, side: DoubleSide }),
  );
  mesh.name = 'grass';

  return {
    mesh,
    update(wind: Wind, time: number): void {
      windAt(uniforms.wind.value, wind, WIND_PROBE, time);
      uniforms.phase.value = 2 * Math.PI * fraction(time / SWAY_PERIOD);
    },
  };
}

const rootColor = new Color();
const tipColor = new Color();
const corner = new Vector3();

/** One triangle in `rootColor` and `tipColor`, turned about the vertical by `turn` radians. */
function paintBlade(painter: Painter, root: Vector3, reach: Vector3, width: number, turn: number): void {
  const x = 0.5 * width * Math.cos(turn);
  const z = 0.5 * width * Math.sin(turn);
  painter.triangle(
    painter.vertex(corner.set(x, 0, z).add(root), rootColor),
    painter.vertex(corner.set(-x, 0, -z).add(root), rootColor),
    painter.vertex(corner.addVectors(root, reach), tipColor),
  );
}

/** Tufts thin out and broaden with distance, and their roots take the ground's colour, so the turf has no edge. */
function paintTuft(painter: Painter, random: Random): void {
  const range = 1.8 * Math.sqrt(random()) + 9 * random() ** 2.2;
  const bearing = 2 * Math.PI * random();

  const x = range * Math.sin(bearing);
  const z = -range * Math.cos(bearing);
  if (Math.abs(z - FOOTPATH_Z) < 1.4) return;
  const lushness = noise(x / 1.3, z / 1.3);
  const scatter = 0.16 + 0.08 * range;

  for (let blade = 0; blade < BLADES_PER_TUFT; blade++) {
    const root = onGround(x + scatter * (random() - 0.5), z + scatter * (random() - 0.5));
    const height = (0.07 + 0.13 * lushness - 0.005 * range) * (0.6 + 0.8 * random());
    const reach = new Vector3(1.3 * (random() - 0.5), 1, 1.3 * (random() - 0.5)).multiplyScalar(height);
    meadowColor(rootColor, x, z).multiplyScalar(0.9);
    tipColor.copy(rootColor).lerp(random() < 0.72 ? SUNLIT_TIP : SHADED_TIP, 0.3 + 0.5 * random());
    paintBlade(painter, root, reach, 0.014 + 0.004 * range, bearing + 1.6 * (random() - 0.5));
  }
  if (lushness > 0.62 && random() < 0.45) paintFlower(painter, onGround(x, z, 0.1), PETALS[x > z ? 0 : 1]);
}

/** A dot of petals, level, at the height of the blades about it. */
function paintFlower(painter: Painter, center: Vector3, petal: Color): void {
  const sides = 6;
  const first = painter.vertexCount;
  painter.isFine = false;
  for (let side = 0; side < sides; side++) {
    painter.vertex(
      corner.setFromCylindricalCoords(0.015, (2 * Math.PI * side) / sides, 0).add(center),
      petal,
    );
    if (side > 1) painter.triangle(first, first + side - 1, first + side);
  }
  painter.isFine = true;
}

/** Long grass on the brow of the near bank, which would otherwise meet the water in a hard line. */
function paintFringe(painter: Painter, random: Random): void {
  const x = 30 * (random() + random() - 1);
  const root = onGround(x, RIVER.nearZ + 1.5 + 2.4 * random());
  const height = (0.12 + 0.42 * noise(x / 1.1, 2.5) ** 2) * (0.6 + 0.8 * random());
  const reach = new Vector3(0.9 * (random() - 0.5), 1, 0.5 * (random() - 0.5)).multiplyScalar(height);
  meadowColor(rootColor, x, root.z).multiplyScalar(0.85);
  sampleRamp(tipColor, REED, 0.4 + 0.6 * random());
  paintBlade(painter, root, reach, 0.05, Math.atan2(x, -root.z));
}

function paintPampas(painter: Painter, x: number, z: number, height: number, random: Random): void {
  for (let leaf = 0; leaf < 34; leaf++) {
    const turn = 2 * Math.PI * random();
    const root = onGround(x + 0.3 * Math.cos(turn), z + 0.3 * Math.sin(turn));
    const lean = new Vector3(Math.cos(turn), 0, Math.sin(turn)).multiplyScalar(0.25 + 0.6 * random());
    const light = 0.62 + 0.25 * random() - 0.3 * lean.x;
    const length = height * (0.6 + 0.5 * random());

    for (const share of [0, 0.45, 0.8, 1]) {
      const halfWidth = 0.02 * (1 - share ** 3);
      sampleRamp(tipColor, REED, light * (0.3 + 0.8 * share));
      corner.copy(root).addScaledVector(lean, length * share * share);
      corner.y += length * share * (1.2 - 0.6 * lean.length() * share * share - 0.2 * share);
      painter.vertex(corner.setX(corner.x - halfWidth), tipColor);
      painter.vertex(corner.setX(corner.x + 2 * halfWidth), tipColor);
    }
    painter.sheet(2, 4);
  }

  for (let stem = 0; stem < 6; stem++) {
    const root = onGround(x + 0.4 * (random() - 0.5), z);
    const reach = new Vector3(0.7 * (random() - 0.4), 1.1 + 0.3 * random(), 0.3 * random()).multiplyScalar(
      height,
    );
    sampleRamp(rootColor, REED, 0.5);
    sampleRamp(tipColor, REED, 1);
    paintBlade(painter, root, reach, 0.034, 0);

    root.addScaledVector(reach, 0.88);
    for (let strand = 0; strand < 5; strand++) {
      sampleRamp(rootColor, PLUME, 0.4 + 0.4 * random());
      sampleRamp(tipColor, PLUME, 1);
      paintBlade(painter, root, reach.set(0.03 + 0.05 * strand, 0.3 - 0.035 * strand, 0), 0.035, 0);
      root.y += 0.012;
    }
  }
}

function paintFarReed(painter: Painter, x: number, random: Random): void {
  const lushness = noise(x / 6, 8.5);
  if (lushness < 0.4) return;

  const root = onGround(x, RIVER.farZ + 0.6 - 2.6 * random());
  for (let blade = 0; blade < 2; blade++) {
    const reach = new Vector3(0.7 * (random() - 0.5), (2.2 * lushness - 0.5) * (0.6 + 0.5 * random()), 0);
    sampleRamp(rootColor, REED, 0.1 + 0.25 * random());
    sampleRamp(tipColor, REED, 0.6 + 0.4 * random());
    paintBlade(painter, root, reach, 0.5, 1.6 * (random() - 0.5));
  }
}
