// #include flow/site.wgsl
// #include pressure/storage.wgsl

// Boundary transfer of pressure, from the global grid to the sides of the local grids.

@group(0) @binding(4) var<storage, read> parentPressure: array<f32>;
@group(0) @binding(5) var<storage, read_write> pressure: array<f32>;

fn parentPressureAt(position: vec3f) -> f32 {
  let place = clamp(position / parent.cellSize - 0.5, vec3f(0.0), vec3f(parent.cells) - 1.0);
  let share = fract(place);
  let first = pressureIndex(parent.cells, 0, vec3i(place));
  let stride = pressureStrides(parent.cells);

  let rows = first + vec4i(0, stride.y, stride.z, stride.y + stride.z);
  var along: vec4f;
  for (var row = 0; row < 4; row++) {
    along[row] = mix(parentPressure[rows[row]], parentPressure[rows[row] + 1], share.x);
  }
  let planes = mix(along.xz, along.yw, share.y);
  return mix(planes.x, planes.y, share.z);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = cellOf(id, batch.cells.x + 2) - 1;
  if (cell.y > batch.cells.y || !outside(cell, batch.cells)) {
    return;
  }

  let onSide = clamp(vec3f(cell) + 0.5, vec3f(0.0), vec3f(batch.cells));
  let position = grids[id.z].origin + onSide * grids[id.z].cellSize;
  pressure[pressureIndex(batch.cells, grids[id.z].slot, cell)] = 2.0 * parentPressureAt(position);
}
