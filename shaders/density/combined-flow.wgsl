// #include flow/layout.wgsl

// The velocity of the final grid, sampled on demand: local where a local grid covers, global elsewhere.
// The host supplies the constants `globalBatch` and `localBatch`.

@group(0) @binding(11) var globalVelocity: texture_3d<f32>;
@group(0) @binding(13) var localVelocity: texture_3d<f32>;
@group(0) @binding(14) var<storage, read> localGrids: array<Grid>;

// Cells over which a local grid's flow gives way to the global one, so that its box leaves no mark.
const BLEND_CELLS = 2.5;

// The velocity at each cell of a brick's column, which starts at `foot` and runs along z.
fn combinedFlow(foot: vec3f, cellSize: f32, reachingGrids: u32) -> array<vec3f, BRICK> {
  // A brick is about as small as a global cell, so the global flow is linear along it.
  let along = vec3f(0.0, 0.0, cellSize);
  let atFoot = sampleVelocity(globalVelocity, globalBatch, 0, foot / globalBatch.cellSize);
  let atHead = sampleVelocity(globalVelocity, globalBatch, 0, (foot + BRICK * along) / globalBatch.cellSize);

  var velocities: array<vec3f, BRICK>;
  for (var z = 0; z < BRICK; z++) {
    velocities[z] = mix(atFoot, atHead, (f32(z) + 0.5) / BRICK);
  }

  for (var left = reachingGrids; left != 0u; left &= left - 1u) {
    let grid = firstTrailingBit(left);
    let slot = localGrids[grid].slot;
    let start = foot - localGrids[grid].origin;

    for (var z = 0; z < BRICK; z++) {
      let within = (start + (f32(z) + 0.5) * along) / localBatch.cellSize;
      let margins = min(within, vec3f(localBatch.cells) - within);
      let share = saturate(min(margins.x, min(margins.y, margins.z)) / BLEND_CELLS);
      if (share > 0.0) {
        velocities[z] = mix(velocities[z], sampleVelocity(localVelocity, localBatch, slot, within), share);
      }
    }
  }
  return velocities;
}
