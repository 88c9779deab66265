// #include flow/site.wgsl

// How the local grids lie over the global one, for interior transfer (Yabana 2022, section 4.2.2). A global
// cell is larger than a dragon's whole local grid, so it is overwritten only by the share that is covered.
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
  let middle = (center - childGrids[grid].origin) / childGrids[grid].cellSize;
  let span = width / childGrids[grid].cellSize;
  let low = max(middle - 0.5 * span, vec3f(0.0));
  let size = max(min(middle + 0.5 * span, vec3f(child.cells)) - low, vec3f(0.0));
  return Overlap(low, size, size.x * size.y * size.z / (span * span * span));
}

// The first local grid from `first` on that comes within `reach` of a position on every axis, or their count
// if none does. Few cells have any.
fn nextNear(first: u32, position: vec3f, reach: f32) -> u32 {
  var grid = first;
  for (; grid < children.count; grid++) {
    let halfSize = 0.5 * childGrids[grid].cellSize * vec3f(child.cells);
    if (all(abs(position - childGrids[grid].origin - halfSize) - halfSize < vec3f(reach))) {
      break;
    }
  }
  return grid;
}

fn samplePoint(overlap: Overlap, index: i32) -> vec3f {
  let place = index / vec3i(1, SAMPLES_ACROSS, SAMPLES_ACROSS * SAMPLES_ACROSS) % SAMPLES_ACROSS;
  return overlap.low + overlap.size * (vec3f(place) + 0.5) / SAMPLES_ACROSS;
}
