// Coordinates in the grain, and how strongly it shows.
attribute vec3 forest;

varying vec3 vColor;
varying vec3 vForest;

void main() {
  vColor = color;
  vForest = forest;
  gl_Position = projectionMatrix * (viewMatrix * vec4(position, 1.0));
}
