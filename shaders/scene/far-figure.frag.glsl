// Metres across from the figure's middle, and up from its feet.
varying vec2 vBody;
varying vec3 vDye;
// 1 where it is seen from the river, and so from the front.
varying float vFacing;
varying float vArms;

const vec3 HAIR = vec3(0.17, 0.13, 0.15);
const vec3 SKIN = vec3(0.98, 0.82, 0.69);
const vec3 OBI = vec3(0.98, 0.9, 0.66);

// Signed distance to a stroke of this radius.
float stroke(vec2 at, vec2 from, vec2 to, float radius) {
  vec2 along = to - from;
  return length(at - from - along * clamp(dot(at - from, along) / dot(along, along), 0.0, 1.0)) - radius;
}

void main() {
  vec2 at = vec2(abs(vBody.x), vBody.y);
  vec2 hand = mix(vec2(0.26, 0.86), vec2(0.33, 1.78), vArms);
  float head = distance(at, vec2(0.0, 1.58)) - 0.15;
  float robe = max(stroke(at, vec2(0.0), vec2(0.0, 1.24), 0.185), 0.04 - at.y);
  float sleeve = stroke(at, vec2(0.16, 1.3), mix(vec2(0.16, 1.3), hand, 0.8), 0.075);
  float skin = distance(at, hand) - 0.045;

  float outline = min(min(head, robe), min(sleeve, skin));
  float cover = clamp(0.5 - outline / fwidth(vBody.y), 0.0, 1.0);
  if (cover < 0.3) discard;

  vec3 color = vDye;
  if (robe < 0.0 && abs(at.y - 0.98) < 0.07) color = OBI;
  if (skin < min(sleeve, robe)) color = SKIN;
  if (head < min(0.01, robe + 0.03)) color = vFacing > 0.2 && at.y < 1.62 && at.x < 0.11 ? SKIN : HAIR;
  if (color == SKIN && distance(at, vec2(0.05, 1.56)) < 0.016) color = HAIR;

  // Rounder toward its edges, and lit from behind.
  float edge = 1.0 - 0.2 * smoothstep(-0.1, 0.0, outline);
  vec3 light = mix(sunlight(-vFacing * SUN.z), vec3(1.0, 0.95, 0.9), 0.5);
  gl_FragColor = vec4(color * edge * light * GLOW, cover);
}
