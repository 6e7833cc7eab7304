// Where every AGV and rack is at a moment of the recorded stretch.

/** @typedef {{x: number, y: number, loaded: boolean, doing: string, agv: number}} AgvState */

class Recording {
  /** @param {MethodDetails} method */
  constructor(method) {
    this.method = method;
    this.trace = /** @type {Trace} */ (method.replay);
    this.tracks = this.trace.agvs;
    this.handling = this.tracks
      .flat()
      .filter((row) => ["lift", "drop"].includes(this.trace.events[row[1]]))
      .sort((a, b) => a[0] - b[0]);
  }

  /**
   * Between two rows an AGV moves in a straight line at constant acceleration.
   * @param {number} time
   * @returns {AgvState[]}
   */
  agvsAt(time) {
    return this.tracks.map((track, agv) => {
      let [low, high] = [0, track.length - 1];
      while (low < high) {
        const middle = Math.ceil((low + high) / 2);
        if (track[middle][0] <= time) low = middle;
        else high = middle - 1;
      }
      const [t0, event, x0, y0, v0, rack] = track[low];
      const doing = this.trace.events[event];
      const [t1, , x1, y1, v1] = track[Math.min(low + 1, track.length - 1)];
      const part = t1 > t0 ? (time - t0) / (t1 - t0) : 0;
      const share = v0 + v1 > 0 ? (part * (2 * v0 + (v1 - v0) * part)) / (v0 + v1) : 0;
      return {
        x: x0 + share * (x1 - x0),
        y: y0 + share * (y1 - y0),
        loaded: rack >= 0 && doing !== "drop",
        doing,
        agv,
      };
    });
  }

  /**
   * @param {Floor} floor
   * @param {number} time
   * @returns {Place[]}
   */
  standingRacksAt(floor, time) {
    /** @type {Map<number, Place>} */
    const places = new Map(this.method.racks.map((rack) => [rack.id, floor.slots[rack.slot]]));
    for (const [when, event, x, y, , rack] of this.handling) {
      if (when > time) break;
      if (this.trace.events[event] === "lift") places.delete(rack);
      else places.set(rack, { x, y });
    }
    return [...places.values()];
  }
}

/**
 * Shape tells loaded from empty, and a cross tells blocked, so that colour is not needed.
 * @param {CanvasRenderingContext2D} pen
 * @param {AgvState} agv
 * @param {number} side
 */
function drawAgv(pen, agv, side) {
  const { x, y, doing } = agv;
  const stuck = doing === "blocked" || doing === "broken";
  const resting = doing === "idle" || doing === "charging";
  const usual = agv.loaded ? FLOOR_COLOURS.ink : "#4d5b69";
  pen.fillStyle = stuck ? (doing === "broken" ? "#6e1500" : "#d63b00") : resting ? "#a3aeb9" : usual;
  pen.beginPath();
  if (agv.loaded) pen.rect(x - side / 2, y - side / 2, side, side);
  else pen.arc(x, y, 0.42 * side, 0, 2 * Math.PI);
  pen.fill();
  if (!stuck && doing !== "queued") return;
  const arm = 0.22 * side;
  pen.beginPath();
  pen.moveTo(x - arm, stuck ? y - arm : y);
  pen.lineTo(x + arm, stuck ? y + arm : y);
  if (stuck) {
    pen.moveTo(x - arm, y + arm);
    pen.lineTo(x + arm, y - arm);
  }
  pen.lineWidth = 0.14 * side;
  pen.strokeStyle = "#fff";
  pen.stroke();
}

function agvLegend() {
  /** @type {[string, boolean, string][]} */
  const kinds = [
    ["empty", false, "move"],
    ["loaded", true, "move"],
    ["queued for a station", true, "queued"],
    ["blocked by traffic", true, "blocked"],
    ["idle or charging", false, "idle"],
    ["broken down", false, "broken"],
  ];
  return el(
    "div",
    { class: "legend" },
    ...kinds.map(([label, loaded, doing]) => {
      const canvas = el("canvas", { width: "32", height: "32", style: "width: 16px", "aria-hidden": "true" });
      drawAgv(
        /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d")),
        { x: 16, y: 16, loaded, doing, agv: 0 },
        30,
      );
      return el("span", {}, canvas, label);
    }),
  );
}
