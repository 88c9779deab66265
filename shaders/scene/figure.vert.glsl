// What is painted on this piece.
attribute float finish;

varying vec3 vColor;
varying vec3 vLight;
varying vec3 vDye;
varying vec3 vPlace;
varying vec3 vNormal;
varying float vFinish;

void main() {
  vec3 facing = normalize(mat3(instanceMatrix) * normal);
  // Light from the bright ground and sky keeps a face that is turned from the sun readable.
  vLight = mix(sunlight(dot(facing, SUN)), vec3(1.0, 0.95, 0.9), 0.3 + 0.12 * facing.y) * GLOW;
  vColor = color;
  vDye = instanceColor;
  vPlace = position;
  vNormal = normal;
  vFinish = finish;
  gl_Position = projectionMatrix * (viewMatrix * (instanceMatrix * vec4(position, 1.0)));
}
