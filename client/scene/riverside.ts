import { type BufferGeometry, Group, Mesh, type Object3D } from 'three';
import type { Wind } from '../../shared/wind/wind.ts';
import { createBanners, paintBannerPoles } from './banners.ts';
import { createClouds } from './clouds.ts';
import { createGrain } from './grain.ts';
import { createGrass } from './grass.ts';
import { createGround } from './ground.ts';
import { createHills } from './hills.ts';
import { paintLandmarks } from './landmarks.ts';
import { paintLanterns } from './lanterns.ts';
import { OCCLUDER_LAYER } from './layers.ts';
import { createPaintedMaterial, disposeMeshes } from './material.ts';
import { paintMortars } from './mortars.ts';
import { Painter } from './painter.ts';
import { createRiver } from './river.ts';
import { createSky } from './sky.ts';
import { planTrees } from './tree-sites.ts';
import { paintTrees } from './trees.ts';

export interface Riverside {
  /** Belongs at the scene's origin, unturned: its shaders take positions as scene coordinates. */
  readonly root: Object3D;
  /** `time` is seconds of sky time. */
  update(wind: Wind, time: number): void;
  dispose(): void;
}

/** The festival's ground on a late summer afternoon. The sun stands still, so all light is painted once. */
export function createRiverside(): Riverside {
  const grain = createGrain();
  const sites = planTrees();

  // One mesh a bank, so that the bank behind the watcher can be culled.
  const farTrees = createPainted('far trees', paintTrees(sites.filter(({ z }) => z < -40)));
  const nearTrees = createPainted('near trees', paintTrees(sites.filter(({ z }) => z >= -40)));
  const props = createPainted('props', paintProps());
  const ground = createGround(grain, sites);
  const hills = createHills(grain);
  const grass = createGrass();
  const banners = createBanners();
  const reflected = [farTrees, nearTrees, props, grass.mesh, ground, hills].map(({ geometry }) => geometry);
  const river = createRiver(grain, reflected);

  const occluders = [farTrees, nearTrees, props, ground, banners.mesh];
  for (const occluder of occluders) occluder.layers.enable(OCCLUDER_LAYER);

  const root = new Group().add(...occluders, grass.mesh, river.mesh, hills, createSky(), createClouds());
  root.name = 'riverside';

  return {
    root,
    update(wind, time) {
      banners.update(wind, time);
      grass.update(wind, time);
      river.update(time);
    },
    dispose: () => disposeMeshes(root),
  };
}

function paintProps(): BufferGeometry {
  const painter = new Painter();
  paintLanterns(painter);
  paintBannerPoles(painter);
  paintMortars(painter);
  paintLandmarks(painter);
  return painter.toGeometry();
}

function createPainted(name: string, geometry: BufferGeometry): Mesh {
  const mesh = new Mesh(geometry, createPaintedMaterial());
  mesh.name = name;
  return mesh;
}
