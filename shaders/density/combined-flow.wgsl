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

// `reachingGrids` has one bit for each local grid that may cover the position.
fn combinedFlow(position: vec3f, global: vec3f, reachingGrids: u32) -> vec3f {
  var velocity = global;
  for (var left = reachingGrids; left != 0u; left &= left - 1u) {
    let grid = firstTrailingBit(left);
    let within = (position - localGrids[grid].origin) / localBatch.cellSize;
    let margins = min(within, vec3f(localBatch.cells) - within);
    let share = saturate(min(margins.x, min(margins.y, margins.z)) / BLEND_CELLS);
    if (share > 0.0) {
      let local = sampleVelocity(localVelocity, localBatch, localGrids[grid].slot, within);
      velocity = mix(velocity, local, share);
    }
  }
  return velocity;
}
