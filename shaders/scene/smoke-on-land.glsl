// What the smoke does to the ground and the river. See client/render/scene/smoke-on-land.ts.

uniform sampler2D smokeShadow;
// The x and z of its low corner, and its side, in metres.
uniform vec3 smokeShadowPlace;
uniform sampler2D smokeMirror;

// Share of the sunlight that the smoke takes from a point of the ground.
float smokeShadowAt(vec2 place) {
  vec2 inMap = (place - smokeShadowPlace.xy) / smokeShadowPlace.z;
  vec2 margins = min(inMap, 1.0 - inMap);
  return textureLod(smokeShadow, inMap, 0.0).r * smoothstep(0.0, 0.05, min(margins.x, margins.y));
}

// The same, on the scale of the trees' shadows, where 1 is the deepest.
float smokeShadeOnGround(vec2 place) {
  return 0.85 * smokeShadowAt(place);
}

// The light on the ground in a shadow of this depth.
vec3 groundLight(float shadow) {
  return mix(vec3(1.0), vec3(0.46, 0.62, 0.84), shadow);
}

// The smoke, premultiplied, that a ray meets after it has left the water.
vec4 mirroredSmoke(vec3 ray) {
  return textureLod(smokeMirror, 0.5 + 0.5 * ray.xz / (length(ray) + ray.y), 0.0);
}
