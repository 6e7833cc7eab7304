// What the page is given. Summary follows summary.json, with a count in place of the replications.

declare const Chart: any;

interface Estimate {
  mean: number | null;
  low: number | null;
  high: number | null;
  significant?: boolean | null;
}
type Estimates = Record<string, Estimate | undefined>;
type Gap = Record<string, number>;
type Split = "history" | "holdout";

interface Outcome {
  replications: number;
  analytic: Record<Split | "replayed", Record<string, number> & { lower_bound?: Record<string, number> }>;
  simulated: Estimates;
  overloaded?: boolean;
  cycle_times_valid?: boolean;
  bottleneck?: { name: string; is_a_guess?: boolean; text: string };
  forecast?: Record<string, number | null> | null;
  validation?: { rack_moves: Gap; distance_m: Gap; forecast?: Record<string, Gap | null> | null };
  verdict?: string;
  days?: number;
  days_met?: number | null;
  worst_day_on_time_share?: number | null;
  work_list?: ({ relocations: number; forecast?: Record<string, number | null> | null } & Record<Split, Gap>)[];
}

interface Comparison {
  method: string;
  baseline: string;
  text: string[];
}

interface HeadlineTable {
  title: string;
  text_columns: number;
  rows: string[][];
}

interface Headline {
  decision: string;
  tables: HeadlineTable[];
  reasons: string[];
  cautions: string[];
  assumptions?: string[];
}

interface StudyPoint {
  values: Record<string, unknown>;
  methods: Record<string, Outcome>;
}

interface AnswerDay {
  date: string;
  orders: number;
  on_time_share: number | null;
  met: boolean;
}

interface Answer {
  values: Record<string, unknown>;
  method: string;
  met: boolean;
  agvs: number;
  stations: number;
  point: number;
  text: string[];
  by_day?: AnswerDay[] | null;
  worst_day?: (AnswerDay & { from_h: number; until_h: number; arrived: number[]; done: number[] }) | null;
  trials?: { text: string; gain_orders_per_hour: Estimate }[];
}

interface Study {
  keys: string[];
  points: StudyPoint[];
  capacity: {
    target: Record<string, number | null>;
    answers: Answer[];
    explained?: number;
    recommended?: number;
  } | null;
  design?: { rack_size_m: number } | null;
}

interface OrderPeriod {
  start: string;
  orders: number;
  lines: number;
}

interface OrderProfile {
  one_line_share: number;
  a_skus: number;
  a_and_b_skus: number;
  order_sizes: { lines: number; orders: number }[];
  abc: { skus: number; lines: number }[];
  days?: OrderPeriod[];
  peak_day?: OrderPeriod;
  peak_hour?: OrderPeriod;
  lines_by_hour?: number[];
}

interface Summary {
  command: string;
  version: string;
  scenario: { name: string; seed: number; control: { mode: string } };
  input: {
    rows: number;
    orders: number;
    skus: number;
    lines: number;
    history_orders: number;
    holdout_orders: number;
    skipped: Record<string, number>;
    detected: Record<string, string>;
    warnings: string[];
    profile?: OrderProfile;
  };
  notes: string[];
  headline?: Headline;
  recommended?: string;
  replayed: Split | "all";
  baseline: string;
  methods: Record<string, Outcome>;
  comparisons: Comparison[];
  study: Study;
}

interface Floor {
  pitch_m: number;
  rack_m: number;
  bounds: number[];
  slots: (Place & { zone: number; aisle: number; position: number })[];
  roads: number[][];
  arrows: number[][];
  pickers: Place[];
  refillers: Place[];
  chargers: Place[];
  home: Place;
}

interface Rack {
  id: number;
  slot: number;
  visits: number;
  skus: string[];
}
interface Trace {
  from_s?: number | null;
  until_s: number;
  events: string[];
  agvs: number[][][];
}

/** The last four are absent where nothing was simulated. */
interface MethodDetails {
  name: string;
  racks: Rack[];
  convergence: number[][];
  cells?: number[][];
  station_use?: { step_s: number; shares: number[][] };
  cycle_times?: { bin_s: number; counts: number[] };
  replay?: Trace;
}

interface MeasureInfo {
  label: string;
  unit: string;
  kind: string;
  decimals: number;
  main: boolean;
}

interface Results {
  summary: Summary;
  names: { measures: Record<string, MeasureInfo> };
  floor: Floor;
  methods: MethodDetails[];
}
