import {
  BoxGeometry,
  CylinderGeometry,
  Data3DTexture,
  Group,
  LinearFilter,
  Mesh,
  RedFormat,
  SphereGeometry,
  TorusGeometry,
  Vector2,
  Vector3,
  Vector4,
} from 'three';
import vertex from '../../../shaders/stalls/local.vert.glsl?raw';
import fragment from '../../../shaders/stalls/water.frag.glsl?raw';
import { createMaterial } from '../../render/scene/material.ts';
import type { Painter } from '../../render/scene/painter.ts';
import { createSolid } from '../../render/scene/solids.ts';
import { TANK_CELLS as CELLS, TANK_WATER } from '../common/measures.ts';
import { LACQUER, TIMBER } from '../common/props.ts';
import { DENSITY_BYTE, FINENESS, THRESHOLD } from './constants.ts';

// In cells.
export const WALL = 0.6;
const ROD_RADIUS = 0.55;

function paintFrame(painter: Painter): void {
  const { x, y, z } = CELLS;
  const slab = (width: number, height: number, depth: number, atX: number, atY: number, atZ: number) =>
    painter.solid(new BoxGeometry(width, height, depth).translate(atX, atY, atZ), TIMBER);
  slab(x + 2 * WALL, WALL, z + 2 * WALL, x / 2, -WALL / 2 - 0.01, z / 2);
  slab(x, y, WALL, x / 2, y / 2, -WALL / 2 - 0.01);
  for (const side of [-1, 1]) {
    const wall = x / 2 + side * (x / 2 + WALL / 2 + 0.01);
    slab(WALL, y, z + 2 * WALL, wall, y / 2, z / 2);
    painter.solid(
      new TorusGeometry(1.4, 0.25, 6, 14, Math.PI)
        .rotateZ((-side * Math.PI) / 2)
        .translate(wall, 0.7 * y, z + WALL / 2),
      LACQUER,
    );
  }
}

/** The tank as it is drawn: its frame, its gate, the rod and the water. */
export class TankModel {
  /** In cells from the low corner of the inside. */
  readonly root = new Group();
  readonly #density = new Data3DTexture(
    null,
    FINENESS * CELLS.x + 2,
    FINENESS * CELLS.y + 2,
    FINENESS * CELLS.z + 2,
  );
  readonly gate = createSolid((painter) => {
    painter.solid(
      new BoxGeometry(0.64, CELLS.y + 0.6, CELLS.z - 0.1).translate(0, CELLS.y / 2 + 0.3, CELLS.z / 2),
      LACQUER,
    );
    painter.solid(new TorusGeometry(1.1, 0.25, 6, 16).translate(0, CELLS.y + 1.6, CELLS.z / 2), LACQUER);
  });
  readonly rod = createSolid((painter) => {
    painter.solid(
      new CylinderGeometry(ROD_RADIUS, ROD_RADIUS, CELLS.y + 1, 12).translate(0, CELLS.y / 2 + 0.5, 0),
      TIMBER,
    );
    painter.solid(new SphereGeometry(0.8, 12, 8).translate(0, CELLS.y + 1.3, 0), LACQUER);
  });
  readonly #uniforms = { gate: { value: new Vector2(TANK_WATER.x, 0) }, rod: { value: new Vector4() } };

  constructor() {
    const { width, height, depth } = this.#density.image;
    const texel = new Vector3(1 / width, 1 / height, 1 / depth);
    Object.assign(this.#density, {
      format: RedFormat,
      minFilter: LinearFilter,
      magFilter: LinearFilter,
      unpackAlignment: 1,
    });
    const uniforms = {
      ...this.#uniforms,
      density: { value: this.#density },
      toTexture: { value: texel.clone().multiplyScalar(FINENESS) },
      textureOffset: { value: texel },
      cells: { value: new Vector3().copy(CELLS) },
      threshold: { value: (THRESHOLD * DENSITY_BYTE) / 255 },
    };
    const inside = new BoxGeometry(CELLS.x, CELLS.y, CELLS.z).translate(
      CELLS.x / 2,
      CELLS.y / 2,
      CELLS.z / 2,
    );
    this.gate.position.x = TANK_WATER.x;
    this.root.add(
      new Mesh(inside, createMaterial(vertex, fragment, { uniforms })),
      createSolid(paintFrame),
      this.gate,
      this.rod,
    );
    this.root.position.set(-CELLS.x / 2, WALL, -CELLS.z / 2);
  }

  /** Call after the gate or the rod has moved. The water's shader draws them too, where they are under water. */
  followParts(): void {
    const { x, y, z } = this.rod.position;
    this.#uniforms.gate.value.y = this.gate.position.y;
    this.#uniforms.rod.value.set(x, y, z, ROD_RADIUS);
  }

  showWater(density: Uint8Array<ArrayBuffer>): void {
    this.#density.image.data = density;
    this.#density.needsUpdate = true;
  }
}
