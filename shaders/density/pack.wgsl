// #include density/bricks.wgsl

// Lays the lit bricks out for the renderer, with aprons, and notes which of their planes hold smoke.
// The format is described in client/smoke/bricks/pages.ts.

@group(0) @binding(0) var<storage, read> lit: array<u32>;
@group(0) @binding(1) var<storage, read_write> texels: array<u32>;
@group(0) @binding(2) var<storage, read_write> occupancy: array<atomic<u32>>;

const ROW_WIDTH = ROW_BRICKS * PADDED;

@compute @workgroup_size(PADDED, PADDED)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) column: vec3u) {
  let job = jobs[group.x];
  let row = job.place / ROW_BRICKS;
  let first = (row * PADDED * PADDED + column.y) * ROW_WIDTH + (job.place % ROW_BRICKS) * PADDED + column.x;

  let slots = columnSlots(job, vec2i(column.xy) - 1);
  var planes = 0u;
  for (var z = 0u; z < PADDED; z++) {
    let cell = vec3i(vec3u(column.xy, z)) - 1;
    let slot = slotInColumn(slots, cell.z);

    var color = 0u;
    if (slot != NO_BRICK) {
      color = lit[cellIndex(slot, cell)];
    }
    texels[first + z * PADDED * ROW_WIDTH] = color;
    planes |= select(0u, 1u << z, color != 0u);
  }

  if (planes != 0u) {
    let across = (1u << column.x) | (1u << (PADDED + column.y));
    atomicOr(&occupancy[job.place], across | (planes << (2u * PADDED)));
  }
}
