uniform sampler2D spray;

varying vec3 vColor;
varying vec3 vForest;

void main() {
  vec4 leaf = texture2D(spray, vForest.xy);
  float cover = (leaf.a - 0.45) / max(fwidth(leaf.a), 0.001) + 0.5;
  if (cover < 0.25) {
    discard;
  }
  gl_FragColor = vec4(vColor + (leaf.r - 0.5) * vForest.z * vec3(0.8, 1.0, 0.35), min(cover, 1.0));
}
