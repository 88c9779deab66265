import {
  type BufferGeometry,
  type Color,
  CylinderGeometry,
  DynamicDrawUsage,
  Group,
  InstancedBufferAttribute,
  InstancedMesh,
  Matrix4,
  type Object3D,
  PlaneGeometry,
  Quaternion,
  SphereGeometry,
  Vector3,
} from 'three';
import casingFragment from '../../shaders/scene/painted.frag.glsl?raw';
import casingVertex from '../../shaders/scene/casing.vert.glsl?raw';
import flameFragment from '../../shaders/scene/flame.frag.glsl?raw';
import flameVertex from '../../shaders/scene/flame.vert.glsl?raw';
import { clamp, sinTurns } from '../../shared/math/scalar.ts';
import { COLOR_NAMES, SMOKE_COLORS } from '../../shared/sky/colors.ts';
import { type DragonView, type SkyView, createPose } from '../../shared/sky/view.ts';
import { GORES, createCanopies, skirtPoint } from './canopy.ts';
import { OCCLUDER_LAYER } from './layers.ts';
import { RENDER_ORDER, createMaterial, disposeMeshes } from './material.ts';
import { pigment } from './palette.ts';
import { createRigging } from './rigging.ts';

export interface DragonModels {
  /** Belongs at the scene's origin, unturned. */
  readonly root: Object3D;
  /** `time` is seconds of sky time. */
  update(sky: SkyView, time: number): void;
  dispose(): void;
}

/** With more than this aloft, the newest are shown. */
export const MAX_DRAGONS = 64;

/** Metres. Shell and canister are a little over life size, to be seen from the bank. */
const SHELL_RADIUS = 0.2;
const CANISTER_RADIUS = 0.065;
const CANISTER_LENGTH = 0.34;
const FLAME_RADIUS = 0.15;
const FLASH_RADIUS = 1.8;
const LINE_WIDTH = 0.006;
const CORD_WIDTH = 0.012;

/** Seconds. */
const FLASH_DURATION = 0.22;

/** A canopy's height over its open radius, when furled and when open. */
const FURLED_HEIGHT = 1.35;
const OPEN_HEIGHT = 0.72;

/** The share of its open radius that a furled canopy has. */
const FURLED_RADIUS = 0.07;

const DYES = Object.fromEntries(COLOR_NAMES.map((name) => [name, pigment(SMOKE_COLORS[name])]));
const SHELL_PAPER = pigment('#3b3029');
const UP = new Vector3(0, 1, 0);

const pose = createPose();
const matrix = new Matrix4();
const canopyMatrix = new Matrix4();
const turn = new Quaternion();
const size = new Vector3();
const place = new Vector3();
const direction = new Vector3();
const confluence = new Vector3();

