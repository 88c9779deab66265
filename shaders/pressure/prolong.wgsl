// #include pressure/level.wgsl

// Adds the coarser level's correction, interpolated trilinearly.

@group(0) @binding(5) var<storage, read> coarserPressure: array<f32>;

fn alongRow(index: i32, stride: i32, weight: f32) -> f32 {
  return weight * coarserPressure[index] + 0.25 * coarserPressure[index + stride];
}

fn overPlane(index: i32, stride: vec3i, weight: vec3f) -> f32 {
  let nearRow = alongRow(index, stride.x, weight.x);
  return weight.y * nearRow + 0.25 * alongRow(index + stride.y, stride.x, weight.x);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = cellOf(id, level.cells.x);
  if (cell.y >= level.cells.y) {
    return;
  }

  let slot = grids[id.z].slot;
  let near = pressureIndex(level.coarserCells, slot, cell >> vec3u(1));
  let stride = (2 * (cell & vec3i(1)) - 1) * pressureStrides(level.coarserCells);

  // A coarse ghost cell reads as zero. It stands for the near cell, negated beyond an open side.
  let highSides = select(vec3f(0.0), level.highSides, cell == level.cells - 1);
  let weight = 0.75 - 0.25 * select(highSides, level.lowSides, cell == vec3i(0));

  let front = overPlane(near, stride, weight);
  let back = overPlane(near + stride.z, stride, weight);
  pressure[pressureIndex(level.cells, slot, cell)] += weight.z * front + 0.25 * back;
}
