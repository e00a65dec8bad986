// Points or a surface in three dimensions, which turn with the mouse or the arrow keys.
import {
  AmbientLight,
  BufferAttribute,
  BufferGeometry,
  CanvasTexture,
  Color,
  DirectionalLight,
  DoubleSide,
  EdgesGeometry,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshLambertMaterial,
  PerspectiveCamera,
  Points,
  PointsMaterial,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { Legend, extent } from './colours.js';
import { leastBy, pointAt } from './geometry.js';
import { amount, digitsIn, shareUnit, titleOf } from './labels.js';
import { circle, clearCanvas, drawRing, makePointable, onWidthChange } from './widgets.js';

const FIELD_OF_VIEW = 24;
/** In pixels. */
const REACH = 12;
/** @type {Record<string, number[]>} */
const TURNS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** The ends of a box's twelve edges, four along each axis in turn, as -1 or 1 for each coordinate. */
const EDGES = [0, 1, 2].flatMap(axis =>
  [0, 1, 2, 3].map(side =>
    [-1, 1].map(end => [0, 1, 2].map(a => (a === axis ? end : 2 * ((side >> ((a - axis + 2) % 3)) & 1) - 1))),
  ),
);

/** A white disc with a grey rim, which each point tints. */
function dotTexture() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 64 });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  circle(pen, 32, 32, 28);
  Object.assign(pen, { fillStyle: '#fff', strokeStyle: '#888', lineWidth: 6 }).fill();
  pen.stroke();
  return new CanvasTexture(canvas);
}

class Volume {
  /**
   * @param {HTMLElement} row @param {Axis[]} axes
   * @param {(point: number) => string[]} describe @param {(point: number) => void} pick
   */
  constructor(row, axes, describe, pick) {
    this.axes = axes;
    this.box = add(row, 'figure', { className: 'volume' });
    this.title = add(this.box, 'h2');
    this.legend = new Legend(this.box);
    this.frame = add(this.box, 'div', { id: 'volume', className: 'frame', tabIndex: 0 });
    this.frame.ariaLabel = 'The field in three dimensions. Drag it or use the arrow keys to turn it.';
    this.footer = add(this.box, 'footer');
    add(this.footer, 'small', { textContent: 'Drag to turn. Click a point to choose it.' });
    const canvas = add(this.frame, 'canvas');
    const context = canvas.getContext('webgl2', { antialias: true });
    this.renderer = context && new WebGLRenderer({ canvas, context });
    this.overlay = add(this.frame, 'canvas');
    this.scene = new Scene();
    this.scene.background = new Color('#fff');
    this.camera = new PerspectiveCamera(FIELD_OF_VIEW, 1, 0.1, 50);
    this.camera.up.set(0, 0, 1);
    this.camera.position.set(-0.5, -1, 0.55).setLength(1.08 / Math.sin((Math.PI * FIELD_OF_VIEW) / 360));
    const lamp = new DirectionalLight('#fff', 1.5);
    lamp.position.set(-1, 2, 0);
    this.scene.add(new AmbientLight('#fff', 1.8), this.camera.add(lamp));
    const controls = new OrbitControls(this.camera, this.frame);
    Object.assign(controls, { enablePan: false, minDistance: 1.5, maxDistance: 20 });
    this.box.addEventListener('wheel', event => this.zoom(event, controls), { capture: true, passive: false });
    controls.addEventListener('change', () => this.render());
    this.frame.onkeydown = event => this.turn(event, controls);

    this.dots = new Points(
      new BufferGeometry(),
      new PointsMaterial({ vertexColors: true, map: dotTexture(), alphaTest: 0.5 }),
    );
    this.surface = new Mesh(
      this.dots.geometry,
      new MeshLambertMaterial({
        vertexColors: true,
        flatShading: true,
        side: DoubleSide,
        polygonOffset: true,
        polygonOffsetFactor: 1,
      }),
    );
    this.outline = new LineSegments(new BufferGeometry(), new LineBasicMaterial({ color: palette.muted }));
    this.outline.geometry.setFromPoints(EDGES.flat().map(corner => new Vector3(...corner)));
    this.creases = new LineSegments(
      new BufferGeometry(),
      new LineBasicMaterial({ color: '#000', transparent: true, opacity: 0.3 }),
    );
    this.scene.add(this.dots, this.surface, this.outline, this.creases);
    /** @type {import('three').Vector3[]} In a box around the origin, whose corners lie on the unit sphere. */
    this.positions = [];
    /** @type {number[][]} */
    this.ranges = [];
    /** @type {(string | undefined)[]} */
    this.colours = [];
    /** @type {Map<string, import('three').Color>} */
    this.parsed = new Map();
    this.chosen = 0;
    makePointable(this.frame, (x, y) => this.find(x, y), describe, pick);
    onWidthChange(this.frame, () => this.render());
  }

