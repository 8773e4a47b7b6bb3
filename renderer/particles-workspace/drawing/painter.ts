import { parseColor } from '../../../shared/drawing/palette'
import type { Theme } from '../../../shared/drawing/style'
import type { PlayedFrame, RunDescription } from '../../../shared/engine/particles/messages'
import type { CellShading } from '../playback'
import { INKS } from './inks'
import { packBoxes } from './pack-boxes'
import { BOX_ROW, CUBES, DOTS, SQUARES, type Shader } from './shaders'

export interface Picture {
  run: RunDescription
  frame: PlayedFrame
  cells: CellShading
  trails: boolean
  theme: Theme
  /** Column-major, to clip space from the unit cube, or on a map from the run's lattice. */
  camera: number[]
  pixelRatio: number
}

/** A colour is given as #rrggbb. */
type Uniforms = Record<string, number | boolean | string>

/** Trails are the dots of earlier frames, as many as both limits allow. */
const TRAIL = { frames: 10, dots: 30_000, longestStride: 40 }

/** Draws frames with one WebGL context. It owns nothing else, so after a lost context a new one takes its place. */
export class Painter {
  private readonly programs = new Map<Shader, WebGLProgram>()
  private readonly buffers: WebGLBuffer[]
  private run: RunDescription | null = null
  private boxes: { frame: PlayedFrame; cells: CellShading; count: number } | null = null
  /** Oldest first, ending in the frame on show. */
  private trail: PlayedFrame[] = []

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.buffers = [gl.createBuffer(), gl.createBuffer()]
    for (const unit of [gl.TEXTURE0, gl.TEXTURE1]) {
      gl.activeTexture(unit)
      gl.bindTexture(gl.TEXTURE_2D, gl.createTexture())
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
    }
    gl.enable(gl.BLEND)
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA)
  }

  paint(picture: Picture): void {
    const { gl } = this
    if (picture.run !== this.run) this.startRun(picture.run)
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight)
    gl.clear(gl.COLOR_BUFFER_BIT)
    this.paintCells(picture)
    this.paintParticles(picture)
  }

  private startRun(run: RunDescription): void {
    const { gl } = this
    const { side = 1, lattice = new Float32Array(2) } = run.place ?? {}
    gl.activeTexture(gl.TEXTURE1)
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RG32F, side, side, 0, gl.RG, gl.FLOAT, lattice)
    this.run = run
    this.trail = []
  }

  private paintCells(picture: Picture): void {
    const { gl } = this
    const { frame, cells, theme, pixelRatio } = picture
    if (this.boxes?.frame !== frame || this.boxes.cells !== cells) {
      const packed = packBoxes(frame, cells)
      const rows = Math.floor(packed.length / 4 / BOX_ROW) + 1
      const texels = new Float32Array(4 * BOX_ROW * rows)
      texels.set(packed)
      gl.activeTexture(gl.TEXTURE0)
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, BOX_ROW, rows, 0, gl.RGBA, gl.FLOAT, texels)
      this.boxes = { frame, cells, count: packed.length / 4 }
    }
    const { line, sparse, dense, changed } = INKS[theme]
    const [low, high] = cells === 'changes' ? [changed, changed] : [sparse, dense]
    const flat = frame.dimensions === 2
    this.use(flat ? SQUARES : CUBES, picture, { line, low, high, pixelRatio })
    gl.disableVertexAttribArray(0)
    gl.disableVertexAttribArray(1)
    gl.drawArrays(flat ? gl.TRIANGLES : gl.LINES, 0, (flat ? 6 : 24) * this.boxes.count)
  }

  private paintParticles(picture: Picture): void {
    const { frame, run, theme, trails, pixelRatio } = picture
    const { particle, cool, warm, bright, deep, exit } = INKS[theme]
    this.extendTrail(frame)
    const size = pixelRatio * Math.min(Math.max(6.4 - 1.25 * Math.log10(frame.ids.length + 1), 1), 6)
    // Many particles are each fainter, so that their density still shows.
    const opacity = Math.min(Math.max(Math.sqrt(20_000 / (frame.ids.length + 1)), 0.2), 0.9)
    const glow = theme === 'dark' ? 0.12 : 0
    const set = this.use(DOTS, picture, { ink: particle, cool, warm, bright, deep, glow, hole: 0 })
    const frames = trails ? this.trail : [frame]
    frames.forEach(({ positions, dimensions, hues }, index) => {
      const age = (frames.length - 1 - index) / TRAIL.frames
      const look = age === 0 ? { size, opacity } : { size: 0.6 * size, opacity: 0.34 * opacity * (1 - age) }
      set({ ...look, hued: hues !== null })
      this.drawDots(positions, dimensions, hues)
    })
    set({ ink: exit, hued: false, size: 14 * pixelRatio, opacity: 1, glow: 0, hole: 0.72 })
    this.drawDots(Float32Array.from(run.exits), 2, null)
  }

  private extendTrail(frame: PlayedFrame): void {
    const stride = frame.statistics.step - (this.trail.at(-1)?.statistics.step ?? Infinity)
    if (stride === 0) this.trail.pop()
    else if (stride < 0 || stride > TRAIL.longestStride) this.trail = []
    const kept = Math.min(TRAIL.frames, Math.ceil(TRAIL.dots / (frame.ids.length + 1)))
    this.trail = [...this.trail, frame].slice(-kept)
  }

  private drawDots(positions: Float32Array, dimensions: number, hues: Uint8Array | null): void {
    const { gl } = this
    const feed = (location: number, data: ArrayBufferView, size: number, type: number): void => {
      gl.bindBuffer(gl.ARRAY_BUFFER, this.buffers[location])
      gl.bufferData(gl.ARRAY_BUFFER, data, gl.STREAM_DRAW)
      gl.vertexAttribPointer(location, size, type, false, 0, 0)
      gl.enableVertexAttribArray(location)
    }
    if (positions.length === 0) return
    feed(0, positions, dimensions, gl.FLOAT)
    if (hues) feed(1, hues, 1, gl.UNSIGNED_BYTE)
    else gl.disableVertexAttribArray(1)
    gl.drawArrays(gl.POINTS, 0, positions.length / dimensions)
  }

  /** Returns a function that sets more of the shader's uniforms. */
  private use(shader: Shader, { camera, run }: Picture, uniforms: Uniforms): (more: Uniforms) => void {
    const { gl } = this
    const program = this.programs.get(shader) ?? this.compile(shader)
    gl.useProgram(program)
    gl.uniformMatrix4fv(gl.getUniformLocation(program, 'camera'), false, camera)
    gl.uniform1i(gl.getUniformLocation(program, 'lattice'), 1)
    const set = (values: Uniforms): void => {
      for (const [name, value] of Object.entries(values)) {
        const location = gl.getUniformLocation(program, name)
        if (typeof value !== 'string') gl.uniform1f(location, Number(value))
        else
          gl.uniform3fv(
            location,
            parseColor(value).map((channel) => channel / 255),
          )
      }
    }
    set({ ...uniforms, onMap: run.place !== null })
    return set
  }

  private compile(shader: Shader): WebGLProgram {
    const { gl } = this
    const program = gl.createProgram()
    const stages = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((type, index) => {
      // Null only while the context is lost, when nothing is drawn anyway.
      const stage = gl.createShader(type)
      if (!stage) return null
      gl.shaderSource(stage, index === 0 ? shader.vertex : shader.fragment)
      gl.compileShader(stage)
      gl.attachShader(program, stage)
      return stage
    })
    gl.linkProgram(program)
    if (!gl.getProgramParameter(program, gl.LINK_STATUS) && !gl.isContextLost()) {
      const logs = [gl.getProgramInfoLog(program), ...stages.map((stage) => stage && gl.getShaderInfoLog(stage))]
      throw new Error(`A particle shader did not compile: ${logs.join(' ')}`)
    }
    this.programs.set(shader, program)
    return program
  }
}
