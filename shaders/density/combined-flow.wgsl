// #include flow/layout.wgsl

// The velocity of the final grid, sampled on demand: local where a local grid covers, global elsewhere.

@group(0) @binding(10) var<uniform> globalBatch: Batch;
@group(0) @binding(11) var globalVelocity: texture_3d<f32>;
@group(0) @binding(12) var<uniform> localBatch: Batch;
@group(0) @binding(13) var localVelocity: texture_3d<f32>;
@group(0) @binding(14) var<storage, read> localGrids: array<Grid>;

// Cells over which a local grid's flow gives way to the global one, so that its box leaves no mark.
const BLEND_CELLS = 2.5;

fn combinedFlow(position: vec3f, reachingGrids: u32) -> vec3f {
  var velocity = sampleVelocity(globalVelocity, globalBatch, 0, position / globalBatch.cellSize);

  for (var left = reachingGrids; left != 0u; left &= left - 1u) {
    let grid = firstTrailingBit(left);
    let within = (position - localGrids[grid].origin) / localBatch.cellSize;
    let margins = min(within, vec3f(localBatch.cells) - within);
    let share = saturate(min(margins.x, min(margins.y, margins.z)) / BLEND_CELLS);
    if (share > 0.0) {
      velocity = mix(velocity, sampleVelocity(localVelocity, localBatch, localGrids[grid].slot, within), share);
    }
  }
  return velocity;
}
