varying vec3 vColor;

void main() {
  vColor = color;
  gl_Position = projectionMatrix * (viewMatrix * vec4(position, 1.0));
}
