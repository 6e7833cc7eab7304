// The animated replay and its controls.

class Replay {
  /**
   * @param {Floor} floor
   * @param {MethodDetails[]} methods each with a recording
   */
  constructor(floor, methods) {
    this.floor = floor;
    this.recording = new Recording(methods[0]);
    this.time = 0;
    this.speed = 10;
    this.followed = -1;
    /** The pending animation frame; 0 while paused. */
    this.frame = 0;
    const label = "Replay. Space plays or pauses, plus and minus zoom, and the arrow keys pan.";
    this.view = new FloorCanvas(floor, label, 640, () => this.draw());
    // It is not printed, so it need be no sharper than the screen.
    this.view.density = window.devicePixelRatio;
    /** Roads and marks, which are slow to draw and change only with the view. */
    this.backdrop = { view: "", canvas: el("canvas") };
    this.playButton = button("Play", { id: "play", class: "primary" }, () => this.togglePlay());
    this.slider = el("input", { type: "range", id: "scrub", min: "0", step: "any", "aria-label": "Time" });
    this.slider.addEventListener("input", () => this.seek(Number(this.slider.value)));
    this.clock = el("output", { id: "clock", "aria-live": "off" });
    const agvs = this.recording.tracks.map((_, agv) => [String(agv), `AGV ${agv}`]);
    this.followChoice = choice("Follow", [["-1", "nobody"], ...agvs], (agv) => this.follow(Number(agv)));
    this.controls = this.buildControls(methods);
    this.listenToCanvas();
  }

  /** @param {MethodDetails[]} methods */
  buildControls(methods) {
    const speeds = choice(
      "Speed",
      [1, 3, 10, 30, 100].map((times) => [String(times), `${times}×`]),
      (times) => {
        this.speed = Number(times);
      },
    );
    speeds.getElementsByTagName("select")[0].value = String(this.speed);
    const methodChoice = choice(
      "Method",
      methods.map((method, i) => [String(i), method.name]),
      (i) => {
        this.recording = new Recording(methods[Number(i)]);
        this.seek(this.time);
      },
    );
    return [
      el("div", { class: "controls" }, this.playButton, this.slider, this.clock),
      el(
        "div",
        { class: "controls" },
        methodChoice,
        speeds,
        this.followChoice,
        el(
          "span",
          {},
          "Zoom ",
          button("−", { "aria-label": "Zoom out" }, () => this.zoomBy(1 / 1.5)),
          " ",
          button("+", { "aria-label": "Zoom in" }, () => this.zoomBy(1.5)),
        ),
      ),
    ];
  }

  listenToCanvas() {
    const { canvas } = this.view;
    let dragged = false;
    canvas.addEventListener("mousedown", () => {
      dragged = false;
    });
    canvas.addEventListener("mousemove", (event) => {
      if (event.buttons !== 1) return;
      dragged = true;
      this.pan(-event.movementX, event.movementY);
    });
    canvas.addEventListener("click", (event) => {
      const agvs = this.recording.agvsAt(this.time);
      const clicked = nearest(agvs, (agv) => agv, this.view.placeOf(event), 2 * this.floor.pitch_m);
      if (clicked && !dragged) this.follow(clicked.agv);
    });
    canvas.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey) return;
      if (event.key === " ") this.togglePlay();
      else if (event.key === "+" || event.key === "=") this.zoomBy(1.5);
      else if (event.key === "-") this.zoomBy(1 / 1.5);
      else if (event.key in ARROW_KEYS)
        this.pan(40 * ARROW_KEYS[event.key][0], 40 * ARROW_KEYS[event.key][1]);
      else return;
      event.preventDefault();
    });
  }

  get start() {
    return this.recording.trace.from_s || 0;
  }

  get end() {
    return this.recording.trace.until_s;
  }

  togglePlay() {
    const playing = this.frame !== 0;
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    this.playButton.textContent = playing ? "Play" : "Pause";
    if (playing) return;
    if (this.time >= this.end) this.time = this.start;
    let last = performance.now();
    const advance = () => {
      const now = performance.now();
      this.seek(this.time + (this.speed * (now - last)) / 1000);
      last = now;
      if (this.time < this.end) this.frame = requestAnimationFrame(advance);
      else this.togglePlay();
    };
    this.frame = requestAnimationFrame(advance);
  }

  /** @param {number} time */
  seek(time) {
    this.time = Math.max(this.start, Math.min(time, this.end));
    this.slider.min = String(this.start);
    this.slider.max = String(this.end);
    this.slider.value = String(this.time);
    this.clock.textContent = `${formatClock(this.time - this.start)} of ${formatClock(this.end - this.start)}`;
    this.draw();
  }

  /** @param {number} agv -1 for nobody */
  follow(agv) {
    this.followed = agv;
    this.followChoice.getElementsByTagName("select")[0].value = String(agv);
    this.zoomBy(agv >= 0 && this.view.zoom === 1 ? 2.25 : 1);
  }

  /** @param {number} factor */
  zoomBy(factor) {
    const { view } = this;
    view.zoom = Math.min(40, Math.max(1, view.zoom * factor));
    if (view.zoom < 1.01) Object.assign(view, { zoom: 1, centre: view.middle });
    this.draw();
  }

  /**
   * @param {number} right in pixels
   * @param {number} up
   */
  pan(right, up) {
    const { view } = this;
    view.centre = { x: view.centre.x + right / view.scale, y: view.centre.y + up / view.scale };
    this.follow(-1);
  }

  /** Leaves the pen drawing in metres. */
  drawBackdrop() {
    const { backdrop, view } = this;
    const wanted = [view.centre.x, view.centre.y, view.zoom, view.width].join();
    view.begin();
    view.pen.save();
    if (backdrop.view === wanted) {
      view.pen.resetTransform();
      view.pen.drawImage(backdrop.canvas, 0, 0);
    } else {
      view.drawRoads(0.12);
      view.drawMarks();
      backdrop.view = wanted;
      Object.assign(backdrop.canvas, { width: view.canvas.width, height: view.canvas.height });
      /** @type {CanvasRenderingContext2D} */ (backdrop.canvas.getContext("2d")).drawImage(view.canvas, 0, 0);
    }
    view.pen.restore();
  }

  draw() {
    const { floor, view } = this;
    const agvs = this.recording.agvsAt(this.time);
    const followed = agvs[this.followed];
    if (followed) view.centre = followed;
    this.drawBackdrop();
    for (const place of this.recording.standingRacksAt(floor, this.time))
      view.square(place, floor.rack_m, "#dbe3ea");
    for (const agv of agvs) drawAgv(view.pen, agv, Math.max(floor.rack_m, 4 / view.scale));
    if (followed) view.ring(followed, "#000");
  }
}

/**
 * @param {Floor} floor
 * @param {MethodDetails[]} methods
 */
function addReplay(floor, methods) {
  const recorded = methods.filter((method) => method.replay);
  if (recorded.length === 0) return;
  const replay = new Replay(floor, recorded);
  const note = el(
    "p",
    { class: "note" },
    "The first replication, from its first order. Click an AGV to follow it; drag to pan.",
  );
  addSection("replay", "Replay", ...replay.controls, replay.view.canvas, agvLegend(), note).classList.add(
    "screen-only",
  );
  replay.view.fit();
  replay.seek(0);
}
