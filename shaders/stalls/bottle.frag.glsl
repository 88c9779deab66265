// A bottle's glass, and through it the flow, which lies in the upright plane through its middle. Lengths are
// metres.

uniform sampler2D flow;
// Texels each way, and the distance in them that the red of a texel spans each side of the interface.
uniform vec3 picture;
// Half the flow's width, the height of its foot, and its height.
uniform vec3 body;
// The marble's height and radius.
uniform vec2 marble;
uniform float showsTree;

varying vec3 vPlace;
varying vec3 vNormal;
varying vec3 vEye;

const vec3 SODA_BELOW = vec3(0.06, 0.55, 0.68);
const vec3 SODA_ABOVE = vec3(0.36, 0.86, 0.85);
const vec3 EMPTY_GLASS = vec3(0.2, 0.42, 0.56);
const vec3 RIM = vec3(0.9, 1.0, 1.0);

// In texels, above zero in the soda.
float distanceAt(vec2 at) {
  return picture.z * (2.0 * texture2D(flow, at).r - 1.0);
}

// A ball of gas or glass, by how far in from its edge and which way that edge faces: a mirror at the rim, and
// a glint.
vec3 shineOn(vec3 color, float inward, vec2 facing) {
  color = mix(color, RIM, 0.85 * (1.0 - smoothstep(0.0, 1.3, inward)));
  float band = smoothstep(0.8, 1.5, inward) * (1.0 - smoothstep(1.7, 2.8, inward));
  color += 0.55 * band * smoothstep(0.78, 0.95, dot(facing, vec2(-0.6, 0.8)));
  return color + 0.2 * band * smoothstep(0.3, 1.0, dot(facing, vec2(0.6, -0.8)));
}

vec3 behindGlass(vec2 place) {
  vec2 at = clamp(vec2(0.5 + 0.5 * place.x / body.x, (place.y - body.y) / body.z), 0.0, 1.0);
  float gap = distanceAt(at);
  vec2 reach = 0.8 / picture.xy;
  vec2 rise = vec2(distanceAt(at + vec2(reach.x, 0.0)), distanceAt(at + vec2(0.0, reach.y)));
  rise -= vec2(distanceAt(at - vec2(reach.x, 0.0)), distanceAt(at - vec2(0.0, reach.y)));

  vec3 soda = mix(SODA_BELOW, SODA_ABOVE, at.y) * (1.0 - 0.12 * exp(-0.9 * gap * gap));
  vec3 gas = mix(mix(soda, RIM, 0.28), EMPTY_GLASS, smoothstep(0.76, 0.86, at.y));
  gas = shineOn(gas, -gap, rise / (length(rise) + 0.3));
  vec3 color = mix(gas, soda, clamp(0.5 + gap / (fwidth(gap) + 1e-4), 0.0, 1.0));

  vec2 texel = at * picture.xy;
  float span = floor(255.0 * texelFetch(flow, ivec2(min(texel, picture.xy - 0.5)), 0).g + 0.5);
  vec2 toLine = span * (0.5 - abs(fract(texel / max(span, 1.0)) - 0.5)) / (fwidth(texel) + 1e-4);
  float line =
      showsTree * step(place.y, body.y + body.z) * (1.0 - smoothstep(0.0, 0.9, min(toLine.x, toLine.y)));
  return mix(color, vec3(0.05, 0.12, 0.3), 0.55 * line);
}

void main() {
  vec3 way = normalize(vPlace - vEye);
  vec3 normal = normalize(vNormal);

  // The flow turns with the eye about the bottle's axis, so that it fills the glass from any side.
  vec2 toEye = normalize(vEye.xz);
  vec3 middle = vPlace - way * dot(vPlace.xz, toEye) / dot(way.xz, toEye);
  vec2 place = vec2(dot(middle.xz, vec2(toEye.y, -toEye.x)), middle.y);
  vec3 color = behindGlass(place);

  vec2 offset = (place - vec2(0.0, marble.x)) / marble.y;
  vec3 ball = shineOn(vec3(0.35, 0.72, 0.92), 4.0 * (1.0 - length(offset)), normalize(offset + 1e-5));
  color = mix(color, ball, 1.0 - smoothstep(0.95, 1.0, length(offset)));

  // Thick glass at the edges, and two windows of daylight down its length.
  float edge = pow(1.0 - abs(dot(way, normal)), 2.5);
  color = mix(color, vec3(0.62, 0.95, 0.92), 0.85 * edge);
  float across = dot(normal.xz, vec2(toEye.y, -toEye.x));
  color += 0.3 * (1.0 - smoothstep(0.03, 0.07, abs(across + 0.68))) +
           0.1 * (1.0 - smoothstep(0.0, 0.06, abs(across - 0.8)));
  gl_FragColor = vec4(min(color, 1.0) * GLOW, 1.0);
}
