// Whether the gore is dyed, and the share of the way across it.
attribute vec2 panel;

varying vec3 vPaper;
varying float vFacing;
varying float vAcross;

const vec3 WHITE_PAPER = vec3(1.0, 0.99, 0.96);

void main() {
  // Dividing by the squared scales makes this the inverse transpose.
  mat3 basis = mat3(instanceMatrix);
  vec3 squares = vec3(dot(basis[0], basis[0]), dot(basis[1], basis[1]), dot(basis[2], basis[2]));
  vFacing = dot(normalize(basis * (normal / squares)), SUN);

  vPaper = mix(WHITE_PAPER, instanceColor, panel.x);
  vAcross = panel.y;
  gl_Position = projectionMatrix * (viewMatrix * (instanceMatrix * vec4(position, 1.0)));
}
