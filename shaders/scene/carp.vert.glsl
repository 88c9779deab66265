// Where the vertex is in the unbent carp, and 1 on a fin.
attribute vec3 rest;
attribute float fin;

varying vec3 vDye;
varying vec3 vLight;
varying vec2 vSide;
varying float vFin;

void main() {
  // Paper lets the sun through, so its far side is not dark.
  float facing = dot(normalize(mat3(instanceMatrix) * normal), SUN);
  vLight = mix(sunlight(max(facing, -0.4 * facing)), vec3(1.0), 0.35);
  vDye = instanceColor;
  vSide = rest.xy;
  vFin = fin;
  gl_Position = projectionMatrix * (viewMatrix * (instanceMatrix * vec4(position, 1.0)));
}
