import { AdditiveBlending, HalfFloatType, ShaderMaterial, type WebGLRenderer } from 'three';
import fragmentShader from '../../../shaders/bench/count.frag.glsl?raw';
import type { SmokeRenderer } from '../../render/slices/smoke-renderer.ts';

/** The slice fragments that `draw` rasterises, with none spared by the depth test. */
export function countFragments(renderer: WebGLRenderer, smoke: SmokeRenderer, draw: () => void): number {
  const {
    target,
    slices: { mesh },
  } = smoke;
  if (target.texture.type !== HalfFloatType)
    throw new Error('Counting fragments needs EXT_color_buffer_float.');

  const usual = mesh.material;
  const { vertexShader, glslVersion, defines, uniforms, premultipliedAlpha, transparent } = usual;
  const kept = { vertexShader, glslVersion, defines, uniforms, premultipliedAlpha, transparent };
  const counting = new ShaderMaterial({
    ...kept,
    fragmentShader,
    blending: AdditiveBlending,
    depthTest: false,
  });
  mesh.material = counting;
  draw();
  mesh.material = usual;
  counting.dispose();

  const gl = renderer.getContext();
  const pixels = new Float32Array(4 * target.width * target.height);
  renderer.setRenderTarget(target);
  gl.readPixels(0, 0, target.width, target.height, gl.RGBA, gl.FLOAT, pixels);
  renderer.setRenderTarget(null);
  return pixels.reduce((sum, value) => sum + value, 0);
}
