/** Takes a point of the unit square or cube to the screen, on a map by way of the run's lattice. */
const PLACE = `#version 300 es
uniform mat4 camera;
uniform bool onMap;
uniform highp sampler2D lattice;

vec4 place(vec3 point) {
  if (!onMap) return camera * vec4(point, 1);
  float last = float(textureSize(lattice, 0).x - 1);
  ivec2 node = ivec2(clamp(point.xy * last, 0.0, last - 1.0));
  vec2 share = point.xy * last - vec2(node);
  vec2 top = mix(texelFetch(lattice, node, 0).xy, texelFetch(lattice, node + ivec2(1, 0), 0).xy, share.x);
  vec2 bottom = mix(texelFetch(lattice, node + ivec2(0, 1), 0).xy, texelFetch(lattice, node + 1, 0).xy, share.x);
  return camera * vec4(mix(top, bottom, share.y), 0, 1);
}
`

/** Boxes in a row of their texture. */
export const BOX_ROW = 1024

/**
 * A box is one texel: its corner, then its depth plus a shade from 0 up to 1. Vertices find theirs by number, since
 * software renderers are slow at drawing many small instances.
 */
const BOX = `
uniform highp sampler2D boxes;
uniform vec3 low, high;
flat out vec4 fill;

vec4 boxAt(int index) {
  vec4 box = texelFetch(boxes, ivec2(index % ${BOX_ROW}, index / ${BOX_ROW}), 0);
  float shade = fract(box.w);
  fill = vec4(mix(low, high, shade), shade);
  return vec4(box.xyz, exp2(-floor(box.w)));
}
`

const FRAGMENT = `#version 300 es
precision highp float;
out vec4 color;
`

export interface Shader {
  vertex: string
  fragment: string
}

export const SQUARES: Shader = {
  vertex: `${PLACE}${BOX}
out vec2 within;
const int CORNERS[6] = int[](0, 1, 2, 2, 1, 3);

void main() {
  vec4 box = boxAt(gl_VertexID / 6);
  int corner = CORNERS[gl_VertexID % 6];
  within = vec2(corner & 1, corner >> 1);
  gl_Position = place(vec3(box.xy + box.w * within, 0));
}`,
  fragment: `${FRAGMENT}
uniform vec3 line;
uniform float pixelRatio;
flat in vec4 fill;
in vec2 within;

void main() {
  vec2 pixel = fwidth(within) * pixelRatio;
  vec2 gap = min(within, 1.0 - within) / pixel;
  // Outlines fade on cells of a few pixels, which they would otherwise fill.
  float edge = 0.36 * max(1.0 - min(gap.x, gap.y), 0.0) * smoothstep(1.0, 7.0, 1.0 / pixel.x);
  color = mix(vec4(fill.rgb, 1) * 0.56 * fill.a, vec4(line, 1), edge);
}`,
}

export const CUBES: Shader = {
  vertex: `${PLACE}${BOX}
const int ENDS[24] = int[](0, 1, 2, 3, 4, 5, 6, 7, 0, 2, 1, 3, 4, 6, 5, 7, 0, 4, 1, 5, 2, 6, 3, 7);

void main() {
  vec4 box = boxAt(gl_VertexID / 24);
  int corner = ENDS[gl_VertexID % 24];
  gl_Position = place(box.xyz + box.w * vec3(corner & 1, (corner >> 1) & 1, corner >> 2));
}`,
  fragment: `${FRAGMENT}
uniform vec3 line;
flat in vec4 fill;

void main() {
  color = fill.a > 0.0 ? vec4(fill.rgb, 1) * (0.13 + 0.4 * fill.a) : vec4(line, 1) * 0.3;
}`,
}

export const DOTS: Shader = {
  vertex: `${PLACE}
layout(location = 0) in vec3 position;
layout(location = 1) in float hue;
uniform bool hued;
uniform vec3 ink, cool, warm, bright, deep;
uniform float size;
flat out vec3 tint;
flat out float side;

void main() {
  gl_Position = place(position);
  gl_PointSize = side = size / gl_Position.w + 1.0;
  vec2 way = vec2(cos(hue * 0.02454), sin(hue * 0.02454));
  tint = hued ? mix(way.x > 0.0 ? cool : warm, way.y > 0.0 ? bright : deep, way.y * way.y) : ink;
}`,
  fragment: `${FRAGMENT}
uniform float opacity, glow, hole;
flat in vec3 tint;
flat in float side;

void main() {
  float radius = length(gl_PointCoord - 0.5) * side;
  float cover = clamp(side / 2.0 - radius, 0.0, 1.0) * clamp(radius - hole * side / 2.0 + 1.0, 0.0, 1.0);
  // Colour beyond the alpha adds to what lies below, so that crowded particles shine.
  color = vec4(tint, 1.0 - glow) * cover * opacity;
}`,
}
