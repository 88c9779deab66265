// #include density/bricks.wgsl

// The source S of eq. 4.15: overlapping puffs along the stretch that each canister flew in this step, from
// bangs, and from threads that have grown wide. See client/smoke/bricks/puff.ts. Lengths are in cells, from
// the low corner of the job's brick.
struct Puff {
  center: vec3f,
  radius: f32,
  // What the puff adds to the cell at its centre.
  peak: vec4f,
}

@group(0) @binding(0) var<storage, read> puffs: array<Puff>;
@group(0) @binding(1) var<storage, read_write> cells: array<vec2u>;

@compute @workgroup_size(BRICK, BRICK)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) column: vec3u) {
  let job = jobs[group.x];
  var added: array<vec4f, BRICK>;
  for (var index = job.firstPuff; index < job.firstPuff + job.puffCount; index++) {
    let puff = puffs[index];
    let aside = (vec2f(column.xy) + 0.5 - puff.center.xy) / puff.radius;
    let onColumn = 1.0 - dot(aside, aside);
    if (onColumn > 0.0) {
      for (var z = 0; z < BRICK; z++) {
        let along = (f32(z) + 0.5 - puff.center.z) / puff.radius;
        let profile = max(onColumn - along * along, 0.0);
        added[z] += puff.peak * profile * profile;
      }
    }
  }

  for (var z = 0; z < BRICK; z++) {
    let index = cellIndex(job.slot, vec3i(vec2i(column.xy), z));
    cells[index] = packCell(unpackCell(cells[index]) + added[z]);
  }
}
