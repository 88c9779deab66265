import type { WebGLRenderer } from 'three';
import type { TierName } from '../smoke/tiers.ts';
import type { GpuKind } from '../smoke/worker/smoke-service.ts';

/** The tier to try first, and the highest to rise to unasked. */
export function tierRange(renderer: WebGLRenderer, gpu: GpuKind): [TierName, TierName] {
  if (gpu === 'software' || drawsInSoftware(renderer)) return ['minimal', 'phone'];
  if (/OculusBrowser|PicoBrowser|Mobile VR/.test(navigator.userAgent)) return ['headset', 'headset'];
  if (matchMedia('(pointer: coarse)').matches) return ['phone', 'headset'];
  return ['desktop', 'desktop'];
}

function drawsInSoftware(renderer: WebGLRenderer): boolean {
  const gl = renderer.getContext();
  const names = gl.getExtension('WEBGL_debug_renderer_info');
  return /SwiftShader|llvmpipe|Basic Render/.test(
    gl.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER),
  );
}
