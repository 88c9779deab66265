import { DataTexture, LinearFilter, RGBAFormat, RedFormat, Vector3 } from 'three';
import { vec3 } from '../../../shared/math/vector.ts';
import { type Wind, driftAt } from '../../../shared/wind/wind.ts';
import { MIRROR_TEXELS, SHADOW_SPAN, SHADOW_TEXELS } from '../../smoke/output/maps.ts';
import type { SmokeUpdate } from '../../smoke/output/pages.ts';

const drift = vec3();

/** The smoke's shadow and its reflection, for scene/smoke-on-land.glsl. The smoke's worker paints both. */
export class SmokeOnLand {
  readonly uniforms = {
    smokeShadow: { value: blank(SHADOW_TEXELS, 1) },
    smokeShadowPlace: { value: new Vector3(0, 0, SHADOW_SPAN) },
    smokeMirror: { value: blank(MIRROR_TEXELS, 4) },
  };
  /** Of the shadow, in the drifting frame. */
  readonly #corner = vec3();

  /** Gives the bytes that are to be uploaded. */
  show({ shadow, mirror }: SmokeUpdate): number {
    if (shadow) {
      this.#corner.x = shadow.x;
      this.#corner.z = shadow.z;
    }
    return (
      replace(this.uniforms.smokeShadow.value, shadow?.bytes) +
      replace(this.uniforms.smokeMirror.value, mirror?.bytes)
    );
  }

  update(wind: Wind, time: number): void {
    driftAt(drift, wind, time);
    this.uniforms.smokeShadowPlace.value.setX(this.#corner.x + drift.x).setY(this.#corner.z + drift.z);
  }
}

function blank(texels: number, channels: 1 | 4): DataTexture {
  const format = channels === 1 ? RedFormat : RGBAFormat;
  const texture = new DataTexture(new Uint8Array(texels * texels * channels), texels, texels, format);
  texture.minFilter = texture.magFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

function replace(texture: DataTexture, bytes: Uint8Array | undefined): number {
  if (!bytes) return 0;
  texture.image.data = bytes;
  texture.needsUpdate = true;
  return bytes.length;
}
