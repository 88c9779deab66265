// Two triangles over the part of this eye's view that holds smoke.

// Low and high corner, in clip coordinates.
uniform vec4 bounds;

void main() {
  gl_Position = vec4(mix(bounds.xy, bounds.zw, position.xy), 0.0, 1.0);
}