  /** @param {Places} places */
  place({ points, triangles }) {
    this.ranges = points.slice(0, 3).map(axis => extent(axis));
    const lengths = this.ranges.map(([low, high]) => (shareUnit(this.axes) ? high - low : Math.sign(high - low)));
    const half = new Vector3(...lengths).normalize();
    half.z *= this.axes[2].kind === 'DOWNWARD' ? -1 : 1;
    /** @param {number[]} point */
    const inBox = point => this.ranges.map(([low, high], a) => (2 * point[a] - low - high) / (high - low) || 0);
    this.positions = Array.from(points[0], (_, p) => new Vector3(...inBox(pointAt(points, p))).multiply(half));
    this.outline.scale.copy(half);
    this.dots.geometry.dispose();
    const geometry = new BufferGeometry().setFromPoints(this.positions);
    geometry.setAttribute('color', new BufferAttribute(new Float32Array(3 * this.positions.length), 3));
    geometry.setIndex(triangles.length ? new BufferAttribute(triangles, 1) : null);
    this.dots.geometry = this.surface.geometry = geometry;
    this.surface.visible = this.creases.visible = triangles.length > 0;
    this.dots.visible = this.outline.visible = !this.surface.visible;
    this.creases.geometry.dispose();
    if (this.surface.visible) this.creases.geometry = new EdgesGeometry(geometry, 30);
    this.dots.material.size = Math.max(0.08, Math.min(0.3, 2.6 / Math.cbrt(this.positions.length)));
  }

  /**
   * @param {ArrayLike<number>} values by point @param {import('./colours.js').Scale} scale
   * @param {{ title: string, output: string, chosen: number }} labels
   */
  show(values, scale, { title, output, chosen }) {
    this.title.textContent = title;
    this.legend.show(scale, (value, count) => amount(value, output, count));
    this.chosen = chosen;
    this.colours = Array.from(values, value => (Number.isFinite(value) ? scale.colour(value) : undefined));
    const attribute = this.dots.geometry.getAttribute('color');
    this.colours.forEach((name = palette.muted, point) => {
      const colour = this.parsed.get(name) ?? new Color(name);
      this.parsed.set(name, colour);
      attribute.setXYZ(point, colour.r, colour.g, colour.b);
    });
    attribute.needsUpdate = true;
    this.render();
  }

  /** The wheel scrolls the page, unless Shift is held. @param {WheelEvent} event @param {OrbitControls} controls */
  zoom(event, controls) {
    event.stopPropagation();
    if (!event.shiftKey) return;
    event.preventDefault();
    this.camera.position.multiplyScalar(1.1 ** Math.sign(event.deltaY || event.deltaX));
    controls.update();
  }

  /** @param {KeyboardEvent} event @param {OrbitControls} controls */
  turn(event, controls) {
    const [right, up] = TURNS[event.key] ?? [];
    if (right === undefined) return;
    event.preventDefault();
    const { position } = this.camera;
    const around = controls.getAzimuthalAngle() - 0.15 * right;
    const down = Math.max(0.01, Math.min(Math.PI - 0.01, controls.getPolarAngle() + 0.15 * up));
    position.setFromSphericalCoords(position.length(), down, around).set(position.x, -position.z, position.y);
    controls.update();
  }

