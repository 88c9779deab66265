uniform sampler2D atlas;

varying vec2 vTexel;
varying float vOpacity;
varying float vShade;
varying float vToRoll;

// In ems.
const float ROLL = 0.8;

void main() {
  // The atlas has no smaller levels, so four taps keep distant letters whole.
  vec2 a = 0.125 * dFdx(vTexel) + 0.375 * dFdy(vTexel);
  vec2 b = 0.375 * dFdx(vTexel) - 0.125 * dFdy(vTexel);
  vec4 print = 0.25 * (texture2D(atlas, vTexel + a) + texture2D(atlas, vTexel - a) +
                       texture2D(atlas, vTexel + b) + texture2D(atlas, vTexel - b));
  if (vToRoll < ROLL)
    print.rgb = print.a * vec3(0.98, 0.95, 0.88) * (0.62 + 0.38 * sin(2.6 * vToRoll / ROLL));
  gl_FragColor = vec4(print.rgb * vShade, print.a) * vOpacity;
}
