// The print of a carp streamer, thrown on from the side. Lengths are in those of the carp.
varying vec3 vDye;
varying vec3 vLight;
varying vec2 vSide;
varying float vFin;

const vec3 PAPER = vec3(1.0, 0.98, 0.93);
const vec3 INK = vec3(0.1, 0.1, 0.16);
const vec3 GOLD = vec3(1.0, 0.8, 0.25);
const float SCALE_SIZE = 0.062;

// 1 where `value` is below `edge`, blurred over one pixel.
float below(float value, float edge) {
  return clamp(0.5 + (edge - value) / max(fwidth(value), 1e-5), 0.0, 1.0);
}

// Overlapping discs in staggered columns. Gives the distance from the centre of the one on top, in radii.
float scaleRadius(vec2 place) {
  vec2 grid = place / SCALE_SIZE;
  float column = floor(grid.x * 1.6);
  vec2 front = vec2(grid.x - column / 1.6, fract(grid.y + 0.5 * column) - 0.5);
  vec2 behind = vec2(front.x - 1.0 / 1.6, fract(grid.y + 0.5 * column + 0.5) - 0.5);
  return (length(front) < 0.58 ? length(front) : length(behind)) / 0.58;
}

void main() {
  vec3 scales = mix(mix(PAPER, GOLD, 0.3), vDye, below(scaleRadius(vSide), 0.82));
  vec3 color = mix(scales, PAPER, below(vSide.y, -0.085));

  float rays = abs(fract(5.0 * vSide.y / (vSide.x - 0.62)) - 0.5);
  vec3 tail = mix(vDye, PAPER, 0.85 * below(rays, 0.13));
  color = mix(tail, color, below(vSide.x, 0.78));
  color = mix(color, vDye, vFin);

  float gill = length(vSide - vec2(0.02, 0.0));
  color = mix(color, PAPER, below(gill, 0.2) * (1.0 - vFin));
  color = mix(color, vDye, below(gill, 0.183));
  color = mix(color, GOLD, below(vSide.x, 0.018));

  float eye = length(vSide - vec2(0.1, 0.025));
  color = mix(color, PAPER, below(eye, 0.046));
  color = mix(color, GOLD, below(eye, 0.033));
  color = mix(color, INK, below(eye, 0.024));
  gl_FragColor = vec4(color * vLight, 1.0);
}
