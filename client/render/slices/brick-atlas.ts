import {
  Data3DTexture,
  DataTexture,
  IntType,
  LinearFilter,
  RGBAIntegerFormat,
  UnsignedIntType,
  Vector3,
  type WebGLRenderer,
} from 'three';
import {
  PACKED,
  ROW_BRICKS,
  ROW_BYTES,
  ROW_WIDTH,
  type SmokeFormat,
  type SmokeUpdate,
} from '../../smoke/output/pages.ts';
import { SPLATS_ACROSS, SPLAT_WORDS, type Splats } from '../../smoke/output/splats.ts';
import { BrickIndex, type RowMove } from './brick-index.ts';
import { SplatIndex } from './splat-index.ts';

/** Rows stacked along z, as an update has them, before the atlas begins a new layer along y. */
export const LAYER_ROWS = 32;

/** The lit bricks and the threads of one maker, in WebGL. */
export class BrickAtlas {
  readonly cellSize: number;
  readonly index: BrickIndex;
  readonly texels: Data3DTexture;
  /** `index.bricks`, for the vertex shader. */
  readonly bricks: DataTexture;
  readonly splatIndex = new SplatIndex();
  readonly splats: DataTexture;
  /** How many updates it has shown. */
  version = 0;

  readonly #rows = new Data3DTexture(null, ROW_WIDTH, PACKED, PACKED);
  readonly #splatRows = splatTexture(0);
  readonly #corner = new Vector3();
  #upload: { readonly moves: readonly RowMove[]; done: number } | undefined;

  constructor({ cellSize, bricks, points = 0 }: SmokeFormat) {
    this.cellSize = cellSize;
    this.index = new BrickIndex(bricks);

    const layers = Math.ceil(this.index.rows / LAYER_ROWS);
    this.texels = new Data3DTexture(null, ROW_WIDTH, layers * PACKED, LAYER_ROWS * PACKED);
    this.texels.minFilter = this.texels.magFilter = LinearFilter;
    this.texels.source.dataReady = false;
    this.texels.needsUpdate = true;

    this.bricks = new DataTexture(this.index.bricks, ROW_BRICKS, this.index.rows, RGBAIntegerFormat, IntType);
    this.bricks.needsUpdate = true;

    this.splats = splatTexture(Math.max(1, Math.ceil(points / SPLATS_ACROSS)));
    this.splats.source.dataReady = false;
    this.splats.needsUpdate = true;
  }

  get bytes(): number {
    const { width, height, depth } = this.texels.image;
    return (
      4 * width * height * depth +
      this.index.bricks.byteLength +
      4 * SPLAT_WORDS * SPLATS_ACROSS * this.splats.image.height
    );
  }

  /**
   * Uploads an update as far as `share` of it, so that frames can split the work. It is drawn once that is 1,
   * and must get there before the next begins. Gives the bytes uploaded.
   */
  upload(renderer: WebGLRenderer, update: SmokeUpdate, share: number): number {
    if (!this.#upload && share < 1 && !this.index.hasRoomFor(update)) return 0;
    const { moves, done } = (this.#upload ??= { moves: this.index.reserve(update), done: 0 });
    const due = (this.#upload.done = Math.floor(share * moves.length));

    // Rows that follow one another on both sides go in one call.
    for (let first = done, end = done; first < due; first = end) {
      const { from, to } = moves[first];
      const room = Math.min(due - first, LAYER_ROWS - (to % LAYER_ROWS));
      end = first + 1;
      while (end - first < room && moves[end].to === to + end - first) end++;

      const data = update.texels.subarray(from * ROW_BYTES, (from + end - first) * ROW_BYTES);
      Object.assign(this.#rows.image, { data, depth: (end - first) * PACKED });
      this.#corner.set(0, Math.floor(to / LAYER_ROWS) * PACKED, (to % LAYER_ROWS) * PACKED);
      renderer.copyTextureToTexture(this.#rows, this.texels, null, this.#corner);
    }
    if (share < 1) return (due - done) * ROW_BYTES;

    this.index.show(update, moves);
    this.version++;
    this.bricks.needsUpdate = true;
    this.#upload = undefined;
    if (update.splats) this.#showSplats(renderer, update.splats);
    return (due - done) * ROW_BYTES + this.index.bricks.byteLength + (update.splats?.words.byteLength ?? 0);
  }

  dispose(): void {
    this.texels.dispose();
    this.bricks.dispose();
    this.splats.dispose();
  }

  #showSplats(renderer: WebGLRenderer, splats: Splats): void {
    this.splatIndex.show(splats, this.cellSize);
    if (splats.count === 0) return;
    Object.assign(this.#splatRows.image, {
      data: splats.words,
      height: Math.ceil(splats.count / SPLATS_ACROSS),
    });
    renderer.copyTextureToTexture(this.#splatRows, this.splats);
  }
}

function splatTexture(rows: number): DataTexture {
  return new DataTexture(null, (SPLAT_WORDS / 4) * SPLATS_ACROSS, rows, RGBAIntegerFormat, UnsignedIntType);
}
