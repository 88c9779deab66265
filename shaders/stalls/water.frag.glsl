// All that is inside the tank, traced from its glass front or its open top. Lengths are in cells of the flow.

uniform mediump sampler3D density;
// Of the density's texture: what takes a place to it.
uniform vec3 toTexture;
uniform vec3 textureOffset;
uniform vec3 cells;
uniform float threshold;
// The gate's x and the height of its foot; the rod's tip and radius.
uniform vec2 gate;
uniform vec4 rod;

varying vec3 vPlace;
varying vec3 vEye;

const float REFRACTION = 1.33;
const float STRIDE = 0.45;
const int MOST_STRIDES = 48;
const float GATE_THICKNESS = 0.32;

// For each cell of the way: what water takes out of the light, and the colour that it puts in.
const vec3 ABSORPTION = vec3(0.135, 0.035, 0.016);
const vec3 DEEP = vec3(0.05, 0.5, 0.72);

const vec3 TO_LAMP = vec3(-0.33, 0.8, 0.5);

// Above zero in the water.
float wetness(vec3 place) {
  return textureLod(density, place * toTexture + textureOffset, 0.0).r - threshold;
}

// Out of the water. The differences are wide, so that single particles do not show.
vec3 normalAt(vec3 place) {
  vec2 reach = vec2(0.7, 0.0);
  vec3 below = vec3(wetness(place - reach.xyy), wetness(place - reach.yxy), wetness(place - reach.yyx));
  vec3 above = vec3(wetness(place + reach.xyy), wetness(place + reach.yxy), wetness(place + reach.yyx));
  return normalize(below - above + vec3(0.0, 1e-5, 0.0));
}

// What is beyond the tank: a striped awning above, and the bright bank in front.
vec3 outdoors(vec3 way) {
  vec3 awning =
      mix(vec3(0.45, 0.75, 0.95), vec3(1.0), smoothstep(-0.2, 0.2, sin(9.0 * way.x / (abs(way.y) + 0.4))));
  return mix(vec3(0.62, 0.8, 0.86), awning, smoothstep(0.1, 0.5, way.y));
}

vec3 tiles(vec2 at) {
  vec2 within = abs(fract(at / 2.0) - 0.5);
  float grout = smoothstep(0.44, 0.48, max(within.x, within.y));
  float isBlue = mod(floor(at.x / 2.0) + floor(at.y / 2.0), 2.0);
  return mix(mix(vec3(0.98, 0.97, 0.93), vec3(0.86, 0.92, 0.95), isBlue), vec3(0.55, 0.63, 0.72), grout);
}

// The colour of the first solid along a ray, and the way to it. The way is negative for all but the tiles:
// seen through air alone, the rest is left to its own meshes.
vec4 solidAlong(vec3 from, vec3 way) {
  vec3 walls = (step(0.0, way) * cells - from) / way;
  float far = min(walls.x, min(walls.y, walls.z));
  vec3 place = from + far * way;
  vec3 color = far == walls.x   ? 0.84 * tiles(place.zy)
               : far == walls.y ? tiles(place.xz)
                                : 0.93 * tiles(place.xy);
  bool isTile = !(far == walls.y && way.y > 0.0) && !(far == walls.z && way.z > 0.0);
  color = isTile ? color : outdoors(way);

  vec2 sides = (gate.x + vec2(-GATE_THICKNESS, GATE_THICKNESS) - from.x) / way.x;
  float toGate = max(0.0, min(sides.x, sides.y));
  if (max(sides.x, sides.y) > 0.0 && toGate < far && from.y + toGate * way.y > gate.y) {
    far = toGate;
    color = vec3(0.81, 0.23, 0.12) * (toGate > 0.0 ? 0.8 : 1.0);
    isTile = false;
  }

  vec2 offset = from.xz - rod.xz;
  float middle = -dot(offset, way.xz) / dot(way.xz, way.xz);
  float clearance = rod.w * rod.w - dot(offset + middle * way.xz, offset + middle * way.xz);
  float toRod = middle - sqrt(max(0.0, clearance) / dot(way.xz, way.xz));
  if (clearance > 0.0 && middle > 0.0 && toRod < far && from.y + toRod * way.y > rod.y) {
    far = max(0.0, toRod);
    color = vec3(0.85, 0.65, 0.4) * (0.7 + 0.3 * sqrt(clearance) / rod.w);
    isTile = false;
  }
  return vec4(color, isTile ? far : -far - 1e-4);
}

// The way along a ray to where it crosses the surface from the side `side`, 1 in water; or `far` if it does
// not.
float crossing(vec3 from, vec3 way, float far, float side) {
  float before = max(1e-4, side * wetness(from));
  for (int count = 1; count <= MOST_STRIDES; count++) {
    float along = min(far, float(count) * STRIDE);
    float here = side * wetness(from + along * way);
    if (here < 0.0) {
      return max(0.0, along - STRIDE * here / (here - before));
    }
    if (along == far) {
      break;
    }
    before = here;
  }
  return far;
}

float reflectance(vec3 way, vec3 normal) {
  return 0.02 + 0.98 * pow(1.0 - abs(dot(way, normal)), 5.0);
}

// From just inside the water. Where the ray meets the surface again it leaves, or is mirrored back once.
vec3 throughWater(vec3 from, vec3 way) {
  vec4 solid = solidAlong(from, way);
  float depth = crossing(from, way, abs(solid.a), 1.0);
  if (depth < abs(solid.a)) {
    vec3 place = from + depth * way;
    vec3 normal = normalAt(place);
    vec3 onward = refract(way, -normal, REFRACTION);
    bool isMirrored = onward == vec3(0.0);
    solid = solidAlong(place, isMirrored ? reflect(way, normal) : onward);
    depth += isMirrored ? 0.6 * abs(solid.a) : 0.0;
  }
  return mix(DEEP, solid.rgb, exp(-ABSORPTION * (depth + 1.5)));
}

void main() {
  vec3 way = normalize(vPlace - vEye);
  vec3 from = clamp(vPlace, vec3(0.001), cells - 0.001);
  vec4 solid = solidAlong(from, way);
  float atGlass = wetness(from);
  float toWater = atGlass > 0.0 ? 0.0 : crossing(from, way, abs(solid.a), -1.0);

  vec3 color = solid.rgb;
  if (toWater < abs(solid.a)) {
    vec3 place = from + toWater * way;
    vec3 normal = atGlass > 0.0 ? vec3(0.0, 0.0, 1.0) : normalAt(place);
    vec3 inward = refract(way, normal, 1.0 / REFRACTION);
    vec3 mirrored = reflect(way, normal);
    color = throughWater(clamp(place + 0.1 * inward, vec3(0.001), cells - 0.001), inward);
    color = mix(color, solidAlong(place, mirrored).rgb, min(1.0, 0.05 + 1.5 * reflectance(way, normal)));

    if (atGlass > 0.0) {
      // The meniscus, where the surface meets the glass.
      color = mix(vec3(0.9, 0.98, 1.0), color, smoothstep(0.0, 0.07, atGlass));
    } else {
      color *= 0.9 + 0.14 * dot(normal, TO_LAMP);
      color += 0.8 * pow(max(0.0, dot(mirrored, TO_LAMP)), 60.0);
    }
  } else if (solid.a < 0.0) {
    discard;
  }
  gl_FragColor = vec4(min(color, 1.0) * GLOW, 1.0);
}