  /** Pixels across and down, and the depth. @param {import('three').Vector3} position */
  project(position) {
    const { x, y, z } = position.clone().project(this.camera);
    return {
      x: ((1 + x) * this.overlay.width) / devicePixelRatio / 2,
      y: ((1 - y) * this.overlay.height) / devicePixelRatio / 2,
      z,
    };
  }

  render() {
    const { clientWidth: width, clientHeight: height } = this.frame;
    const { camera, renderer } = this;
    if (!width || !this.positions.length) return;
    camera.aspect = width / height;
    // A flat shape leaves room above and below it.
    camera.zoom = Math.min(camera.aspect * 0.8, 1 / Math.min(1, 0.5 + Math.abs(this.outline.scale.z)));
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    const pen = clearCanvas(this.overlay);
    if (renderer) {
      const { width: wide, height: high } = this.overlay;
      if (renderer.domElement.width !== wide || renderer.domElement.height !== high)
        renderer.setSize(wide, high, false);
      renderer.render(this.scene, camera);
    } else {
      this.drawWithoutWebGl(pen);
    }
    this.labelAxes(pen);
    const { x, y } = this.project(this.positions[this.chosen]);
    drawRing(pen, x, y);
  }

  /** Remote desktops often lack WebGL. @param {CanvasRenderingContext2D} pen */
  drawWithoutWebGl(pen) {
    const dots = this.positions.map((position, point) => ({ ...this.project(position), point }));
    for (const { x, y, point } of dots.sort((a, b) => b.z - a.z)) {
      circle(pen, x, y, 18 * this.dots.material.size);
      Object.assign(pen, { fillStyle: this.colours[point] ?? palette.muted }).fill();
    }
  }

  /** Names each axis, and its ends, beside the box's lowest edge along it; the upright one at the left. @param {CanvasRenderingContext2D} pen */
  labelAxes(pen) {
    Object.assign(pen, {
      font: '11px sans-serif',
      textAlign: 'center',
      textBaseline: 'middle',
      fillStyle: palette.truth,
    });
    const middle = this.project(new Vector3());
    this.axes.forEach((axis, a) => {
      const edges = EDGES.slice(4 * a, 4 * a + 4).map(ends =>
        ends.map(end => this.project(new Vector3(...end).multiply(this.outline.scale))),
      );
      const [from, to] = edges[leastBy(4, i => edges[i].reduce((sum, { x, y }) => sum + (a === 2 ? x : -y), 0))];
      const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
      const normal = [(from.y - to.y) / length, (to.x - from.x) / length];
      const outward = Math.sign(normal[0] * (from.x - middle.x) + normal[1] * (from.y - middle.y));
      const [low, high] = this.ranges[a].map(end => digits(end, digitsIn(end, axis.name, 3)));
      (length < 45 ? ['', titleOf(axis.name), ''] : [low, titleOf(axis.name), high]).forEach((text, i) => {
        const share = 0.08 + 0.42 * i;
        const x = from.x + share * (to.x - from.x) + outward * normal[0] * (8 + pen.measureText(text).width / 2);
        pen.fillText(text, x, from.y + share * (to.y - from.y) + outward * normal[1] * 14);
      });
    });
  }

  /** The corner of the surface under a pixel, or the foremost dot there; -1 for none. @param {number} x @param {number} y */
  find(x, y) {
    if (this.surface.visible && this.renderer) {
      const ray = new Raycaster();
      ray.setFromCamera(
        new Vector2((2 * x) / this.frame.clientWidth - 1, 1 - (2 * y) / this.frame.clientHeight),
        this.camera,
      );
      const [hit] = ray.intersectObject(this.surface);
      if (!hit?.face) return -1;
      const corners = [hit.face.a, hit.face.b, hit.face.c];
      return corners[leastBy(3, i => this.positions[corners[i]].distanceTo(hit.point))];
    }
    return leastBy(this.positions.length, point => {
      const seen = this.project(this.positions[point]);
      const distance = Math.hypot(seen.x - x, seen.y - y);
      return distance > REACH ? Infinity : Math.max(REACH / 3, distance) + seen.z;
    });
  }
}

export { Volume };
