varying vec3 vColor;

void main() {
  // Multisampling can evaluate a sliver of a triangle outside its edges.
  gl_FragColor = vec4(clamp(vColor, 0.0, 1.0), 1.0);
}
