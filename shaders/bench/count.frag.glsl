// Stands in for slices/slice.frag.glsl, and adds one for each fragment, whether or not that would discard it.

out vec4 color;

void main() {
  color = vec4(1.0, 0.0, 0.0, 0.0);
}
