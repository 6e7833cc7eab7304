// The methods' floors side by side, on shared colour scales.

const FLOOR_KEY =
  "Green discs are picking stations and purple ones refill stations. " +
  "H is home, C a charger, and arrows mark one-way lanes.";

/** Colours that darken steadily, so that they read without colour vision and in grey. */
class Ramp {
  /**
   * @param {number[][]} stops red, green and blue
   * @param {number[]} values all that will be shown
   */
  constructor(stops, values) {
    this.stops = stops;
    this.top = values.reduce((most, value) => Math.max(most, value), 0);
  }

  /**
   * By the root of the value, as a few busy places would otherwise leave all the rest pale.
   * @param {number} value
   */
  colour(value) {
    const along = Math.sqrt(this.top > 0 ? value / this.top : 0) * (this.stops.length - 1);
    const index = Math.min(Math.floor(along), this.stops.length - 2);
    const [from, to] = [this.stops[index], this.stops[index + 1]];
    return `rgb(${from.map((part, i) => Math.round(part + (to[i] - part) * (along - index))).join()})`;
  }

  /** @param {string} label */
  legend(label) {
    const bar = el("span", { class: "ramp" });
    const colours = [0, 0.05, 0.25, 0.5, 1].map(
      (share) => `${this.colour(share * this.top)} ${100 * share}%`,
    );
    bar.style.background = `linear-gradient(to right, ${colours.join()})`;
    return el("span", {}, `${label}: 0`, bar, formatNumber(this.top));
  }
}

/** @typedef {{visits: Ramp, aisles: Ramp, column: number, found: Set<Rack>}} PlanStyle */

class FloorPlan {
  /**
   * @param {Floor} floor
   * @param {MethodDetails} method
   * @param {PlanStyle} style shared, and changed by the controls
   */
  constructor(floor, method, style) {
    this.floor = floor;
    this.method = method;
    this.style = style;
    /** @type {Rack | null} */
    this.pointed = null;
    const label = `Floor plan of ${method.name}. The arrow keys move between racks.`;
    this.view = new FloorCanvas(floor, label, 620, () => this.draw());
    this.tip = el("div", { class: "tip", role: "status", hidden: "" });
    this.element = el(
      "figure",
      {},
      el("figcaption", {}, el("h3", {}, method.name)),
      el("div", { class: "stage" }, this.view.canvas, this.tip),
    );
    const { canvas } = this.view;
    canvas.addEventListener("mousemove", (event) =>
      this.point(this.rackNear(method.racks, this.view.placeOf(event), floor.pitch_m)),
    );
    canvas.addEventListener("keydown", (event) => this.step(event));
    for (const type of ["mouseleave", "blur"]) canvas.addEventListener(type, () => this.point(null));
  }

  /**
   * @param {Rack[]} racks
   * @param {Place} place
   * @param {number} reach
   */
  rackNear(racks, place, reach) {
    return nearest(racks, (rack) => this.floor.slots[rack.slot], place, reach);
  }

  /** @param {KeyboardEvent} event */
  step(event) {
    if (event.key === "Escape") this.point(null);
    if (!(event.key in ARROW_KEYS)) return;
    event.preventDefault();
    const [dx, dy] = ARROW_KEYS[event.key];
    const from = this.pointed ? this.floor.slots[this.pointed.slot] : this.floor.home;
    const ahead = this.method.racks.filter((rack) => {
      const slot = this.floor.slots[rack.slot];
      return (slot.x - from.x) * dx + (slot.y - from.y) * dy > 0;
    });
    this.point(this.rackNear(ahead, from, Infinity) || this.pointed);
  }

  /** @param {Rack | null} rack */
  point(rack) {
    if (rack === this.pointed) return;
    this.pointed = rack;
    this.tip.hidden = rack === null;
    if (rack) {
      const visits = this.method.cells ? `${formatNumber(rack.visits)} visits\n` : "";
      this.tip.textContent = `${describeRack(this.floor, rack)}\n${visits}SKUs: ${rack.skus.join(", ")}`;
      const { x, y } = this.view.toScreen(this.floor.slots[rack.slot]);
      this.tip.style.left = `${Math.max(0, Math.min(x + 14, this.view.width - 280))}px`;
      this.tip.style.top = `${y + 16}px`;
    }
    this.draw();
  }

  draw() {
    const { floor, method, style, view } = this;
    view.begin();
    for (const cell of method.cells || []) {
      const value = cell[style.column];
      if (value > 0) view.square({ x: cell[0], y: cell[1] }, floor.pitch_m, style.aisles.colour(value));
    }
    view.drawRoads(0.07);
    // Traffic under racks is hidden: it would show between them and read as their colour.
    for (const slot of floor.slots) view.square(slot, 1.02 * floor.pitch_m, "#fff");
    for (const slot of floor.slots) view.square(slot, 0.3 * floor.pitch_m, FLOOR_COLOURS.slot);
    for (const rack of method.racks) {
      view.square(floor.slots[rack.slot], floor.rack_m, style.visits.colour(rack.visits));
    }
    for (const rack of method.racks) {
      if (rack === this.pointed || style.found.has(rack)) view.ring(floor.slots[rack.slot], "#000");
    }
    view.drawMarks();
  }
}

