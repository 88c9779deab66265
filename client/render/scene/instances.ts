import {
  type BufferGeometry,
  type Color,
  DynamicDrawUsage,
  InstancedBufferAttribute,
  InstancedMesh,
  type Material,
  type Matrix4,
} from 'three';

/** A mesh whose instances are listed afresh in each frame. */
export function createInstances(
  name: string,
  geometry: BufferGeometry,
  material: Material,
  capacity: number,
): InstancedMesh {
  const mesh = new InstancedMesh(geometry, material, capacity);
  mesh.name = name;
  mesh.count = 0;
  mesh.frustumCulled = false;
  mesh.instanceMatrix.setUsage(DynamicDrawUsage);
  return mesh;
}

/** Gives each instance a colour of its own. */
export function dyed(mesh: InstancedMesh): InstancedMesh {
  mesh.instanceColor = new InstancedBufferAttribute(new Float32Array(3 * mesh.instanceMatrix.count), 3);
  return mesh;
}

/** A mesh that is full takes no more. */
export function append(mesh: InstancedMesh, placement: Matrix4, color?: Color): void {
  const { count, instanceMatrix, instanceColor } = mesh;
  if (count === instanceMatrix.count) return;
  mesh.count++;

  // Three's own setters write to every kind of array, which makes them slow.
  const { elements } = placement;
  const matrices = instanceMatrix.array;
  for (let at = 0; at < 16; at++) matrices[16 * count + at] = elements[at];
  uploadFirst(instanceMatrix, mesh.count);
  if (!color || !instanceColor) return;

  const colors = instanceColor.array;
  colors[3 * count] = color.r;
  colors[3 * count + 1] = color.g;
  colors[3 * count + 2] = color.b;
  uploadFirst(instanceColor, mesh.count);
}

/** Most meshes use little of their room. */
function uploadFirst(attribute: InstancedBufferAttribute, count: number): void {
  if (attribute.updateRanges.length === 0) attribute.addUpdateRange(0, 0);
  attribute.updateRanges[0].count = count * attribute.itemSize;
  attribute.needsUpdate = true;
}
