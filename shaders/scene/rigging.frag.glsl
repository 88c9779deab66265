varying float vAcross;
varying float vCover;

const vec3 TWINE = vec3(0.98, 0.95, 0.87);

void main() {
  // The root keeps a distant line faintly in sight, as a sunlit thread is.
  gl_FragColor = vec4(TWINE, 0.7 * sqrt(vCover) * max(0.0, 1.0 - abs(vAcross)));
}
