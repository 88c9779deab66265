import { BufferAttribute, BufferGeometry, Color, Vector3 } from 'three';
import { GLOW, addHaze, sunlit } from './palette.ts';

/** Vertices. Sixteen-bit indices reach no further. */
const CAPACITY = 0xffff;

/** Shares of the fine triangles that are multiples of one in this many are perfectly even. */
const DETAIL_STEPS = 4;

const position = new Vector3();
const normal = new Vector3();
const tinted = new Color();
const color = new Color();

/** Gathers triangles, with light and haze painted into their vertices, into one geometry. */
export class Painter {
  /** Given to each new vertex: its two coordinates in the forest grain, and how strongly that shows. */
  readonly forest = new Vector3();

  /** While this is set, triangles are ones that `showDetail` may leave out. */
  isFine = false;

  private readonly positions = new Float32Array(3 * CAPACITY);
  private readonly colors = new Float32Array(3 * CAPACITY);
  private readonly forests = new Float32Array(3 * CAPACITY);
  private readonly indices: number[] = [];
  private readonly fineTriangles: (readonly number[])[] = [];
  private count = 0;

  get vertexCount(): number {
    return this.count;
  }

  /** Adds a vertex and gives its index. */
  vertex(at: Vector3, paint: Color): number {
    return this.hazedVertex(at, addHaze(color.copy(paint), at));
  }

  /** `vertex` for a colour that already has its haze. */
  hazedVertex(at: Vector3, paint: Color): number {
    if (this.count === CAPACITY)
      throw new RangeError('The painter is full: split its work between two meshes.');
    const offset = 3 * this.count;
    at.toArray(this.positions, offset);
    tinted.copy(paint).multiply(GLOW).toArray(this.colors, offset);
    this.forest.toArray(this.forests, offset);
    return this.count++;
  }

  triangle(a: number, b: number, c: number): void {
    if (this.isFine) this.fineTriangles.push([a, b, c]);
    else this.indices.push(a, b, c);
  }

  /** Joins the vertices last added, row by row, into a sheet. */
  sheet(columns: number, rows: number): void {
    const first = this.vertexCount - columns * rows;
    for (let row = 0; row < rows - 1; row++) {
      for (let column = 0; column < columns - 1; column++) {
        const corner = first + row * columns + column;
        this.triangle(corner, corner + 1, corner + columns);
        this.triangle(corner + 1, corner + columns + 1, corner + columns);
      }
    }
  }

  /** Adds a strip of cloth between two x, folded through points given as y, z and colour. */
  ribbon(fromX: number, toX: number, folds: readonly (readonly [number, number, Color])[]): void {
    for (const [y, z, paint] of folds) {
      for (const x of [fromX, toX]) this.vertex(position.set(x, y, z), paint);
    }
    this.sheet(2, folds.length);
  }

  /** Adds an indexed shape that is already in place, in one colour under the sun. */
  solid(shape: BufferGeometry, base: Color): void {
    const first = this.vertexCount;
    for (let index = 0; index < shape.attributes.position.count; index++) {
      position.fromBufferAttribute(shape.attributes.position, index);
      normal.fromBufferAttribute(shape.attributes.normal, index);
      this.vertex(position, sunlit(color, base, normal));
    }
    for (const index of shape.index?.array ?? []) this.indices.push(first + index);
  }

  /** Adds an open, tapering tube through `path`. Radii are in metres. */
  tube(path: readonly Vector3[], startRadius: number, endRadius: number, base: Color, sides = 5): void {
    const along = new Vector3().subVectors(path[path.length - 1], path[0]).normalize();
    const across = new Vector3(0.13, 0.21, 1).cross(along).normalize();

    path.forEach((center, step) => {
      const radius = startRadius + ((endRadius - startRadius) * step) / (path.length - 1);
      for (let side = 0; side <= sides; side++) {
        normal.copy(across).applyAxisAngle(along, (2 * Math.PI * side) / sides);
        this.vertex(position.copy(center).addScaledVector(normal, radius), sunlit(color, base, normal));
      }
    });
    this.sheet(sides + 1, path.length);
  }

  toGeometry(): BufferGeometry {
    const filled = (values: Float32Array) => new BufferAttribute(values.slice(0, 3 * this.count), 3);
    // Dealt into hands, so that any share of them is spread over the whole.
    const hands = Array.from({ length: DETAIL_STEPS }, (_, hand) =>
      this.fineTriangles.filter((_triangle, index) => index % DETAIL_STEPS === hand),
    );
    const geometry = new BufferGeometry()
      .setAttribute('position', filled(this.positions))
      .setAttribute('color', filled(this.colors))
      .setAttribute('forest', filled(this.forests))
      .setIndex(new BufferAttribute(new Uint16Array(this.indices.concat(hands.flat(2))), 1));
    geometry.userData.fineTriangles = this.fineTriangles.length;
    return geometry;
  }
}

/** Draws only this share of a painted geometry's fine triangles. */
export function showDetail(geometry: BufferGeometry, share: number): void {
  const leftOut = Math.round((1 - share) * geometry.userData.fineTriangles);
  geometry.setDrawRange(0, geometry.index!.count - 3 * leftOut);
}
