import {
  Box2,
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  GLSL3,
  Matrix3,
  Mesh,
  RedIntegerFormat,
  ShaderMaterial,
  UnsignedIntType,
  Vector2,
  Vector3,
  type WebGLRenderer,
} from 'three';
import common from '../../../shaders/slices/common.glsl?raw';
import fragment from '../../../shaders/slices/slice.frag.glsl?raw';
import vertex from '../../../shaders/slices/slice.vert.glsl?raw';
import splatVertex from '../../../shaders/slices/splat.vert.glsl?raw';
import { fraction } from '../../../shared/math/scalar.ts';
import { SUN_DIRECTION } from '../../../shared/sky/sun.ts';
import { BRICK, PACKED, PADDED, ROW_BRICKS } from '../../smoke/output/pages.ts';
import { SPLATS_ACROSS, SPLAT_STEPS } from '../../smoke/output/splats.ts';
import { FULL_CELL_DEPTH, sunlight } from '../../smoke/physics/lighting.ts';
import { BILLOW_CELLS, createBillows } from './billows.ts';
import { type BrickAtlas, LAYER_ROWS } from './brick-atlas.ts';
import type { Eye } from './eyes.ts';
import type { HeadView } from './head-view.ts';
import { type Planes, SLICES_ACROSS, type SliceStack } from './slice-stack.ts';

const QUAD = [0, 1, 2, 2, 1, 3];

/** Cells of level 0. Every octave of the billows repeats within this. */
const WIDEST_TILE = 128 * BILLOW_CELLS;

/** Seconds in which the billows rise through the smoke by their tile, so that large ones roll faster than small. */
const BOILING_SECONDS = 150;

const rotation = new Matrix3();

function sliceTexture(data: Uint32Array | null, capacity: number): DataTexture {
  return new DataTexture(data, SLICES_ACROSS, capacity / SLICES_ACROSS, RedIntegerFormat, UnsignedIntType);
}

/** Draws a slice stack in one call. Its vertices have no attributes: each looks its slice up by its number. */
export class SliceMesh {
  readonly mesh: Mesh<BufferGeometry, ShaderMaterial>;

