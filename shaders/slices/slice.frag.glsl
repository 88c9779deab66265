// One sample of the smoke in a slab, or of a thread's splat, premultiplied for blending back to front (Yabana
// 2022, section 4.3).

uniform mediump sampler3D atlas;
uniform mediump sampler3D billows;
uniform vec3 atlasTexelSize;
// Optical depth of one cell whose alpha is 1.
uniform float fullCellDepth;
uniform float lumps;
// The eye's place in the drifting frame, less whole tiles of the coarsest billows.
uniform vec3 eyeInBillows;
// Tiles by which the billows have risen through the smoke, from 0 to 1.
uniform float boiling;
uniform vec3 toSun;
uniform vec3 sunColor;

out vec4 color;

// Cells of a level between the spheres of `spheresAround`.
const float SPHERE_CELLS = 10.0;

// Cells of a slab's depth for which one read of the atlas may stand.
const float CELLS_PER_READ = 1.3;

// Close by, a cell spans so many pixels that bands are soft, and the grain would show as a weave. So the
// jitter falls to this share, between these depths in the finest cells.
const float NEAR_JITTER = 0.25;
const vec2 NEAR_CELLS = vec2(20.0, 60.0);

// Where in its slab a pixel samples. Neighbours differ as much as they can (the R2 sequence, folded), which
// trades bands for a grain finer than the eye resolves.
float jitter() {
  float place = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)));
  return abs(2.0 * place - 1.0);
}

// How deep a point lies in a lump, and the way out of that lump, each about 0 on average. Each octave's lumps
// are twice as large as the last, and the largest are drawn out level, as shear does to old smoke. They fade
// where a pixel, which is `footprint` wide, cannot show them.
vec4 lumpAt(vec3 point, float octave, float footprint) {
  float size = exp2(octave);
  vec3 place = (eyeInBillows + point) / (float(BILLOW_CELLS) * size);
  place.xz *= octave > 1.5 ? 0.5 : 1.0;
  place += vec3(0.37 * octave, -boiling, 0.0);
  return lumps * (1.0 - smoothstep(0.7, 1.8, footprint / size)) * (textureLod(billows, place, 0.0) - 0.5);
}

// Thins and thickens smoke by a lump, most at its edge, and keeps about as much of it. `thickness` is from 0
// to 1. Smoke that takes large lumps is old, and has gone soft.
float carved(float lump, float thickness, float octave) {
  float contrast = mix(5.0, 3.0, thickness) / (1.0 + 0.55 * max(octave, 0.0));
  return exp(contrast * lump - 0.012 * contrast * contrast);
}

// Smoke scatters light mostly forward, so what the sun reaches shines when it is seen toward the sun.
vec3 glowing(vec3 shown, vec3 sight) {
  float cosine = dot(sight, toSun);
  float phase = 0.19 / pow(1.3 - 1.1 * cosine, 1.5);
  float lit = max(shown.r, max(shown.g, shown.b));
  float glow = phase * (0.25 + lit * lit);
  return shown + (1.0 - shown) * (1.0 - exp(-glow * (1.5 * shown + 0.22 * sunColor)));
}

// The mean of a slab along a ray: its colour times its density, and its density, where 1 is the thickest. A
// coarse level's slab is several cells deep, and one read of it would show as grain.
vec4 slabMean(vec3 ray, vec2 slab, float reads, float offset) {
  vec4 sum = vec4(0.0);
  for (float read = offset; read < reads; read++) {
    vec3 point = anchor.xyz + ray * mix(slab.x, slab.y, read / reads);
    if (all(greaterThanEqual(point, vec3(0.5))) && all(lessThan(point, vec3(BRICK) + 0.5))) {
      vec4 texel = textureLod(atlas, (contents.xyz + point) * atlasTexelSize, 0.0);
      sum += texel * texel.a;
    }
  }
  return sum / reads;
}

#ifdef PLAIN_LUMPS

// One read of the billows in place of up to four. In wide smoke it is on the nearest of the spheres below.
vec4 lumpOfSlice(vec3 point, float level, float thickness, float footprint) {
  float place = length(point) / (SPHERE_CELLS * exp2(level));
  float onSphere = level < 0.5 ? 1.0 : max(1.0, round(place)) / place;
  return (0.9 + 0.3 * thickness) * lumpAt(onSphere * point, level, footprint);
}

vec4 blendedLump(vec3 point, float octaves, float footprint) {
  return lumpAt(point, round(octaves), footprint);
}

#else

