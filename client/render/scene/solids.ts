import { LatheGeometry, Mesh, Vector2 } from 'three';
import { OCCLUDER_LAYER } from './layers.ts';
import { createPaintedMaterial } from './material.ts';
import { Painter } from './painter.ts';

/** One for all, so that three sets it up once for each eye. */
const material = createPaintedMaterial();

/** A thing within reach, painted like the scenery. It hides the smoke behind it. */
export function createSolid(paint: (painter: Painter) => void): Mesh {
  const painter = new Painter();
  paint(painter);
  const solid = new Mesh(painter.toGeometry(), material);
  solid.layers.enable(OCCLUDER_LAYER);
  return solid;
}

/** A shape turned from an outline of radii and heights. */
export function lathe(sides: number, outline: readonly (readonly [number, number])[]): LatheGeometry {
  return new LatheGeometry(
    outline.map(([radius, height]) => new Vector2(radius, height)),
    sides,
  );
}
