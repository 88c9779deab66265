// One quad for each pair of a brick and a slab between two view-aligned planes. It is the smallest rectangle
// that covers their intersection as this eye sees it.

uniform highp usampler2D slices;
uniform highp isampler2D bricks;
uniform ivec3 headBrick;
uniform vec3 headInBrick;
uniform vec3 eyeOffset;
// Depth of the first plane, and the spacing of the planes.
uniform vec2 planes;
// Planes to a slab, for each level.
uniform ivec4 strides;
uniform float cellSize;

// Stands for the plane in the entry of a splat.
const uint SPLAT = 0xffffu;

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
float edge(vec3 side, vec3 center, vec3 halfSize, vec2 slab) {
  float centerDepth = dot(center, headAxes[2]);
  float middle = dot(center, side) / max(centerDepth, float(BRICK));
  vec3 tilted = side - middle * headAxes[2];
  float beyond = dot(center, tilted) + reach(tilted, halfSize, slab - centerDepth);
  return middle + max(beyond / slab.x, beyond / slab.y);
}

// Gives the corner, from the eye.
vec3 placeSlice(int slot, int plane, vec2 corner) {
  int row = slot / ROW_BRICKS;
  int column = slot % ROW_BRICKS;
  ivec4 brick = texelFetch(bricks, ivec2(column, row), 0);
  int level = (brick.w >> (3 * PADDED)) & 3;
  float size = float(1 << level);

  vec3 eyeInBrick = (vec3((headBrick - brick.xyz * (1 << level)) * BRICK) + headInBrick + eyeOffset) / size;
  vec2 slab =
      (planes.x + planes.y * vec2(plane, plane + strides[level]) - dot(eyeOffset, headAxes[2])) / size;
  anchor = vec4(eyeInBrick, size);
  contents = vec4(ivec3(column, row / LAYER_ROWS, row % LAYER_ROWS) * PACKED, level);
  more = vec4(slab, 0.0, 0.0);
  inSplat = vec3(0.0);

  vec2 x = occupiedSpan(brick.w, 0);
  vec2 y = occupiedSpan(brick.w, 1);
  vec2 z = occupiedSpan(brick.w, 2);
  vec3 halfSize = 0.5 * vec3(x.y - x.x, y.y - y.x, z.y - z.x);
  vec3 center = vec3(x.x, y.x, z.x) + halfSize - eyeInBrick;

  float right = corner.x * edge(corner.x * headAxes[0], center, halfSize, slab);
  float up = corner.y * edge(corner.y * headAxes[1], center, halfSize, slab);
  return headAxes * vec3(right, up, 1.0) * 0.5 * (slab.x + slab.y) * size;
}

void main() {
  int quad = gl_VertexID >> 2;
  uint entry = texelFetch(slices, ivec2(quad % SLICES_ACROSS, quad / SLICES_ACROSS), 0).x;
  int index = int(entry & 0xffffu);
  vec2 corner = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) * 2.0 - 1.0;

  vec3 fromEye;
  if (entry >> 16 == SPLAT) {
    fromEye = placeSplat(index, corner, eyeOffset, cellSize);
  } else {
    fromEye = placeSlice(index, int(entry >> 16), corner);
  }
  gl_Position = projectionMatrix * vec4(mat3(viewMatrix) * fromEye * cellSize, 1.0);
}
