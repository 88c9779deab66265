// Pixels.
uniform float viewportHeight;

varying float vAcross;
varying float vCover;

void main() {
  vec3 along = mat3(viewMatrix) * instanceMatrix[1].xyz;
  vec3 center = (viewMatrix * instanceMatrix[3]).xyz + along * position.y;

  // The line is a tent that reaches at least a pixel to each side, so its samples always have the same sum.
  float width = instanceMatrix[0].x;
  float pixel = 2.0 * abs(center.z) / (projectionMatrix[1][1] * viewportHeight);
  float reach = max(width, 1.1 * pixel);
  vec3 side = cross(along, center);

  vAcross = position.x;
  vCover = width / reach;
  gl_Position = projectionMatrix * vec4(center + side / (length(side) + 1e-6) * reach * position.x, 1.0);
}
