import {
  Data3DTexture,
  DataTexture,
  IntType,
  LinearFilter,
  RGBAIntegerFormat,
  Vector3,
  type WebGLRenderer,
} from 'three';
import { PADDED, ROW_BRICKS, ROW_BYTES, type SmokeFormat, type SmokeUpdate } from '../smoke/bricks/pages.ts';
import { BrickIndex } from './brick-index.ts';

/** Rows stacked along y before the atlas begins a new layer along z. */
export const LAYER_ROWS = 32;

const ROW_WIDTH = ROW_BRICKS * PADDED;

/** The lit bricks of one maker, in WebGL. */
export class BrickAtlas {
  readonly cellSize: number;
  readonly index: BrickIndex;
  readonly texels: Data3DTexture;
  /** `index.bricks`, for the vertex shader. */
  readonly bricks: DataTexture;

  readonly #row = new Data3DTexture(null, ROW_WIDTH, PADDED, PADDED);
  readonly #corner = new Vector3();

  constructor({ cellSize, bricks }: SmokeFormat) {
    this.cellSize = cellSize;
    this.index = new BrickIndex(bricks);

    const layers = Math.ceil(this.index.rows / LAYER_ROWS);
    this.texels = new Data3DTexture(null, ROW_WIDTH, LAYER_ROWS * PADDED, layers * PADDED);
    this.texels.minFilter = this.texels.magFilter = LinearFilter;
    this.texels.source.dataReady = false;
    this.texels.needsUpdate = true;

    this.bricks = new DataTexture(this.index.bricks, ROW_BRICKS, this.index.rows, RGBAIntegerFormat, IntType);
    this.bricks.needsUpdate = true;
  }

  get bytes(): number {
    const { width, height, depth } = this.texels.image;
    return 4 * width * height * depth + this.index.bricks.byteLength;
  }

  /** Afterwards the update's texels are no longer needed. Gives the bytes uploaded. */
  upload(renderer: WebGLRenderer, update: SmokeUpdate): number {
    const moves = this.index.apply(update);
    for (const { from, to } of moves) {
      this.#row.image.data = update.texels.subarray(from * ROW_BYTES, (from + 1) * ROW_BYTES);
      this.#corner.set(0, (to % LAYER_ROWS) * PADDED, Math.floor(to / LAYER_ROWS) * PADDED);
      renderer.copyTextureToTexture(this.#row, this.texels, null, this.#corner);
    }
    this.bricks.needsUpdate = true;
    return moves.length * ROW_BYTES + this.index.bricks.byteLength;
  }

  dispose(): void {
    this.texels.dispose();
    this.bricks.dispose();
  }
}
