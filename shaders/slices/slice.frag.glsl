// One sample of the smoke in a slab, premultiplied for blending back to front (Yabana 2022, section 4.3).

uniform mediump sampler3D atlas;
uniform vec3 atlasTexelSize;
uniform mat3 headAxes;
// From the pixel, and not interpolated across the quad, so that all bricks agree on whose sample it is.
uniform mat3 pixelToRay;
// Optical depth of one cell whose alpha is 1.
uniform float fullCellDepth;

flat in vec3 eyeInBrick;
flat in vec3 atlasOrigin;
flat in vec2 slab;

out vec4 color;

// Where in its slab a pixel samples. Neighbours differ as much as they can (the R2 sequence, folded), which
// trades bands for a grain finer than the eye resolves.
float jitter() {
  float place = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)));
  return abs(2.0 * place - 1.0);
}

void main() {
  vec3 ray = pixelToRay * vec3(gl_FragCoord.xy, 1.0);
  ray /= dot(ray, headAxes[2]);
  vec3 point = eyeInBrick + ray * mix(slab.x, slab.y, jitter());
  if (any(lessThan(point, vec3(0.0))) || any(greaterThanEqual(point, vec3(BRICK)))) {
    discard;
  }

  vec4 smoke = textureLod(atlas, (atlasOrigin + point) * atlasTexelSize, 0.0);
  float opacity = 1.0 - exp(-fullCellDepth * smoke.a * smoke.a * (slab.y - slab.x) * length(ray));
  color = vec4(smoke.rgb / max(smoke.a, 0.0001), 1.0) * opacity;
}
