uniform sampler2D grain;

varying vec3 vColor;
varying vec3 vForest;

void main() {
  float crown = texture2D(grain, vForest.xy).a - 0.47;
  gl_FragColor = vec4(vColor + crown * vForest.z * vec3(1.0, 1.0, 0.35), 1.0);
}
