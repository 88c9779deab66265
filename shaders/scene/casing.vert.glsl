varying vec3 vColor;

void main() {
  vColor = instanceColor * sunlight(dot(normalize(mat3(instanceMatrix) * normal), SUN));
  gl_Position = projectionMatrix * (viewMatrix * (instanceMatrix * vec4(position, 1.0)));
}
