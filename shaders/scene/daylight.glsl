// Precedes every shader of the scene. Colours are display sRGB throughout. SUN is the unit vector toward the
// sun. As it sinks, DUSK goes from 0 to 1, and GLOW from white to the gold that it lays on everything.

uniform highp vec3 SUN;
uniform highp vec3 GLOW;
uniform highp float DUSK;

#define HORIZON mix(vec3(1.0, 0.93, 0.82), vec3(1.0, 0.76, 0.58), DUSK)
#define LOW_SKY mix(vec3(0.47, 0.76, 0.95), vec3(0.62, 0.62, 0.82), DUSK)
#define HIGH_SKY mix(vec3(0.13, 0.41, 0.75), vec3(0.14, 0.26, 0.58), DUSK)

// The clear sky where the sine of the elevation is `rise`.
vec3 skyColor(float rise) {
  float depth = 1.0 - clamp(rise, 0.0, 1.0);
  float depth2 = depth * depth;
  vec3 blue = mix(HIGH_SKY, LOW_SKY, depth2 * (1.3 - 0.1 * depth));

  float haze = 1.0 - smoothstep(-0.1, 0.4, rise);
  return mix(blue, HORIZON, min(1.0, 1.5 * haze * haze));
}

// Warm toward the sun, and blue where only the sky lights a surface. `facing` is the cosine to the sun.
vec3 sunlight(float facing) {
  return mix(vec3(0.56, 0.59, 0.74), vec3(1.0, 0.98, 0.93), smoothstep(-0.25, 0.6, facing));
}

// The clip position of a direction: the same for both eyes, and just inside the far plane.
vec4 atInfinity(mat4 projection, mat4 view, vec3 direction) {
  vec4 clip = projection * vec4(mat3(view) * direction, 0.0);
  return vec4(clip.xy, 0.999999 * clip.w, clip.w);
}
