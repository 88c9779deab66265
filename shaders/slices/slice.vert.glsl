// One quad for each pair of a brick and a slab between two view-aligned planes. It is the smallest rectangle
// that covers their intersection as this eye sees it. Lengths are in cells.

uniform highp usampler2D slices;
uniform highp isampler2D bricks;
uniform ivec3 headBrick;
uniform vec3 headInBrick;
uniform vec3 eyeOffset;
// Right, up and forward of the head, which both eyes' slices face.
uniform mat3 headAxes;
// Depth of the first plane, the spacing there, and the depth over which the spacing doubles.
uniform vec3 planes;
uniform float cellSize;

flat out vec3 eyeInBrick;
flat out vec3 atlasOrigin;
flat out vec2 slab;
flat out vec3 billowOrigin;

float planeDepth(uint plane) {
  return planes.x + planes.z * (exp(float(plane) * planes.y / planes.z) - 1.0);
}

// Where the smoke in a brick begins and ends along one axis.
vec2 occupiedSpan(int occupancy, int axis) {
  int bits = (occupancy >> (axis * PADDED)) & ((1 << PADDED) - 1);
  vec2 texels = floor(log2(vec2(bits & -bits, bits) * 1.0005));
  return clamp(texels + vec2(-1.5, 0.5), 0.5, float(BRICK) + 0.5);
}

// The most that dot(side, point) can be in a box around the origin, between two depths. Any multiple of the
// depth can be split off and bounded apart, and the best multiple cancels one of the box's axes.
float reach(vec3 side, vec3 halfSize, vec2 depths) {
  vec3 forward = headAxes[2];
  float bound = dot(halfSize, abs(side));
  for (int axis = 0; axis < 3; axis++) {
    if (abs(forward[axis]) > 0.001) {
      float multiple = side[axis] / forward[axis];
      float alongDepth = max(multiple * depths.x, multiple * depths.y);
      bound = min(bound, alongDepth + dot(halfSize, abs(side - multiple * forward)));
    }
  }
  return bound;
}

// Tangent of the angle, from forward toward `side`, at which the eye sees the end of the slice.
float edge(vec3 side, vec3 center, vec3 halfSize) {
  float centerDepth = dot(center, headAxes[2]);
  float middle = centerDepth > 2.0 * float(BRICK) ? dot(center, side) / centerDepth : 0.0;
  vec3 tilted = side - middle * headAxes[2];
  float beyond = dot(center, tilted) + reach(tilted, halfSize, slab - centerDepth);
  return middle + max(beyond / slab.x, beyond / slab.y);
}

void main() {
  int quad = gl_VertexID >> 2;
  uint slice = texelFetch(slices, ivec2(quad % SLICES_ACROSS, quad / SLICES_ACROSS), 0).x;
  int slot = int(slice & 0xffffu);
  uint plane = slice >> 16;

  int row = slot / ROW_BRICKS;
  int column = slot % ROW_BRICKS;
  ivec4 brick = texelFetch(bricks, ivec2(column, row), 0);
  atlasOrigin = vec3(ivec3(column, row % LAYER_ROWS, row / LAYER_ROWS) * PACKED);
  billowOrigin = vec3(brick.xyz & (BILLOW_BRICKS - 1)) / float(BILLOW_BRICKS);
  eyeInBrick = vec3((headBrick - brick.xyz) * BRICK) + headInBrick + eyeOffset;
  slab = vec2(planeDepth(plane), planeDepth(plane + 1u)) - dot(eyeOffset, headAxes[2]);

  vec2 x = occupiedSpan(brick.w, 0);
  vec2 y = occupiedSpan(brick.w, 1);
  vec2 z = occupiedSpan(brick.w, 2);
  vec3 halfSize = 0.5 * vec3(x.y - x.x, y.y - y.x, z.y - z.x);
  vec3 center = vec3(x.x, y.x, z.x) + halfSize - eyeInBrick;

  vec2 corner = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) * 2.0 - 1.0;
  float right = corner.x * edge(corner.x * headAxes[0], center, halfSize);
  float up = corner.y * edge(corner.y * headAxes[1], center, halfSize);

  vec3 fromEye = headAxes * vec3(right, up, 1.0) * 0.5 * (slab.x + slab.y) * cellSize;
  gl_Position = projectionMatrix * vec4(mat3(viewMatrix) * fromEye, 1.0);
}