/**
 * @param {Floor} floor
 * @param {Rack} rack
 */
function describeRack(floor, rack) {
  const slot = floor.slots[rack.slot];
  return `Rack ${rack.id}: zone ${slot.zone}, aisle ${slot.aisle}, position ${slot.position}`;
}

/**
 * The racks with the SKU, or failing that with a SKU that contains the text.
 * @param {Rack[]} racks
 * @param {string} text
 */
function racksMatching(racks, text) {
  const exact = racks.filter((rack) => rack.skus.includes(text));
  const part = text.toLowerCase();
  return exact.length > 0
    ? exact
    : racks.filter((rack) => rack.skus.some((sku) => sku.toLowerCase().includes(part)));
}

/**
 * @param {Floor} floor
 * @param {MethodDetails[]} methods
 * @param {(found: Set<Rack>) => void} onFound
 */
function skuSearch(floor, methods, onFound) {
  const input = el("input", { type: "search", id: "sku-search" });
  const answer = el("output", { id: "sku-found" });
  input.addEventListener("input", () => {
    const text = input.value.trim();
    const found = text === "" ? [] : methods.map((method) => racksMatching(method.racks, text));
    answer.textContent = found
      .map(
        (racks, index) =>
          `${methods[index].name} – ` +
          (racks.length === 1 ? describeRack(floor, racks[0]) : `${racks.length} racks`),
      )
      .join("; ");
    onFound(new Set(found.flat()));
  });
  return [el("label", {}, "Find a SKU ", input), answer];
}

/**
 * @param {Floor} floor
 * @param {MethodDetails[]} methods
 */
function addFloorPlans(floor, methods) {
  const WARM = [
    [255, 243, 241],
    [250, 176, 166],
    [222, 76, 66],
    [140, 10, 20],
  ];
  const layers = [
    { column: 2, label: "Passes through a cell" },
    { column: 3, label: "Seconds blocked in a cell" },
  ];
  const ramps = layers.map(
    ({ column }) =>
      new Ramp(
        WARM,
        methods.flatMap((method) => (method.cells || []).map((cell) => cell[column])),
      ),
  );
  const visits = new Ramp(
    [
      [212, 233, 232],
      [98, 176, 176],
      [14, 106, 112],
      [3, 44, 52],
    ],
    methods.flatMap((method) => method.racks.map((rack) => rack.visits)),
  );
  /** @type {PlanStyle} */
  const style = { visits, aisles: ramps[0], column: 2, found: new Set() };
  const plans = methods.map((method) => new FloorPlan(floor, method, style));
  const simulated = methods.some((method) => method.cells);
  const legend = el("div", { class: "legend" });
  const showLayer = (/** @type {number} */ index) => {
    Object.assign(style, { aisles: ramps[index], column: layers[index].column });
    if (simulated)
      legend.replaceChildren(visits.legend("Visits of a rack"), ramps[index].legend(layers[index].label));
    plans.forEach((plan) => plan.draw());
  };
  const controls = el(
    "div",
    { class: "controls" },
    simulated
      ? choice(
          "Colour aisles by",
          [
            ["0", "traffic"],
            ["1", "waiting"],
          ],
          (i) => showLayer(Number(i)),
        )
      : null,
    ...skuSearch(floor, methods, (found) => {
      style.found = found;
      plans.forEach((plan) => plan.draw());
    }),
  );
  addSection(
    "floor",
    "The floor",
    controls,
    legend,
    el(
      "div",
      { class: plans.length % 2 === 0 ? "grid" : "grid plans" },
      ...plans.map((plan) => plan.element),
    ),
    el(
      "p",
      { class: "note" },
      `To scale${simulated ? ", from the first replication" : ""}. ${FLOOR_KEY} Point at a rack to see its SKUs.`,
    ),
  );
  plans.forEach((plan) => plan.view.fit());
  showLayer(0);
}

/**
 * The floor that a study has chosen.
 * @param {Floor} floor
 */
function addDesignFloor(floor) {
  const draw = () => {
    view.begin();
    view.drawRoads(0.07);
    for (const slot of floor.slots) view.square(slot, floor.rack_m, "#62b0b0");
    view.drawMarks();
  };
  const view = new FloorCanvas(floor, "Floor plan of the chosen design.", 620, draw);
  addSection(
    "floor",
    "The floor",
    view.canvas,
    el("p", { class: "note" }, `To scale. Each square is a slot for a rack. ${FLOOR_KEY}`),
  );
  view.fit();
  draw();
}
