varying vec3 vPaper;
varying float vFacing;
varying float vAcross;

const vec3 SKYLIGHT = vec3(0.76, 0.79, 0.89);
const vec3 THROUGH_PAPER = vec3(1.08, 1.0, 0.86);

void main() {
  float facing = gl_FrontFacing ? vFacing : -vFacing;
  vec3 light = mix(SKYLIGHT, vec3(1.0), smoothstep(0.0, 0.6, facing));
  float glow = smoothstep(0.0, 0.8, -facing);
  light = mix(light, THROUGH_PAPER, gl_FrontFacing ? 0.35 * glow : glow);

  // The paper is doubled at the seams.
  float seam = smoothstep(0.42, 0.5, abs(vAcross - 0.5));
  gl_FragColor = vec4(vPaper * light * (1.0 - 0.12 * seam), 1.0);
}
