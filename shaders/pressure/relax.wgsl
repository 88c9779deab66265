// #include pressure/level.wgsl

// Half a red-black SOR sweep.
struct Color {
  parity: i32,
}

@group(0) @binding(1) var<uniform> color: Color;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  relaxPair(grids[id.z].slot, cellOf(id, (level.cells.x + 1) / 2), color.parity);
}
