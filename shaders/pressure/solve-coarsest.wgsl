// #include pressure/level.wgsl

// All the sweeps of the coarsest level in one dispatch, with one workgroup for each grid.

@compute @workgroup_size(32)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let slot = grids[group.z].slot;
  let width = (level.cells.x + 1) / 2;
  let plane = u32(width * level.cells.y);
  let pairs = plane * u32(level.cells.z);

  for (var half = 0; half < 2 * level.sweeps; half++) {
    for (var pair = lane; pair < pairs; pair += 32u) {
      relaxPair(slot, cellOf(vec3u(pair % plane, pair / plane, 0u), width), half & 1);
    }
    storageBarrier();
  }
}
