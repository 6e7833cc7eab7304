// Draws a floor to scale on a canvas, for the plans and the replay.

/** @typedef {{x: number, y: number}} Place */

const FLOOR_COLOURS = {
  aisle: "rgb(60 75 90 / 30%)",
  arrow: "#3d4a57",
  slot: "#e3e8ed",
  station: "#009e73",
  refill: "#8e44ad",
  ink: "#1b2733",
};

class FloorCanvas {
  /**
   * @param {Floor} floor
   * @param {string} label for screen readers
   * @param {number} tallest in CSS pixels
   * @param {() => void} onResize
   */
  constructor(floor, label, tallest, onResize) {
    this.floor = floor;
    this.canvas = el("canvas", { class: "floor", role: "img", tabindex: "0", "aria-label": label });
    this.pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    this.tallest = tallest;
    const [left, bottom, right, top] = floor.bounds;
    this.span = { x: right - left + 5 * floor.pitch_m, y: top - bottom + 4 * floor.pitch_m };
    this.middle = { x: (left + right) / 2, y: (bottom + top) / 2 };
    this.centre = this.middle;
    this.zoom = 1;
    this.width = 0;
    this.height = 0;
    this.density = Math.max(2, window.devicePixelRatio); // sharp in print, too
    // In the next frame, since setting the height inside the callback would resize the canvas again.
    new ResizeObserver(() => requestAnimationFrame(() => this.fit() && onResize())).observe(this.canvas);
  }

  /** Matches the canvas to the room it has, and says whether that changed it. */
  fit() {
    const width = this.canvas.clientWidth;
    if (width === 0 || width === this.width) return false;
    this.width = width;
    this.height = Math.round(Math.max(200, Math.min(this.tallest, (width * this.span.y) / this.span.x)));
    this.canvas.width = Math.round(width * this.density);
    this.canvas.height = Math.round(this.height * this.density);
    return true;
  }

  /** CSS pixels a metre. */
  get scale() {
    return this.zoom * Math.min(this.width / this.span.x, this.height / this.span.y);
  }

  /** @param {Place} place */
  toScreen(place) {
    return {
      x: this.width / 2 + (place.x - this.centre.x) * this.scale,
      y: this.height / 2 - (place.y - this.centre.y) * this.scale,
    };
  }

  /** @param {MouseEvent} event */
  placeOf(event) {
    return {
      x: this.centre.x + (event.offsetX - this.width / 2) / this.scale,
      y: this.centre.y - (event.offsetY - this.height / 2) / this.scale,
    };
  }

  /** Clears the canvas and leaves the pen drawing in metres. */
  begin() {
    const { pen, density, scale } = this;
    pen.setTransform(1, 0, 0, 1, 0, 0);
    pen.clearRect(0, 0, this.canvas.width, this.canvas.height);
    const origin = this.toScreen({ x: 0, y: 0 });
    pen.setTransform(density * scale, 0, 0, -density * scale, density * origin.x, density * origin.y);
  }

  /**
   * @param {Place} place
   * @param {number} side in metres
   * @param {string} colour
   */
  square(place, side, colour) {
    this.pen.fillStyle = colour;
    this.pen.fillRect(place.x - side / 2, place.y - side / 2, side, side);
  }

  /**
   * @param {Place} place
   * @param {string} colour
   */
  ring(place, colour) {
    const { pen } = this;
    pen.beginPath();
    pen.arc(place.x, place.y, Math.max(this.floor.pitch_m, 8 / this.scale), 0, 2 * Math.PI);
    pen.lineWidth = 3 / this.scale;
    pen.strokeStyle = colour;
    pen.stroke();
  }

  /**
   * @param {number[][]} segments each x1, y1, x2, y2
   * @param {number} width in metres
   * @param {string} colour
   */
  lines(segments, width, colour) {
    const { pen } = this;
    pen.beginPath();
    for (const [x1, y1, x2, y2] of segments) {
      pen.moveTo(x1, y1);
      pen.lineTo(x2, y2);
    }
    pen.lineWidth = width;
    pen.lineCap = "round";
    pen.strokeStyle = colour;
    pen.stroke();
  }

  /** @param {number} width in cells */
  drawRoads(width) {
    this.lines(this.floor.roads, width * this.floor.pitch_m, FLOOR_COLOURS.aisle);
  }

  /** Arrows, stations, chargers, home and a scale bar. Leaves the pen drawing in pixels. */
  drawMarks() {
    const { floor, pen } = this;
    if (this.scale * floor.pitch_m > 3) {
      this.lines(floor.arrows, 0.3 * floor.pitch_m, "#fff");
      this.lines(floor.arrows, 0.12 * floor.pitch_m, FLOOR_COLOURS.arrow);
    }
    pen.setTransform(this.density, 0, 0, this.density, 0, 0);
    pen.font = "bold 10px system-ui, sans-serif";
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    floor.pickers.forEach((picker, id) => this.badge(picker, String(id), FLOOR_COLOURS.station));
    floor.refillers.forEach((place, index) =>
      this.badge(place, String(floor.pickers.length + index), FLOOR_COLOURS.refill),
    );
    floor.chargers.forEach((charger) => this.badge(charger, "C", "#8a6100"));
    this.badge(floor.home, "H", FLOOR_COLOURS.arrow);
    this.drawScaleBar();
  }

  /**
   * @param {Place} place
   * @param {string} text
   * @param {string} colour
   */
  badge(place, text, colour) {
    const { pen } = this;
    const { x, y } = this.toScreen(place);
    const radius = Math.min(8, 1.2 * this.scale * this.floor.pitch_m);
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fillStyle = colour;
    pen.fill();
    pen.fillStyle = "#fff";
    if (radius > 6) pen.fillText(text, x, y + 0.5);
  }

  drawScaleBar() {
    const metres = [1, 2, 5, 10, 20, 50, 100, 200].find((length) => length * this.scale > 40) || 500;
    const [x, y, length] = [14, this.height - 12, metres * this.scale];
    this.lines(
      [
        [x, y, x + length, y],
        [x, y - 4, x, y],
        [x + length, y - 4, x + length, y],
      ],
      1,
      FLOOR_COLOURS.ink,
    );
    this.pen.fillStyle = FLOOR_COLOURS.ink;
    this.pen.fillText(`${metres} m`, x + length / 2, y - 9);
  }
}

/**
 * The item nearest to `place`, if one is within `reach`.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => Place} placeOf
 * @param {Place} place
 * @param {number} reach
 */
function nearest(items, placeOf, place, reach) {
  /** @type {Item | null} */
  let best = null;
  for (const item of items) {
    const distance = Math.hypot(placeOf(item).x - place.x, placeOf(item).y - place.y);
    if (distance < reach) [best, reach] = [item, distance];
  }
  return best;
}

/** @type {Record<string, number[]>} */
const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
