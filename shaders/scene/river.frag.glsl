uniform sampler2D grain;
uniform sampler2D panorama;
uniform float panoramaSlope;
uniform vec3 mirroredEye;
// Tiles that the ripples have slid, in [0, 1).
uniform float flow;

varying vec3 vPosition;
varying vec3 vSight;

const vec3 DEEP_WATER = vec3(0.1, 0.37, 0.48);
const float TURN = 6.2831853;

// Metres from the audience to the trees. The panorama is exact for the audience; for others it hangs there.
const float BANK_DISTANCE = 130.0;

void main() {
  vec2 swell = texture2D(grain, vPosition.xz / vec2(64.0, 40.0) - vec2(flow, 0.0)).rg - 0.5;
  vec2 ripple = texture2D(grain, vPosition.xz / vec2(17.0, 9.0) + flow * vec2(-3.0, 4.0)).rg - 0.5;

  vec3 sight = normalize(vSight);
  float steepness = -sight.y;
  float tilt = (swell.x + 1.3 * ripple.x) * (0.02 + 0.55 * min(steepness, 0.2));
  vec3 ray = vec3(sight.x, max(0.0, steepness + tilt), sight.z);

  float reach = min(400.0, (BANK_DISTANCE - sign(ray.z) * vPosition.z) / (abs(ray.z) + 0.001));
  vec3 seen = vPosition + reach * ray - mirroredEye;
  float bearing = atan(seen.x, -seen.z) / TURN + 0.5 + 0.004 * ripple.y;
  vec4 land = textureLod(panorama, vec2(bearing, seen.y / (length(seen.xz) * panoramaSlope)), 0.0);

  // Far up and down the river, the panorama no longer says what stands beside the water.
  land *= 1.0 - smoothstep(150.0, 300.0, abs(vPosition.x));

  // The faces of ripples that lean toward the eye show higher, bluer sky than a mirror would.
  vec3 sky = skyColor(0.1 + ray.y / (0.75 + 2.0 * ray.y) - 0.4 * swell.y * steepness);
  float ruffled = smoothstep(-0.1, 0.35, swell.y + 0.7 * ripple.x) * 0.55 + 0.12;
  vec3 reflection = mix(land.rgb + sky * (1.0 - land.a), sky, ruffled);

  vec3 color = mix(DEEP_WATER, reflection,
                   0.5 + 0.3 * ruffled * steepness + 0.42 / (1.0 + 14.0 * steepness * steepness));
  color *= 1.0 - 0.18 * smokeShadowAt(vPosition.xz);

  // From the bank, a still river would mirror only the lowest smoke. The faces of ripples reach higher, in
  // streaks.
  float leaning = smoothstep(-0.3, 0.3, ripple.x + 0.6 * swell.x);
  float lifted = ray.y + (1.0 - smoothstep(0.1, 0.35, steepness)) * (0.08 + 1.1 * leaning * leaning);
  vec4 smoke =
      mirroredSmoke(vec3(ray.x + 0.05 * ripple.y, lifted, ray.z)) * (0.72 - 0.3 * land.a * (1.0 - leaning));
  color = smoke.rgb * 0.92 + color * (1.0 - smoke.a);

  float glitter = smoothstep(0.985, 1.0, dot(normalize(ray), SUN) + 0.04 * ripple.y);
  gl_FragColor = vec4(color + 0.7 * glitter * smoothstep(0.0, 0.2, ripple.x), 1.0);
}
