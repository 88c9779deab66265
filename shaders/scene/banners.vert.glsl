// How much of the nobori's print it shows, and how much of the wide one. A post has neither.
attribute vec2 prints;

varying vec2 vUv;
varying vec2 vPrints;
varying vec3 vDye;
varying vec3 vLight;

void main() {
  vUv = uv;
  vPrints = prints;
  vDye = color;
  // Thin cloth is as bright from behind as from the front.
  vLight = sunlight(0.85 * abs(dot(normal, SUN)));
  gl_Position = projectionMatrix * (viewMatrix * vec4(position, 1.0));
}
