/** Texels along a side. */
export const MIRROR_TEXELS = 192;

/**
 * The smoke as the river shows it to one eye: the sky's half of a sphere in stereographic projection, with x across
 * and z up. RGBA, premultiplied.
 */
export interface Mirror {
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** Texels along a side, and metres. */
export const SHADOW_TEXELS = 256;

export const SHADOW_SPAN = 640;

/** The smoke's shadow, seen from above, with x across and z up. */
export interface GroundShadow {
  /** Its low corner, in the drifting frame. */
  readonly x: number;
  readonly z: number;
  /** Share of the sunlight that is lost, from 0 to 255. */
  readonly bytes: Uint8Array<ArrayBuffer>;
}
