import { type Camera, Group, Mesh, type Object3D, type WebGLRenderer } from 'three';
import type { Wind } from '../../../shared/wind/wind.ts';
import { paintBalloon } from './balloon.ts';
import type { BannerPrints } from './banner-print.ts';
import { createBanners, paintBannerPoles } from './banners.ts';
import { paintBoat } from './boat.ts';
import { createClouds } from './clouds.ts';
import { createGrain } from './grain.ts';
import { createGrass } from './grass.ts';
import { createGround } from './ground.ts';
import { paintHamlets } from './hamlets.ts';
import { createHills } from './hills.ts';
import { paintLandmarks } from './landmarks.ts';
import { paintLanterns } from './lanterns.ts';
import { OCCLUDER_LAYER } from './layers.ts';
import { createPaintedMaterial, disposeMeshes } from './material.ts';
import { paintMortars } from './mortars.ts';
import { type Paint, paintOf, repaint } from './paint.ts';
import { Painter, showDetail } from './painter.ts';
import { createRiver } from './river.ts';
import { createSky } from './sky.ts';
import { SmokeOnLand } from './smoke-on-land.ts';
import { STALL } from './stall-sites.ts';
import { STALLS, paintStalls } from './stalls.ts';
import { planTrees } from './tree-sites.ts';
import { createTrees } from './trees.ts';

export interface Riverside {
  /** Belongs at the scene's origin, unturned: its shaders take positions as scene coordinates. */
  readonly root: Object3D;
  /** The part of it that a kept picture can stand in for: all but the river and the banners. */
  readonly still: Object3D;
  readonly smoke: SmokeOnLand;
  /** `time` is seconds of sky time. In a `calm` scene the banners turn with the wind, but nothing flutters or flows. */
  update(wind: Wind, time: number, calm?: boolean): void;
  /** With none, the banners say only "daytime fireworks". */
  showPrints(prints: BannerPrints | undefined): void;
  /** Call when the WebGL context is lost: a later change of prints would free them in the wrong one. */
  freePrints(): void;
  /** The share of the grass blades, and of the distant trees' leaves, that is drawn. */
  showDetail(share: number): void;
  /** Draws `still` in all its detail, for a `Backdrop`. */
  renderStill(renderer: WebGLRenderer, camera: Camera): void;
  /** Its light, for another riverside to take. */
  paint(): Paint;
  repaint(paint: Paint): void;
  dispose(): void;
}

/** The festival's ground on a late summer afternoon. The sun seldom moves, so its light is painted in. */
export function createRiverside(): Riverside {
  const grain = createGrain();
  const sites = planTrees();
  const smoke = new SmokeOnLand();

  const trees = createTrees(grain, sites);
  const props = createProps();
  const ground = createGround(
    grain,
    [...sites, ...STALLS.map(({ x }) => ({ x, z: STALL.z, height: 1.7 * STALL.eaves }))],
    smoke,
  );
  const hills = createHills(grain);
  const grass = createGrass();
  const banners = createBanners();
  const reflected = [...trees, props, grass.mesh, ground, hills].map(({ geometry }) => geometry);
  const river = createRiver(grain, reflected, smoke);

  const occluders = [...trees, props, ground, banners.mesh];
  for (const occluder of occluders) occluder.layers.enable(OCCLUDER_LAYER);

  const still = new Group().add(...trees, props, ground, grass.mesh, hills, createSky(), createClouds());
  const root = new Group().add(still, banners.mesh, river.mesh);
  root.name = 'riverside';

  let detail = 1;
  function drawShare(share: number): void {
    for (const { geometry } of trees) showDetail(geometry, share);
    showDetail(grass.mesh.geometry, share);
  }

  return {
    root,
    still,
    smoke,
    showPrints: banners.showPrints,
    freePrints: banners.freePrints,
    showDetail(share) {
      if (share !== detail) drawShare((detail = share));
    },
    renderStill(renderer, camera) {
      const { isKept } = ground.material.uniforms;
      still.visible = isKept.value = true;
      drawShare(1);
      renderer.render(still, camera);
      drawShare(detail);
      isKept.value = false;
    },
    update(wind, time, calm = false) {
      const beat = calm ? 0 : time;
      banners.update(wind, time, beat);
      grass.update(wind, beat);
      river.update(beat);
      smoke.update(wind, time);
    },
    paint: () => paintOf(root),
    repaint: (paint) => repaint(root, paint),
    dispose: () => disposeMeshes(root),
  };
}

function createProps(): Mesh {
  const painter = new Painter();
  paintLanterns(painter);
  paintBannerPoles(painter);
  paintMortars(painter);
  paintLandmarks(painter);
  paintHamlets(painter);
  paintStalls(painter);
  paintBoat(painter);
  paintBalloon(painter);

  const props = new Mesh(painter.toGeometry(), createPaintedMaterial());
  props.name = 'props';
  return props;
}
