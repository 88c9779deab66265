varying vec3 vColor;
varying vec3 vLight;
varying vec3 vDye;
// Where on its part, and which way that faces, before the part is posed.
varying vec3 vPlace;
varying vec3 vNormal;
varying float vFinish;

const vec3 HAIR = vec3(0.17, 0.13, 0.16);
const vec3 PAPER = vec3(1.0, 0.97, 0.92);

// Blossoms to the metre.
const float PRINT_SCALE = 8.5;

// 1 where a signed distance is below zero.
float inside(float gap) {
  return clamp(0.5 - gap / (fwidth(gap) + 1e-6), 0.0, 1.0);
}

// Five-petalled blossoms in staggered rows, printed on whichever side of a box the cloth faces.
vec3 cloth() {
  vec3 facing = abs(vNormal);
  vec2 at = facing.x > max(facing.y, facing.z) ? vPlace.zy : facing.y > facing.z ? vPlace.xz : vPlace.xy;
  at *= PRINT_SCALE;
  at.x += 0.5 * floor(at.y);
  vec2 offset = fract(at) - 0.5;
  float rim = 0.2 + 0.06 * cos(5.0 * atan(offset.y, offset.x) + 2.4 * floor(at.x) + floor(at.y));
  float radius = length(offset);
  float blur = 0.6 * PRINT_SCALE * length(fwidth(vPlace)) + 0.004;
  float blossom = (1.0 - smoothstep(-blur, blur, radius - rim)) * smoothstep(-blur, blur, radius - 0.05);

  vec3 ink = dot(vDye, vec3(0.3, 0.5, 0.2)) > 0.85 ? vec3(0.25, 0.36, 0.68) : PAPER;
  return mix(vDye, ink, 0.8 * blossom);
}

// The left lapel lies over the right, and runs down to the sash.
vec3 robe(vec3 dyed) {
  float neckline = vPlace.y - 1.345 - 1.7 * abs(vPlace.x);
  float lapel = abs(vPlace.y - 1.31 + 1.7 * vPlace.x) - 0.035;
  float front = step(vPlace.z, 0.02) * step(1.05, vPlace.y);
  vec3 color = mix(dyed, PAPER, front * max(inside(lapel), inside(-neckline - 0.07)));
  return mix(color, vec3(0.96, 0.78, 0.66), front * inside(-neckline));
}

float oval(vec2 at, vec2 center, vec2 radii) {
  return length((at - center) / radii) - 1.0;
}

vec3 face() {
  vec3 way = normalize(vPlace);
  vec2 at = vec2(abs(way.x), way.y);
  vec3 color = vColor;
  color = mix(color, vec3(0.98, 0.58, 0.55),
              0.7 * smoothstep(0.0, 1.0, -oval(at, vec2(0.55, -0.3), vec2(0.24, 0.17))));
  color = mix(color, HAIR, inside(oval(at, vec2(0.34, -0.05), vec2(0.07, 0.115))));
  color = mix(color, PAPER, inside(oval(at, vec2(0.32, 0.0), vec2(0.022, 0.03))));
  float smile = inside(oval(at, vec2(0.0, -0.3), vec2(0.15, 0.15))) *
                inside(-oval(at, vec2(0.0, -0.2), vec2(0.24, 0.18)));
  color = mix(color, vec3(0.78, 0.25, 0.22), smile);

  // A parted fringe in front, and hair down to the nape behind.
  float fringe = 0.42 - 0.35 * abs(way.x - 0.2) - 0.04 * abs(sin(13.0 * way.x));
  float line = mix(fringe, -0.7, smoothstep(-0.55, 0.05, way.z));
  vec3 hair = HAIR + 0.1 * (1.0 - smoothstep(0.0, 0.2, abs(way.y - 0.62)));
  return mix(color, hair, inside(line - way.y));
}

// The finishes are numbered in `figure-parts.ts`.
void main() {
  vec3 color = vColor;
  if (vFinish > 2.5)
    color = face();
  else if (vFinish > 1.5)
    color = robe(cloth());
  else if (vFinish > 0.5)
    color = cloth();
  gl_FragColor = vec4(color * vLight, 1.0);
}