/** Shells, canopies, lines, canisters and flames: one instanced draw each, however many dragons fly. */
export function createDragonModels(): DragonModels {
  const shells = createCasings('shells', new SphereGeometry(1, 8, 6));
  const canisters = createCasings('canisters', new CylinderGeometry(1, 1, 1, 8));
  const canopies = createCanopies(MAX_DRAGONS);
  const rigging = createRigging(MAX_DRAGONS * (GORES + 1));
  const flames = createFlames();
  canopies.layers.enable(OCCLUDER_LAYER);
  canisters.layers.enable(OCCLUDER_LAYER);

  const meshes = [shells, canisters, canopies, rigging, flames];
  for (const mesh of meshes) {
    mesh.count = 0;
    mesh.frustumCulled = false;
    mesh.instanceMatrix.setUsage(DynamicDrawUsage);
  }
  const root = new Group().add(...meshes);
  root.name = 'dragons';

  function addShell(): void {
    append(
      shells,
      matrix.compose(place.copy(pose.payload), turn.identity(), size.setScalar(SHELL_RADIUS)),
      SHELL_PAPER,
    );
  }

  function addParachute({ shape, color }: DragonView): void {
    const spread = clamp(Math.sqrt(pose.opening), FURLED_RADIUS, 1);
    const height = FURLED_HEIGHT + (OPEN_HEIGHT - FURLED_HEIGHT) * pose.opening;
    turn.set(pose.attitude.x, pose.attitude.y, pose.attitude.z, pose.attitude.w);
    size.set(spread, height, spread).multiplyScalar(shape.canopyRadius);
    append(canopies, canopyMatrix.compose(place.copy(pose.canopy), turn, size), DYES[color]);

    // Just after the burst the lines are still paying out, and reach no further than the payload.
    const drop = Math.min(shape.lineDrop, place.distanceTo(pose.payload));
    confluence.set(0, -drop, 0).applyQuaternion(turn).add(pose.canopy);
    for (let seam = 0; seam < GORES; seam++) {
      addLine(skirtPoint(place, seam).applyMatrix4(canopyMatrix), LINE_WIDTH);
    }
    addLine(place.copy(pose.payload), CORD_WIDTH);
  }

  /** From the confluence to `end`. */
  function addLine(end: Vector3, width: number): void {
    direction.subVectors(end, confluence);
    matrix.makeScale(width, 1, width).setPosition(confluence);
    direction.toArray(matrix.elements, 4);
    append(rigging, matrix);
  }

  function addCanister(dragon: DragonView, time: number): void {
    turn.setFromUnitVectors(UP, direction.copy(pose.nozzle));
    size.set(CANISTER_RADIUS, CANISTER_LENGTH, CANISTER_RADIUS);
    append(canisters, matrix.compose(place.copy(pose.payload), turn, size), DYES[dragon.color]);
    if (time >= dragon.burnOutAt) return;

    const radius = FLAME_RADIUS * (1 + 0.2 * sinTurns(11 * time + 0.37 * dragon.id) * sinTurns(4.3 * time));
    place.addScaledVector(direction, CANISTER_LENGTH / 2 + 0.9 * radius);
    append(flames, matrix.compose(place, turn, size.set(radius, 2.2 * radius, radius)));
  }

  /** `share` of the flash's life has passed. It stays where the shell burst. */
  function addFlash(dragon: DragonView, share: number): void {
    if (!dragon.poseAt(pose, dragon.burstAt)) return;
    size.setScalar(FLASH_RADIUS * Math.sin(Math.PI * Math.sqrt(0.05 + 0.95 * share)));
    append(flames, matrix.compose(place.copy(pose.payload), turn.identity(), size));
  }

  return {
    root,
    update({ dragons }, time) {
      for (let index = 0; index < meshes.length; index++) meshes[index].count = 0;

      for (
        let index = dragons.length - 1;
        index >= 0 && shells.count + canopies.count < MAX_DRAGONS;
        index--
      ) {
        const dragon = dragons[index];
        if (!dragon.poseAt(pose, time)) continue;

        const sinceBurst = time - dragon.burstAt;
        if (sinceBurst < 0) {
          addShell();
          continue;
        }
        addParachute(dragon);
        addCanister(dragon, time);
        if (sinceBurst < FLASH_DURATION) addFlash(dragon, sinceBurst / FLASH_DURATION);
      }
    },
    dispose: () => disposeMeshes(root),
  };
}

function append(mesh: InstancedMesh, placement: Matrix4, color?: Color): void {
  mesh.setMatrixAt(mesh.count, placement);
  mesh.instanceMatrix.needsUpdate = true;
  if (color && mesh.instanceColor) {
    mesh.setColorAt(mesh.count, color);
    mesh.instanceColor.needsUpdate = true;
  }
  mesh.count++;
}

function createCasings(name: string, geometry: BufferGeometry): InstancedMesh {
  const casings = new InstancedMesh(geometry, createMaterial(casingVertex, casingFragment), MAX_DRAGONS);
  casings.name = name;
  casings.instanceColor = new InstancedBufferAttribute(new Float32Array(3 * MAX_DRAGONS), 3);
  return casings;
}

/** Glows that fill an ellipsoid about an instance's y axis. A dragon may show its flame and its flash at once. */
function createFlames(): InstancedMesh {
  const material = createMaterial(flameVertex, flameFragment, { transparent: true, depthWrite: false });
  const flames = new InstancedMesh(new PlaneGeometry(2, 2), material, 2 * MAX_DRAGONS);
  flames.name = 'flames';
  flames.renderOrder = RENDER_ORDER.flames;
  return flames;
}
