// Metres a second.
uniform vec3 wind;
// Radians, in [0, 2π), so only whole multiples of it move without a jump.
uniform float phase;

// Metres above the ground.
attribute float give;

varying vec3 vColor;

void main() {
  float wave = sin(4.0 * phase - 0.7 * position.x + 0.4 * position.z);
  float shiver = sin(11.0 * phase + 3.1 * position.x + 2.3 * position.z);
  vec2 lean = wind.xz / (length(wind.xz) + 3.0) * (0.3 + 0.16 * wave + 0.05 * shiver);

  vec3 bent = position;
  bent.xz += lean * give * min(1.0, 0.5 + 0.4 * give);

  vColor = color;
  gl_Position = projectionMatrix * (viewMatrix * vec4(bent, 1.0));
}
