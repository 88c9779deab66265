import { Mesh } from 'three';
import { OCCLUDER_LAYER } from './layers.ts';
import { createPaintedMaterial } from './material.ts';
import { Painter } from './painter.ts';

/** A thing within reach, painted like the scenery. It hides the smoke behind it. */
export function createSolid(paint: (painter: Painter) => void): Mesh {
  const painter = new Painter();
  paint(painter);
  const solid = new Mesh(painter.toGeometry(), createPaintedMaterial());
  solid.layers.enable(OCCLUDER_LAYER);
  return solid;
}
