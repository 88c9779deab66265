import type { Vec3 } from '../../../shared/math/vector.ts';
import type { GroundShadow, Mirror } from './maps.ts';
import type { Splats } from './splats.ts';

/** Cells along a brick. */
export const BRICK = 8;

/** Texels along a brick with its apron, which lets a filtered read near its side see the neighbour's cells. */
export const PADDED = BRICK + 2;

/**
 * Texels along a brick as the renderer gets it: its cells, and the high side of its apron. So a brick is drawn
 * from the centre of its first cell to that of its neighbour's first.
 */
export const PACKED = BRICK + 1;

/** Cell sizes in one pool, each twice the last. A level takes two bits. */
export const LEVELS = 4;

/** Bricks lie side by side along x in rows of this many, and a row is uploaded in one call. */
export const ROW_BRICKS = 32;
export const ROW_WIDTH = ROW_BRICKS * PACKED;
export const ROW_BYTES = ROW_WIDTH * PACKED ** 2 * 4;

/** The page of the bricks that change in every step. A brick in it supersedes its copy in any other page. */
export const LIVELY_PAGE = 0;

/** What a renderer must know of a maker before its first update. */
export interface SmokeFormat {
  /** Metres, at level 0. */
  readonly cellSize: number;
  /** Size of the pool. */
  readonly bricks: number;
  /** The most points of threads, if it has any. */
  readonly points?: number;
}

/** A set of bricks that replaces the last one with the same id. */
export interface Page {
  readonly id: number;
  /** Place of its first brick, always at the start of a row. */
  readonly first: number;
  readonly count: number;
}

/** Lit bricks and threads, as the renderer gets them from whatever makes smoke. */
export interface SmokeUpdate {
  readonly time: number;
  readonly pages: readonly Page[];
  /**
   * Four numbers for each place: the brick's x, y and z in the drifting frame, and its occupancy. That has ten
   * bits for each axis, x lowest, one for each plane of the brick and its whole apron that holds smoke. The
   * top two bits are its level.
   */
  readonly bricks: Int32Array<ArrayBuffer>;
  /**
   * RGBA rows. Alpha is the square root of density over `thickestFor` its cell size, which keeps thin smoke smooth
   * in eight bits. The colour is as shown on screen, times alpha.
   */
  readonly texels: Uint8Array<ArrayBuffer>;
  readonly bricksInUse: number;
  /** The global grid, then the local ones. */
  readonly grids: readonly Box[];
  /** All the threads' points. They share the buffer of `texels`. */
  readonly splats?: Splats;
  /** These come a few times a second, and each stands until the next. */
  readonly shadow?: GroundShadow;
  readonly mirror?: Mirror;
}

export function rowsFor(bricks: number): number {
  return Math.ceil(bricks / ROW_BRICKS);
}

/** The planes of one axis in an occupancy. Bit 0 is the low apron. */
export function occupiedPlanes(occupancy: number, axis: number): number {
  return (occupancy >> (axis * PADDED)) & ((1 << PADDED) - 1);
}

export function levelOf(occupancy: number): number {
  return occupancy >>> (3 * PADDED);
}

export function withLevel(planes: number, level: number): number {
  return planes === 0 ? 0 : planes | (level << (3 * PADDED));
}

/** A box in the drifting frame, in metres. */
export interface Box {
  readonly low: Vec3;
  readonly size: Vec3;
}
