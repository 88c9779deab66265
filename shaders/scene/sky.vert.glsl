varying vec3 vDirection;

void main() {
  vDirection = position;
  gl_Position = atInfinity(projectionMatrix, viewMatrix, position);
}
