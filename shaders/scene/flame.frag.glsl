varying vec2 vOffset;

const vec3 EDGE = vec3(1.0, 0.7, 0.3);
const vec3 CORE = vec3(1.0, 0.99, 0.9);

void main() {
  float heat = max(0.0, 1.0 - length(vOffset));
  gl_FragColor = vec4(mix(EDGE, CORE, smoothstep(0.2, 0.65, heat)), min(1.0, 2.2 * heat * heat));
}
