import { GRAVITY } from '../../../shared/flight/physics.ts';
import { clamp } from '../../../shared/math/scalar.ts';
import { type Vec3, vec3 } from '../../../shared/math/vector.ts';
import { FreeSurface } from './free-surface.ts';
import { Lattice } from './lattice.ts';
import { MARGIN, PER_CELL, Particles } from './particles.ts';
import { Spreading } from './spreading.ts';

export interface FlipSettings {
  readonly cells: Vec3;
  /** Metres. */
  readonly cellSize: number;
  /** Cells of water in the low corner, to begin with. */
  readonly block: Vec3;
  /** Of the correction of positions, in cells. */
  readonly radius: number;
  /** Share of the error in the particles' density that each step moves out. At 0 it is the paper's method. */
  readonly evening: number;
}

/** What can change from step to step. Lengths are in cells. */
export interface FlipControls {
  /** α of eq. 2.16: 1 is FLIP, 0 is PIC. */
  readonly flipShare: number;
  /** γ of eq. 2.19, per second. */
  readonly gamma: number;
  /** Radians by which the tank is tipped, anticlockwise as seen from +z. */
  readonly tilt?: number;
  /** A wall across the tank at a whole `x`, from `lift` upward. */
  readonly gate?: { readonly x: number; readonly lift: number };
  /** An upright rod from `tip` upward, which takes the water around it along. */
  readonly rod?: { readonly tip: Vec3; readonly velocity: Vec3; readonly radius: number };
}

/** Cells that any cell may gain or lose in a step, once the pressure is solved. */
const TOLERANCE = 1e-4;

/** Cells a second. Water that is squeezed under the gate would otherwise outrun the grid. */
const FASTEST = 120;

const AXES = ['x', 'y', 'z'] as const;

/** Water with a free surface: particles carry it, and a staggered grid keeps it incompressible (Sunouchi 2023). */
export class Flip {
  readonly settings: FlipSettings;
  readonly particles: Particles;

  readonly #lattice: Lattice;
  readonly #surface: FreeSurface;
  readonly #spreading: Spreading;
  /** By axis, on the faces: now, as it came from the particles, and the displacement that evens them out. */
  readonly #velocity: readonly Float32Array[];
  readonly #before: readonly Float32Array[];
  readonly #shift: readonly Float32Array[];
  readonly #mass: Float32Array;
  readonly #moves: Float32Array;