// The lumps of a level of bricks, whose large ones bend the small ones. A level shares an octave with each of
// its neighbours, so that smoke keeps its lumps as it is handed over.
vec4 billowAt(vec3 point, float level, float thickness, float footprint) {
  vec4 large = lumpAt(point, level, footprint);
  vec4 small = lumpAt(point + 3.0 * exp2(level) * large.yzw, level - 1.0, footprint);
  return 0.9 * large + (0.25 + 0.6 * thickness + 0.15 * level) * small;
}

// Along a ray through wide smoke, lumps would average out to a blur. So they are read on the two nearest of a
// set of spheres around the eye, which stay where they are as the head turns. Gives where those lie, as
// multiples of `point`, and their weights, which keep the lumps' contrast.
vec4 spheresAround(vec3 point, float octave) {
  float place = length(point) / (SPHERE_CELLS * exp2(octave));
  float share = fract(place);
  return vec4(1.0 + vec2(-share, 1.0 - share) / place, normalize(vec2(1.0 - share, share)));
}

vec4 lumpOfSlice(vec3 point, float level, float thickness, float footprint) {
  if (level < 0.5) {
    return billowAt(point, level, thickness, footprint);
  }
  vec4 spheres = spheresAround(point, level);
  return spheres.z * billowAt(spheres.x * point, level, thickness, footprint) +
         spheres.w * billowAt(spheres.y * point, level, thickness, footprint);
}

vec4 lumpOfSplat(vec3 point, float octave, float footprint) {
  if (octave < 0.5) {
    return lumpAt(point, octave, footprint);
  }
  vec4 spheres = spheresAround(point, octave + 1.0);
  return spheres.z * lumpAt(spheres.x * point, octave, footprint) +
         spheres.w * lumpAt(spheres.y * point, octave, footprint);
}

// A splat's width lies between two octaves.
vec4 blendedLump(vec3 point, float octaves, float footprint) {
  float octave = floor(octaves);
  float share = octaves - octave;
  return sqrt(1.0 - share) * lumpOfSplat(point, octave, footprint) +
         sqrt(share) * lumpOfSplat(point, octave + 1.0, footprint);
}

#endif

// The colour, and the optical depth.
vec4 sampleSlice(vec3 ray) {
  vec2 slab = more.xy;
  float level = contents.w;
  float jittered = mix(NEAR_JITTER, 1.0, smoothstep(NEAR_CELLS.x, NEAR_CELLS.y, slab.x * anchor.w));
  float offset = 0.999 * mix(0.5, jitter(), jittered);
  float reads = ceil((slab.y - slab.x) / CELLS_PER_READ);
  vec4 smoke = slabMean(ray, slab, reads, offset);
  float thickness = sqrt(smoke.a);
  if (thickness < 0.004) {
    discard;
  }

  float far = mix(slab.x, slab.y, 0.5 + (offset - 0.5) / reads) * anchor.w;
  float footprint = far * length(pixelToRay[0]);
  vec4 lump = lumpOfSlice(ray * far, level, thickness, footprint);

  vec3 shown = smoke.rgb / smoke.a * (1.0 + (0.12 + 0.9 * thickness) * dot(lump.yzw, toSun));
  float depthInCell =
      fullCellDepth * smoke.a *
      carved(lump.x * (0.45 + 0.55 * smoothstep(0.04, 0.3, thickness) + 0.25 * level), thickness, level);
  return vec4(shown, depthInCell * (slab.y - slab.x) * length(ray));
}

vec4 sampleSplat(vec3 ray) {
  float inside = 1.0 - dot(inSplat.xy, inSplat.xy);
  if (inside <= 0.0) {
    discard;
  }

  // The lumps are those of the splat's near side, which it shares with its neighbours along the thread.
  vec3 sight = normalize(ray);
  float bulge = sqrt(inside);
  float far = dot(anchor.xyz, sight) + 0.45 * bulge * anchor.w;
  float footprint = far * length(pixelToRay[0]);
  vec4 lump = blendedLump(sight * far, more.w, footprint);

  float facing = inSplat.z - 0.55 * bulge * dot(sight, toSun) + 1.1 * dot(lump.yzw, toSun);
  vec3 shown = mix(more.rgb, contents.rgb, smoothstep(-0.6, 0.75, facing));
  return vec4(shown, contents.w * inside * inside * carved(lump.x, inside, 0.35 * more.w));
}

void main() {
  vec3 ray = pixelToRay * vec3(gl_FragCoord.xy, 1.0);
  ray /= dot(ray, headAxes[2]);

  vec4 smoke;
  if (anchor.w > 0.0) {
    smoke = sampleSlice(ray);
  } else {
    smoke = sampleSplat(ray);
  }
  color = vec4(glowing(min(smoke.rgb, 1.0), normalize(ray)), 1.0) * (1.0 - exp(-smoke.a));
}
