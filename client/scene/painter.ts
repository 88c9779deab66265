import { BufferGeometry, Color, Float32BufferAttribute, Vector3 } from 'three';
import { addHaze, sunlit } from './palette.ts';

const position = new Vector3();
const normal = new Vector3();
const color = new Color();

/** Gathers triangles, with light and haze painted into their vertices, into one geometry. */
export class Painter {
  private readonly positions: number[] = [];
  private readonly colors: number[] = [];
  private readonly indices: number[] = [];

  get vertexCount(): number {
    return this.positions.length / 3;
  }

  /** Adds a vertex and gives its index. */
  vertex(at: Vector3, paint: Color): number {
    addHaze(color.copy(paint), at);
    this.colors.push(color.r, color.g, color.b);
    return this.positions.push(at.x, at.y, at.z) / 3 - 1;
  }

  triangle(a: number, b: number, c: number): void {
    this.indices.push(a, b, c);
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
    return new BufferGeometry()
      .setAttribute('position', new Float32BufferAttribute(this.positions, 3))
      .setAttribute('color', new Float32BufferAttribute(this.colors, 3))
      .setIndex(this.indices);
  }
}
