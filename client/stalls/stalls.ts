import { type Camera, Group, Matrix4, type Mesh, Plane, Ray, type Scene, Vector2, Vector3 } from 'three';
import { createStore } from 'zustand/vanilla';
import { STALL_NAMES, type StallName, isStall } from '../../shared/site/stalls.ts';
import { disposeMeshes } from '../render/scene/material.ts';
import { counterOf } from '../render/scene/stall-sites.ts';
import type { Exhibit, ExhibitHost, Grip } from './common/exhibit.ts';
import { createFixture, createStandIn } from './common/props.ts';

/** Each is fetched only when it is first wanted. */
const EXHIBITS: Readonly<Record<StallName, () => Promise<new (host: ExhibitHost) => Exhibit>>> = {
  steam: async () => (await import('./steam/exhibit.ts')).SteamExhibit,
  water: async () => (await import('./water/exhibit.ts')).WaterExhibit,
  ramune: async () => (await import('./ramune/exhibit.ts')).RamuneExhibit,
};

/** Metres from a counter at which a guest in VR who faces it has come to it, and at which they have left. */
const NEAR = 2.4;
const GONE = 3.2;

/** Seconds. A longer frame is a pause. */
const LONGEST_FRAME = 0.5;

export interface Visit {
  readonly name?: StallName;
  readonly exhibit?: Exhibit;
  readonly state: 'loading' | 'running' | 'failed';
}

const FACE = new Plane(new Vector3(0, 0, 1));
const [eye, forward, point, velocity] = Array.from({ length: 4 }, () => new Vector3());
const [ray, toStall, onFace] = [new Ray(), new Matrix4(), new Vector2()];

/** The three counters. The one that the guest is at runs, and the others are still props. */
export class Stalls {
  readonly root = new Group();
  readonly visit = createStore<Visit>(() => ({ state: 'loading' }));
  readonly #counters: Readonly<Record<string, { readonly root: Group; readonly standIn: Mesh }>>;

  constructor() {
    this.#counters = Object.fromEntries(
      STALL_NAMES.map((name) => {
        const [root, standIn] = [new Group(), createStandIn(name)];
        root.position.copy(counterOf(name));
        root.rotation.y = Math.PI;
        this.root.add(root.add(createFixture(name), standIn));
        return [name, { root, standIn }];
      }),
    );
  }

  /** On a flat screen the view says where the guest is. In a headset, with no `view`, their head does. */
  update(host: ExhibitHost, view: string | undefined, seconds: number, scene: Scene, camera: Camera): void {
    const wanted = view === undefined ? this.#stallBefore(camera) : isStall(view) ? view : undefined;
    if (wanted !== this.visit.getState().name) this.#goTo(wanted, host);

    const { name, exhibit, state } = this.visit.getState();
    if (!exhibit) return;
    exhibit.update(Math.min(seconds, LONGEST_FRAME), scene, camera);
    const { pictures, hasFailed } = exhibit.simulation;
    exhibit.root.visible = pictures > 0 && !hasFailed;
    this.#counters[name!].standIn.visible = !exhibit.root.visible;
    const now = hasFailed ? 'failed' : pictures > 0 ? 'running' : 'loading';
    if (now !== state) this.visit.setState({ state: now });
  }

  /** Takes hold of whatever a ray in the scene meets. `move` is to be given the ray as it then moves. */
  press(pointer: Ray): { move(pointer: Ray): void; release(): void } | undefined {
    const start = this.#meet(pointer);
    const grip: Grip | undefined = start && this.visit.getState().exhibit?.press(start.clone());
    if (!grip) return undefined;
    grip.move?.(start!);
    return {
      move: (moved) => {
        const to = this.#meet(moved);
        if (to) grip.move?.(to);
      },
      release: () => grip.release?.(),
    };
  }

  /** A fingertip, in the scene. */
  touch(tip: Vector3, speed: Vector3): void {
    const { exhibit, state } = this.visit.getState();
    if (state !== 'running') return;
    exhibit?.touch?.(
      point.copy(tip).applyMatrix4(this.#toStall()),
      velocity.set(-speed.x, speed.y, -speed.z),
    );
  }

  dispose(): void {
    this.#leave();
    disposeMeshes(this.root.removeFromParent());
  }

  #toStall(): Matrix4 {
    return toStall.copy(this.#counters[this.visit.getState().name!].root.matrixWorld).invert();
  }

  #meet(pointer: Ray): Vector2 | undefined {
    if (this.visit.getState().state !== 'running') return undefined;
    const met = ray.copy(pointer).applyMatrix4(this.#toStall()).intersectPlane(FACE, point);
    return met ? onFace.set(met.x, met.y) : undefined;
  }

  #stallBefore(camera: Camera): StallName | undefined {
    eye.setFromMatrixPosition(camera.matrixWorld);
    const metresTo = (name: StallName) => this.#counters[name].root.position.distanceTo(eye);
    const { name } = this.visit.getState();
    if (name && metresTo(name) < GONE) return name;
    const isFacing = forward.setFromMatrixColumn(camera.matrixWorld, 2).z < -0.3;
    return isFacing ? STALL_NAMES.find((other) => metresTo(other) < NEAR) : undefined;
  }

  #goTo(name: StallName | undefined, host: ExhibitHost): void {
    this.#leave();
    const visit = { name, state: 'loading' } as const;
    this.visit.setState(visit, true);
    if (!name) return;

    EXHIBITS[name]().then(
      (Kind) => {
        if (this.visit.getState() !== visit) return;
        const exhibit = new Kind(host);
        exhibit.root.visible = false;
        this.#counters[name].root.add(exhibit.root);
        this.visit.setState({ exhibit });
      },
      () => this.visit.getState() === visit && this.visit.setState({ state: 'failed' }),
    );
  }

  #leave(): void {
    const { name, exhibit } = this.visit.getState();
    exhibit?.root.removeFromParent();
    exhibit?.dispose();
    if (name) this.#counters[name].standIn.visible = true;
    this.visit.setState({ state: 'loading' }, true);
  }
}
