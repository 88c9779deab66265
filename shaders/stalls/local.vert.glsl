// For a shader that traces rays in its mesh's own axes.
varying vec3 vPlace;
varying vec3 vNormal;
varying vec3 vEye;

void main() {
  vPlace = position;
  vNormal = normal;
  vEye = (inverse(modelViewMatrix) * vec4(0.0, 0.0, 0.0, 1.0)).xyz;
  gl_Position = projectionMatrix * (modelViewMatrix * vec4(position, 1.0));
}
