// One sample of the smoke in a slab, premultiplied for blending back to front (Yabana 2022, section 4.3).

uniform mediump sampler3D atlas;
uniform mediump sampler3D billows;
uniform vec3 atlasTexelSize;
uniform mat3 headAxes;
// From the pixel, and not interpolated across the quad, so that all bricks agree on whose sample it is.
uniform mat3 pixelToRay;
// Optical depth of one cell whose alpha is 1.
uniform float fullCellDepth;
uniform float lumps;

flat in vec3 eyeInBrick;
flat in vec3 atlasOrigin;
flat in vec2 slab;
flat in vec3 billowOrigin;

out vec4 color;

// Where in its slab a pixel samples. Neighbours differ as much as they can (the R2 sequence, folded), which
// trades bands for a grain finer than the eye resolves.
float jitter() {
  float place = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)));
  return abs(2.0 * place - 1.0);
}

// Carves the smoke's edge into lumps, and lights them, as far as the pixels are fine enough to show it.
vec4 billowed(vec4 smoke, vec3 point, float cellsPerPixel) {
  float strength = lumps * (1.0 - smoothstep(0.25, 0.7, cellsPerPixel));
  if (strength == 0.0) {
    return smoke;
  }

  vec2 lump =
      strength * (textureLod(billows, billowOrigin + point / float(BILLOW_BRICKS * BRICK), 0.0).xy - 0.5);
  float thickness = max(0.0, smoke.a + lump.x * min(2.6 * smoke.a, 0.75));
  thickness *= mix(1.0, 1.1 * smoothstep(0.0, 0.28, thickness), strength);
  return vec4(smoke.rgb * (1.0 + (0.15 + 0.6 * smoke.a) * lump.y), thickness);
}

void main() {
  vec3 ray = pixelToRay * vec3(gl_FragCoord.xy, 1.0);
  ray /= dot(ray, headAxes[2]);
  float depth = mix(slab.x, slab.y, jitter());
  vec3 point = eyeInBrick + ray * depth;
  if (any(lessThan(point, vec3(0.5))) || any(greaterThanEqual(point, vec3(BRICK) + 0.5))) {
    discard;
  }

  vec4 smoke = textureLod(atlas, (atlasOrigin + point) * atlasTexelSize, 0.0);
  smoke.rgb /= max(smoke.a, 0.0001);
  smoke = billowed(smoke, point, depth * length(pixelToRay[0]));

  float opacity = 1.0 - exp(-fullCellDepth * smoke.a * smoke.a * (slab.y - slab.x) * length(ray));
  color = vec4(min(smoke.rgb, 1.0), 1.0) * opacity;
}
