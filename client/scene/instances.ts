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
  if (mesh.count === mesh.instanceMatrix.count) return;
  mesh.setMatrixAt(mesh.count, placement);
  mesh.instanceMatrix.needsUpdate = true;
  if (color && mesh.instanceColor) {
    mesh.setColorAt(mesh.count, color);
    mesh.instanceColor.needsUpdate = true;
  }
  mesh.count++;
}
