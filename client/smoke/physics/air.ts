/** How the air of one batch of grids behaves. The symbols are those of Yabana 2022, chapter 4. */
export interface Air {
  /** β: upward acceleration for each kelvin above ambient, in m/s². */
  readonly buoyancy: number;
  /** Downward acceleration for each unit of smoke density, in m/s². */
  readonly smokeWeight: number;
  /** ν, in m²/s. */
  readonly viscosity: number;
  /** a, in m²/s. */
  readonly heatDiffusivity: number;
  /** Heat lost by radiation and mixing, as a share a second. */
  readonly cooling: number;
  /** Share a second by which the smoke's weight fades. */
  readonly smokeFading: number;
  /** Jacobi sweeps of the implicit diffusion. One converges while ν·dt/h² is as small as in air. */
  readonly diffusionSweeps: number;
}

/** Viscosity and diffusivity stand for eddies smaller than a cell, so they are far above the molecular ones. */
export const FESTIVAL_AIR: Air = {
  buoyancy: 9.81 / 300,
  smokeWeight: 0.04,
  viscosity: 0.002,
  heatDiffusivity: 0.003,
  cooling: 0.9,
  smokeFading: 0.3,
  diffusionSweeps: 1,
};
