uniform sampler2D atlas;

varying vec2 vTexel;
varying float vOpacity;

void main() {
  gl_FragColor = texture2D(atlas, vTexel) * vOpacity;
}
