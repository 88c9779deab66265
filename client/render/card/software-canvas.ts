/**
 * A canvas that is painted without the GPU. A clip reads every frame back, and a sprite on the GPU would be fetched
 * again for each of a frame's thousands of puffs.
 */
export function softwareCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d', { willReadFrequently: true })!;
}
