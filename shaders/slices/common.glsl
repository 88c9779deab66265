// Precedes both stages. One draw has the slices of bricks and the splats of threads, in order of depth.
// Lengths are in cells of level 0, from the eye, unless they are said to be in a brick's own.

// Right, up and forward of the head, which both eyes' slices face.
uniform mat3 headAxes;
// From the pixel, and not interpolated across the quad, so that all bricks agree on whose sample it is.
uniform mat3 pixelToRay;

#ifdef VERTEX_STAGE
#define BETWEEN_STAGES out
#else
#define BETWEEN_STAGES in
#endif

// A brick has the eye in its own cells, and their size. A splat has its centre, and its radius negated.
flat BETWEEN_STAGES vec4 anchor;
// A brick has its corner in the atlas, then its level. A splat has its colour in the sun, then its peak
// optical depth.
flat BETWEEN_STAGES vec4 contents;
// A brick has the depths of its slab in its own cells. A splat has its colour in the shade, then its octave.
flat BETWEEN_STAGES vec4 more;
// For a splat: the place in its ellipse, from −1 to 1, and how far that lies toward the sun.
BETWEEN_STAGES vec3 inSplat;
