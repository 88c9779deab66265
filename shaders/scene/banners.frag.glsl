uniform sampler2D noboriPrint;
uniform sampler2D widePrint;

varying vec2 vUv;
varying vec2 vPrints;
varying vec3 vDye;
varying vec3 vLight;

void main() {
  // It is printed on both sides, so that it reads whichever way the wind has turned it.
  vec2 at = vec2(gl_FrontFacing ? vUv.x : 1.0 - vUv.x, vUv.y);
  vec4 ink = vPrints.x * texture2D(noboriPrint, at) + vPrints.y * texture2D(widePrint, at);

  // Its edges fade over a pixel, since a frame drawn in software is not multisampled.
  vec2 pixelsIn = min(vUv, 1.0 - vUv) / (fwidth(vUv) + 1e-6);
  float cover = clamp(min(pixelsIn.x, pixelsIn.y), 0.0, 1.0);
  gl_FragColor = vec4(mix(vDye, ink.rgb, ink.a) * vLight, cover);
}
