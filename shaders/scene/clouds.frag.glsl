uniform sampler2D atlas;

varying vec2 vUv;
varying float vRise;
varying float vBacklight;

const vec3 SHADE = vec3(0.62, 0.73, 0.89);
const vec3 HALF_LIGHT = vec3(0.88, 0.87, 0.92);
const vec3 SUNLIT = vec3(1.0, 0.97, 0.9);

void main() {
  vec4 cloud = texture2D(atlas, vUv);
  float light = cloud.r - 0.14 * vBacklight;

  vec3 color = mix(SHADE, HALF_LIGHT, smoothstep(0.2, 0.62, light));
  color = mix(color, SUNLIT, smoothstep(0.52, 0.8, light));
  color = mix(color, HORIZON, 0.5 * (1.0 - smoothstep(0.03, 0.17, vRise)));

  gl_FragColor = vec4(color * GLOW, cloud.a * (0.96 - 0.2 * vBacklight));
}
