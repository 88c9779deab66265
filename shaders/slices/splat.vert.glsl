// The quad of one point of a thread: an ellipsoid seen as an ellipse. See client/smoke/output/splats.ts.

uniform highp usampler2D splats;
// Their origin, from the head.
uniform vec3 splatOrigin;
uniform vec3 toSun;

// Pixels. A thinner splat is widened, and keeps its smoke, or it would flicker between them.
const float NARROWEST = 1.25;

// Cells of a splat's radius at which it takes the lumps of level 0.
const float RADIUS_OF_LEVEL_0 = 2.6;

vec2 signedHalves(uint word) {
  return vec2(ivec2(int(word << 16), int(word)) >> 16);
}

vec3 colorOf(uint word) {
  return vec3((uvec3(word) >> uvec3(0, 8, 16)) & 255u) / 255.0;
}

// Gives the corner, from the eye.
vec3 placeSplat(int index, vec2 corner, vec3 eyeOffset, float cellSize) {
  ivec2 texel = ivec2(2 * (index % SPLATS_ACROSS), index / SPLATS_ACROSS);
  vec4 ball = uintBitsToFloat(texelFetch(splats, texel, 0));
  uvec4 words = texelFetch(splats, texel + ivec2(1, 0), 0);
  vec4 shape = vec4(signedHalves(words.x), signedHalves(words.y)) / (float(SPLAT_STEPS) * cellSize);

  vec3 center = splatOrigin + ball.xyz / cellSize - eyeOffset;
  float far = length(center);
  vec3 sight = center / far;
  vec3 seen = shape.xyz - sight * dot(shape.xyz, sight);
  vec3 along = normalize(seen + 0.001 * cross(sight, headAxes[1]));
  vec3 across = cross(along, sight);

  float width = length(vec2(shape.w, NARROWEST * far * length(pixelToRay[0])));
  vec2 halfSize = vec2(sqrt(dot(seen, seen) + width * width), width);
  float peak = ball.w / (1.0472 * halfSize.x * halfSize.y * cellSize * cellSize);

  // One that the eye passes through would turn over, so it fades first.
  anchor = vec4(center, -shape.w);
  contents = vec4(colorOf(words.z), peak * smoothstep(0.0, 0.4 * shape.w, far));
  // Lumps grow more slowly than a wide splat does, or it would be too smooth.
  float octave = log2(shape.w / RADIUS_OF_LEVEL_0);
  more = vec4(colorOf(words.w), min(octave, 0.6 * octave));

  // A long splat is lit as a tube, and a round one as a ball.
  inSplat = vec3(corner, dot(toSun, corner.y * across + corner.x * along * pow(width / halfSize.x, 2.0)));
  return center + corner.x * halfSize.x * along + corner.y * halfSize.y * across;
}
