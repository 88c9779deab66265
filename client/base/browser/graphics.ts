export interface Graphics {
  /** As the driver names itself. */
  readonly name: string;
  readonly isSoftware: boolean;
}

/** Undefined with no WebGL 2. A browser allows a page only a few contexts, so the one that is tried is given back. */
export function probeGraphics(): Graphics | undefined {
  const gl = document.createElement('canvas').getContext('webgl2');
  if (!gl) return undefined;
  const names = gl.getExtension('WEBGL_debug_renderer_info');
  const name: string = gl.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER) ?? '';
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return { name, isSoftware: /SwiftShader|llvmpipe|Basic Render|Software/i.test(name) };
}