  constructor(settings: FlipSettings) {
    const lattice = (this.#lattice = new Lattice(settings.cells));
    const byAxis = () => AXES.map(() => new Float32Array(lattice.size));
    this.settings = settings;
    this.particles = new Particles(settings.block);
    this.#surface = new FreeSurface(lattice);
    this.#spreading = new Spreading(settings.cells, this.particles.count, settings.radius);
    [this.#velocity, this.#before, this.#shift] = [byAxis(), byAxis(), byAxis()];
    this.#mass = new Float32Array(lattice.size);
    this.#moves = new Float32Array(3 * this.particles.count);
  }

  step(dt: number, controls: FlipControls): void {
    const { tilt = 0, gate, rod } = controls;
    const fall = (GRAVITY * dt) / this.settings.cellSize;
    const gravity = vec3(-fall * Math.sin(tilt), -fall * Math.cos(tilt), 0);

    this.#spreading.sort(this.particles);
    this.#lattice.gate = gate;
    if (gate) this.#placeGate(gate);
    this.#surface.survey(this.particles);
    AXES.forEach((name, axis) => this.#toGrid(axis, gravity[name]));
    if (rod) this.#stir(rod);
    this.#project(dt);
    this.#even();

    this.#toParticles(dt, controls.flipShare);
    this.#spreading.push(this.particles, this.#moves, controls.gamma * dt);
    this.#move(gate);
  }

  #placeGate({ x, lift }: NonNullable<FlipControls['gate']>): void {
    const { cells } = this.settings;
    for (let z = 0; z < cells.z; z++)
      for (let y = 0; y < cells.y; y++)
        this.#surface.open[0][this.#lattice.indexOf(x, y, z)] = Number(y + 0.5 < lift);
  }

  /** Eq. 2.15, then gravity and the walls. */
  #toGrid(axis: number, fall: number): void {
    const { positions, velocities, count } = this.particles;
    const [lattice, mass, open] = [this.#lattice, this.#mass.fill(0), this.#surface.open[axis]];
    const [before, velocity] = [this.#before[axis].fill(0), this.#velocity[axis]];
    for (let at = 0; at < 3 * count; at += 3) {
      lattice.locate(positions, at, axis);
      lattice.add(mass, 1);
      lattice.add(before, velocities[at + axis]);
    }
    lattice.fold(mass, axis);
    lattice.fold(before, axis);

    for (let index = 0; index < lattice.size; index++) {
      before[index] = mass[index] > 0 ? before[index] / mass[index] : 0;
      velocity[index] = open[index] * (before[index] + fall);
    }
    lattice.extend(before, axis);
  }

  #stir({ tip, velocity, radius }: NonNullable<FlipControls['rod']>): void {
    const { cells } = this.settings;
    for (let z = 0; z < cells.z; z++) {
      for (let x = 0; x < cells.x; x++) {
        const share = clamp(radius + 0.5 - Math.hypot(x + 0.5 - tip.x, z + 0.5 - tip.z), 0, 1);
        if (share === 0) continue;
        for (let y = Math.max(0, Math.round(tip.y)); y < cells.y; y++) {
          const index = this.#lattice.indexOf(x, y, z);
          for (const axis of [0, 2]) {
            const faces = this.#velocity[axis];
            faces[index] += share * this.#surface.open[axis][index] * (velocity[AXES[axis]] - faces[index]);
          }
        }
      }
    }
  }

  #project(dt: number): void {
    const { wet, source, count } = this.#surface;
    const [u, v, w] = this.#velocity;
    const [, up, deep] = this.#lattice.strides;
    for (let cell = 0; cell < count; cell++) {
      const index = wet[cell];
      source[cell] = u[index] - u[index + 1] + v[index] - v[index + up] + w[index] - w[index + deep];
    }
    this.#surface.project(this.#velocity, TOLERANCE / dt);
    this.#velocity.forEach((faces, axis) => this.#lattice.extend(faces, axis));
  }

  /**
   * A flow with no divergence still lets particles bunch and thin out, and so the volume drift. The same equation
   * gives the displacement that brings their density back (Kugelstadt, Longva, Thuerey and Bender 2019).
   */
  #even(): void {
    if (this.settings.evening === 0) return;
    const { positions, count } = this.particles;
    const [lattice, surface, mass] = [this.#lattice, this.#surface, this.#mass.fill(0)];
    for (let at = 0; at < 3 * count; at += 3) {
      lattice.locate(positions, at, -1);
      lattice.add(mass, 1 / PER_CELL);
    }
    lattice.fold(mass);

    for (let cell = 0; cell < surface.count; cell++) {
      const excess = clamp(mass[surface.wet[cell]] - 1, -0.5, 0.5);
      // A cell at the surface is rightly only partly full.
      surface.source[cell] =
        excess < 0 && surface.touchesAir(surface.wet[cell]) ? 0 : this.settings.evening * excess;
    }
    for (const faces of this.#shift) faces.fill(0);
    surface.project(this.#shift, 50 * TOLERANCE);
    this.#shift.forEach((faces, axis) => lattice.extend(faces, axis));
  }

  /** Eq. 2.16. The particles move with the grid's flow, and keep their own for the next step. */
  #toParticles(dt: number, flipShare: number): void {
    const { positions, velocities, count } = this.particles;
    const [lattice, moves] = [this.#lattice, this.#moves];
    for (let axis = 0; axis < 3; axis++) {
      const [velocity, before, shift] = [this.#velocity[axis], this.#before[axis], this.#shift[axis]];
      for (let at = 0; at < 3 * count; at += 3) {
        lattice.locate(positions, at, axis);
        const pic = lattice.read(velocity);
        velocities[at + axis] = clamp(
          pic + flipShare * (velocities[at + axis] - lattice.read(before)),
          -FASTEST,
          FASTEST,
        );
        moves[at + axis] = pic * dt + lattice.read(shift);
      }
    }
  }

  /** Eq. 3.2: what has left the tank, or crossed the gate, is put back. */
  #move(gate: FlipControls['gate']): void {
    const { positions, velocities, count } = this.particles;
    const { cells } = this.settings;
    const moves = this.#moves;
    for (let at = 0; at < 3 * count; at += 3) {
      const isBarred = gate !== undefined && positions[at + 1] > Math.ceil(gate.lift - 0.5);
      const low = isBarred && positions[at] > gate.x ? gate.x : 0;
      const high = isBarred && positions[at] < gate.x ? gate.x : cells.x;
      positions[at] = clamp(positions[at] + moves[at], low + MARGIN, high - MARGIN);
      if (positions[at + 1] + moves[at + 1] > cells.y) velocities[at + 1] = 0;
      positions[at + 1] = clamp(positions[at + 1] + moves[at + 1], MARGIN, cells.y - MARGIN);
      positions[at + 2] = clamp(positions[at + 2] + moves[at + 2], MARGIN, cells.z - MARGIN);
    }
  }
}