  readonly #uniforms = {
    slices: { value: sliceTexture(null, 0) },
    bricks: { value: null as DataTexture | null },
    atlas: { value: null as BrickAtlas['texels'] | null },
    billows: { value: createBillows() },
    atlasTexelSize: { value: new Vector3() },
    headBrick: { value: new Vector3() },
    headInBrick: { value: new Vector3() },
    headAxes: { value: new Matrix3() },
    eyeOffset: { value: new Vector3() },
    pixelToRay: { value: new Matrix3() },
    planes: { value: new Vector2() },
    strides: { value: [1, 1, 1, 1] as Planes['strides'] },
    splats: { value: null as DataTexture | null },
    splatOrigin: { value: new Vector3() },
    eyeInBillows: { value: new Vector3() },
    boiling: { value: 0 },
    toSun: { value: new Vector3() },
    sunColor: { value: new Vector3() },
    cellSize: { value: 1 },
    lumps: { value: 1 },
    fullCellDepth: { value: FULL_CELL_DEPTH },
  };

  readonly #headInBillows = new Vector3();
  readonly #region = new Box2();
  #source = sliceTexture(null, 0);

  constructor() {
    const material = new ShaderMaterial({
      vertexShader: ['#define VERTEX_STAGE', common, splatVertex, vertex].join('\n'),
      fragmentShader: [common, fragment].join('\n'),
      glslVersion: GLSL3,
      defines: {
        BRICK,
        PACKED,
        PADDED,
        ROW_BRICKS,
        LAYER_ROWS,
        SLICES_ACROSS,
        BILLOW_CELLS,
        SPLATS_ACROSS,
        SPLAT_STEPS,
        PLAIN_LUMPS: false,
      },
      uniforms: this.#uniforms,
      transparent: true,
      premultipliedAlpha: true,
      depthWrite: false,
    });
    this.mesh = new Mesh(new BufferGeometry(), material);
    this.mesh.frustumCulled = false;
  }

  get bytes(): number {
    return (this.#source.image.data?.length ?? 0) * 4 * (1 + QUAD.length);
  }

  /** Gives the bytes uploaded. */
  load(
    renderer: WebGLRenderer,
    stack: SliceStack,
    atlas: BrickAtlas,
    head: HeadView,
    planes: Planes,
  ): number {
    if (this.#source.image.data !== stack.slices) this.#resize(stack.slices);
    const uniforms = this.#uniforms;
    const rows = Math.ceil(stack.count / SLICES_ACROSS);
    this.#region.min.set(0, 0);
    this.#region.max.set(SLICES_ACROSS, rows);
    renderer.copyTextureToTexture(this.#source, uniforms.slices.value, this.#region);
    this.mesh.geometry.setDrawRange(0, QUAD.length * stack.count);

    const { width, height, depth } = atlas.texels.image;
    uniforms.atlas.value = atlas.texels;
    uniforms.atlasTexelSize.value.set(1 / width, 1 / height, 1 / depth);
    uniforms.bricks.value = atlas.bricks;
    uniforms.cellSize.value = atlas.cellSize;
    uniforms.planes.value.set(planes.first, planes.spacing);
    uniforms.strides.value = planes.strides;
    uniforms.splats.value = atlas.splats;
    uniforms.splatOrigin.value.copy(atlas.splatIndex.origin).sub(head.position);

    // Whole bricks go as integers, so the picture stays exact however far the air has drifted.
    const { position, right, up, forward } = head;
    uniforms.headBrick.value.copy(position).divideScalar(BRICK).floor();
    uniforms.headInBrick.value.copy(position).addScaledVector(uniforms.headBrick.value, -BRICK);
    uniforms.headAxes.value.set(right.x, up.x, forward.x, right.y, up.y, forward.y, right.z, up.z, forward.z);
    this.#headInBillows
      .copy(position)
      .divideScalar(WIDEST_TILE)
      .floor()
      .multiplyScalar(-WIDEST_TILE)
      .add(position);
    return 4 * SLICES_ACROSS * rows;
  }

  /** For each frame. `lumps` is how strongly the smoke is carved, and `time` is sky time. */
  shade(lumps: number, hasPlainLumps: boolean, time: number): void {
    const { material } = this.mesh;
    if (hasPlainLumps !== material.defines.PLAIN_LUMPS) {
      material.defines.PLAIN_LUMPS = hasPlainLumps;
      material.needsUpdate = true;
    }
    const uniforms = this.#uniforms;
    const light = sunlight();
    uniforms.sunColor.value.fromArray(light).divideScalar(light[0]);
    uniforms.toSun.value.copy(SUN_DIRECTION);
    uniforms.lumps.value = lumps;
    uniforms.boiling.value = fraction(time / BOILING_SECONDS);
  }

  /** For each eye, which is `offset` cells from the stack's head. Its camera's viewport is in pixels of the target. */
  face(eye: Eye, offset: Vector3): void {
    const viewport = eye.camera.viewport!;
    const { eyeOffset, eyeInBillows, pixelToRay } = this.#uniforms;
    eyeOffset.value.copy(offset);
    eyeInBillows.value.addVectors(this.#headInBillows, eyeOffset.value);

    const lens = eye.camera.projectionMatrix.elements;
    const perPixelX = 2 / (viewport.z * lens[0]);
    const perPixelY = 2 / (viewport.w * lens[5]);
    const firstX = (lens[8] - 1) / lens[0] - viewport.x * perPixelX;
    const firstY = (lens[9] - 1) / lens[5] - viewport.y * perPixelY;
    pixelToRay.value.set(perPixelX, 0, firstX, 0, perPixelY, firstY, 0, 0, -1);
    pixelToRay.value.premultiply(rotation.setFromMatrix4(eye.camera.matrixWorld));
    this.mesh.material.uniformsNeedUpdate = true;
  }

  dispose(): void {
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
    this.#uniforms.billows.value.dispose();
    this.#uniforms.slices.value.dispose();
  }

  #resize(slices: Uint32Array): void {
    this.#uniforms.slices.value.dispose();
    this.#source = sliceTexture(slices, slices.length);
    const texture = (this.#uniforms.slices.value = sliceTexture(null, slices.length));
    texture.source.dataReady = false;
    texture.needsUpdate = true;

    const corners = new Uint32Array(QUAD.length * slices.length);
    for (let at = 0; at < corners.length; at++) corners[at] = 4 * Math.floor(at / 6) + QUAD[at % 6];
    this.mesh.geometry.dispose();
    this.mesh.geometry = new BufferGeometry().setIndex(new BufferAttribute(corners, 1));
  }
}
