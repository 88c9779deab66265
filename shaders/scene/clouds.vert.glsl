varying vec2 vUv;
varying float vRise;
varying float vBacklight;

void main() {
  vec3 direction = normalize(position);
  vUv = uv;
  vRise = direction.y;
  vBacklight = max(0.0, dot(direction, SUN));
  gl_Position = atInfinity(projectionMatrix, viewMatrix, position);
}
