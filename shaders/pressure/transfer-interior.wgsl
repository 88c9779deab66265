// #include flow/overlap.wgsl
// #include pressure/storage.wgsl

// Interior transfer of pressure, from the local grids to the global grid.

@group(0) @binding(3) var<storage, read> childPressure: array<f32>;
@group(0) @binding(4) var<storage, read_write> pressure: array<f32>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = cellOf(id, batch.cells.x);
  if (cell.y >= batch.cells.y) {
    return;
  }

  let here = pressureIndex(batch.cells, 0, cell);
  let center = (vec3f(cell) + 0.5) * batch.cellSize;
  let reach = 0.5 * batch.cellSize;
  var grid = nextNear(0u, center, reach);
  for (; grid < children.count; grid = nextNear(grid + 1u, center, reach)) {
    let overlap = overlapOf(grid, center, batch.cellSize);
    var sum = 0.0;
    for (var index = 0; index < SAMPLES; index++) {
      let childCell = vec3i(samplePoint(overlap, index));
      sum += childPressure[pressureIndex(child.cells, childGrids[grid].slot, childCell)];
    }
    pressure[here] = mix(pressure[here], sum / SAMPLES, overlap.share);
  }
}
