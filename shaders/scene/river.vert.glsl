varying vec3 vPosition;
varying vec3 vSight;

void main() {
  vPosition = position;
  vSight = position - cameraPosition;
  gl_Position = projectionMatrix * (viewMatrix * vec4(position, 1.0));
}
