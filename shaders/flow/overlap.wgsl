// #include flow/site.wgsl

// How the local grids lie over the global one, for interior transfer (Yabana 2022, section 4.2.2). A global
// cell is about as large as a whole local grid, so it is overwritten only by the share that is covered.
// The host supplies the constant `child`.
struct Children {
  count: u32,
}

@group(0) @binding(11) var<storage, read> childGrids: array<Grid>;
@group(0) @binding(12) var<uniform> children: Children;

// The part of a global control volume that a local grid covers, in the local grid's cells.
struct Overlap {
  low: vec3f,
  size: vec3f,
  share: f32,
}

const SAMPLES_ACROSS = 4;
const SAMPLES = SAMPLES_ACROSS * SAMPLES_ACROSS * SAMPLES_ACROSS;

fn overlapOf(grid: u32, center: vec3f, width: f32) -> Overlap {
  let middle = (center - childGrids[grid].origin) / child.cellSize;
  let span = width / child.cellSize;
  let low = max(middle - 0.5 * span, vec3f(0.0));
  let size = max(min(middle + 0.5 * span, vec3f(child.cells)) - low, vec3f(0.0));
  return Overlap(low, size, size.x * size.y * size.z / (span * span * span));
}

// One bit for each local grid that comes within `reach` of a position on every axis. Few cells have any.
fn gridsNear(position: vec3f, reach: f32) -> u32 {
  let halfSize = 0.5 * child.cellSize * vec3f(child.cells);
  var near = 0u;
  for (var grid = 0u; grid < children.count; grid++) {
    let gap = abs(position - childGrids[grid].origin - halfSize) - halfSize;
    near |= select(0u, 1u << grid, all(gap < vec3f(reach)));
  }
  return near;
}

fn samplePoint(overlap: Overlap, index: i32) -> vec3f {
  let place = index / vec3i(1, SAMPLES_ACROSS, SAMPLES_ACROSS * SAMPLES_ACROSS) % SAMPLES_ACROSS;
  return overlap.low + overlap.size * (vec3f(place) + 0.5) / SAMPLES_ACROSS;
}
