// #include flow/layout.wgsl

// The velocity of the final grid, sampled on demand: local where a local grid covers, global elsewhere.
// The host supplies the constants `globalBatch` and `localBatch`.

@group(0) @binding(11) var globalVelocity: texture_3d<f32>;
@group(0) @binding(13) var localVelocity: texture_3d<f32>;
@group(0) @binding(14) var<storage, read> localGrids: array<Grid>;

// Cells over which a local grid's flow gives way to the global one, so that its box leaves no mark.
const BLEND_CELLS = 2.5;

fn globalFlow(position: vec3f) -> vec3f {
  return sampleVelocity(globalVelocity, globalBatch, 0, position / globalBatch.cellSize);
}

// What the smoke needs of a `Grid`.
struct LocalGrid {
  origin: vec3f,
  perCell: f32,
  weight: f32,
  superposed: f32,
  slot: i32,
}

fn localGrid(index: u32) -> LocalGrid {
  let grid = &localGrids[index];
  return LocalGrid((*grid).origin, 1.0 / (*grid).cellSize, (*grid).weight, (*grid).superposed, (*grid).slot);
}

// Cells from a position to the nearest side of a grid; negative outside it.
fn marginIn(grid: LocalGrid, position: vec3f) -> f32 {
  let within = (position - grid.origin) * grid.perCell;
  let margins = min(within, vec3f(localBatch.cells) - within);
  return min(margins.x, min(margins.y, margins.z));
}

// `velocity`, with that of a local grid in its place, or added to it, as far as the grid covers the position.
fn withLocalFlow(velocity: vec3f, global: vec3f, position: vec3f, grid: LocalGrid) -> vec3f {
  let share = saturate(marginIn(grid, position) / BLEND_CELLS) * grid.weight;
  if (share == 0.0) {
    return velocity;
  }
  let within = (position - grid.origin) * grid.perCell;
  let replaced = mix(velocity, global, grid.superposed);
  return velocity + share * (sampleVelocity(localVelocity, localBatch, grid.slot, within) - replaced);
}

// `reachingGrids` is as `localGrids` in `Job`.
fn combinedFlow(position: vec3f, global: vec3f, reachingGrids: u32) -> vec3f {
  var velocity = global;
  for (var left = reachingGrids; left != 0u; left >>= 8u) {
    velocity = withLocalFlow(velocity, global, position, localGrid((left & 0xffu) - 1u));
  }
  return velocity;
}
