varying vec2 vOffset;

// The card covers the outline that an ellipsoid has from this eye, so it holds in stereo.
void main() {
  vec3 center = (viewMatrix * instanceMatrix[3]).xyz;
  vec3 axis = mat3(viewMatrix) * instanceMatrix[1].xyz;
  float radius = length(instanceMatrix[0].xyz);

  vec3 toEye = -normalize(center);
  vec3 foreshortened = cross(axis, toEye) + vec3(1e-5, 0.0, 0.0);
  vec3 side = normalize(foreshortened);
  vec3 along = cross(toEye, side) * max(radius, length(foreshortened));

  // It stands a little forward, so that the glow wraps what burns and is not cut by it.
  vec3 corner = center + 0.5 * radius * toEye + side * radius * position.x + along * position.y;
  vOffset = position.xy;
  gl_Position = projectionMatrix * vec4(corner, 1.0);
}
