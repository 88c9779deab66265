uniform float slots;
uniform float aspect;

varying vec2 vTexel;
varying float vOpacity;

// Share of the view's height, within these bounds in radians.
const float SHARE = 0.036;
const vec2 ANGLES = vec2(0.008, 0.045);

// An instance's matrix holds its place, on its diagonal the slot, opacity and scale, and below the slot its
// clearance and the share of the slot's width that it fills.
void main() {
  vec3 center = (viewMatrix * instanceMatrix[3]).xyz;
  float height =
      -center.z * instanceMatrix[2].z * clamp(2.0 * SHARE / projectionMatrix[1][1], ANGLES.x, ANGLES.y);

  // It stays level with the horizon when a head is tilted.
  vec2 up = normalize(viewMatrix[1].xy + vec2(0.0, 1e-4));
  vec2 offset = vec2(up.y, -up.x) * position.x * instanceMatrix[0].z * aspect + up * (position.y + 0.7);
  center.xy += height * offset + instanceMatrix[0].y * up;

  vTexel = vec2(0.5 + position.x * instanceMatrix[0].z, (instanceMatrix[0].x + 1.0 - uv.y) / slots);
  vOpacity = instanceMatrix[1].y;
  gl_Position = projectionMatrix * vec4(center, 1.0);
}
