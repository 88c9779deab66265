// #include pressure/level.wgsl

// Half a red-black SOR sweep.

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  relaxPair(grids[id.z].slot, cellOf(id, (level.cells.x + 1) / 2), level.parity);
}
