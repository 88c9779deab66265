import { DoubleSide, InstancedMesh, Mesh, MeshBasicMaterial, type Object3D, Scene } from 'three';
import { OCCLUDER_LAYER } from '../scene/layers.ts';

const depthOnly = (): MeshBasicMaterial => new MeshBasicMaterial({ colorWrite: false, side: DoubleSide });

/**
 * Stand-ins for a scene's solids, which are drawn for their depth alone. One material over the scene itself would
 * make three look its program up again whenever an instanced mesh follows a plain one. A solid whose shape is made
 * in its shader brings a `customDepthMaterial`.
 */
export class Occluders {
  /** Holds the stand-ins of the last `gather`, and then the mesh that they are to hide. */
  readonly scene = new Scene();
  readonly #materials = { plain: depthOnly(), instanced: depthOnly() };
  readonly #standIns = new WeakMap<Mesh, Mesh>();

  constructor() {
    this.scene.matrixWorldAutoUpdate = false;
  }

  /** Solids are where they were last drawn, unless their matrices have been updated since, as a guest's hands' are. */
  gather(source: Scene, hidden: Mesh): void {
    this.scene.children.length = 0;
    source.traverseVisible(this.#add);
    this.scene.children.push(hidden);
  }

  dispose(): void {
    this.#materials.plain.dispose();
    this.#materials.instanced.dispose();
  }

  readonly #add = (solid: Object3D): void => {
    if (!solid.layers.isEnabled(OCCLUDER_LAYER) || !(solid instanceof Mesh)) return;
    const standIn = this.#standIns.get(solid) ?? this.#standInFor(solid);
    standIn.geometry = solid.geometry;
    standIn.count = solid.count;
    this.scene.children.push(standIn);
  };

  #standInFor(solid: Mesh): Mesh {
    const { geometry, matrixWorld, frustumCulled } = solid;
    const standIn =
      solid instanceof InstancedMesh
        ? Object.assign(new InstancedMesh(geometry, this.#materials.instanced, 0), {
            instanceMatrix: solid.instanceMatrix,
          })
        : new Mesh(geometry, solid.customDepthMaterial ?? this.#materials.plain);
    this.#standIns.set(solid, Object.assign(standIn, { matrixWorld, frustumCulled }));
    return standIn;
  }
}
