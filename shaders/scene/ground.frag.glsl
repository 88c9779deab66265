uniform sampler2D grain;
uniform sampler2D fields;
uniform sampler2D shadows;
uniform float shadowSpan;
uniform vec3 haze;

varying vec3 vColor;
varying vec2 vPlace;
varying float vFarmland;
varying float vClearness;

// From metres to tiles, turned so that no pattern lines up with the river.
const mat2 TO_FIELDS = mat2(0.96, 0.28, -0.28, 0.96) / 640.0;
const mat2 TO_PATCHES = mat2(0.8, 0.6, -0.6, 0.8) / 61.0;
const float TURF_TILE = 3.4;

const vec3 SHADOW_TINT = vec3(0.46, 0.62, 0.84);

void main() {
  float turf = texture2D(grain, vPlace / TURF_TILE).b;
  float patches = texture2D(grain, TO_PATCHES * vPlace).b;
  vec3 meadow = vColor + (0.7 * turf + 0.6 * patches - 0.65) * vec3(0.3, 0.26, 0.1);

  vec3 paddy = mix(haze, texture2D(fields, TO_FIELDS * vPlace).rgb, vClearness);
  vec3 color = mix(meadow, paddy, vFarmland);

  float shadow = textureLod(shadows, clamp(vPlace / shadowSpan + 0.5, 0.0, 1.0), 0.0).r;
  gl_FragColor = vec4(color * mix(vec3(1.0), SHADOW_TINT, shadow), 1.0);
}
