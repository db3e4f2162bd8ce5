// What the server sends, and what the modules hand each other.

type Inputs = Record<string, string>;

/** West, south, east and north, in degrees. */
type Box = [number, number, number, number];

/** All that the address holds. It shows a published result if it names one, else the live trend of a layer. */
interface View {
  result: string;
  layer: string;
  inputs: Inputs;
  /** The band on the map; empty for the slope where significant. */
  show: string;
  /** The centre's longitude and latitude, and the zoom. */
  at: number[] | null;
  pixel: number[] | null;
  overlay: string;
}

/** An analysis input, as DescribeProcess declares it. */
interface Declaration {
  key: string;
  title: string;
  description: string;
  preset: string;
  choices: string[];
}

interface Listed {
  name: string;
  title: string;
  bbox: Box | null;
}

/** A trend test, as the server declares it. */
interface TrendTest {
  key: string;
  title: string;
  advice: string;
  seasonal: boolean;
  /** The bands of the slope and of the test statistic that go with it. */
  line: { slope: string; score: string };
}

/** The answer of trend:Layers. */
interface Catalog {
  user: string | null;
  workspaces: string[];
  layers: Listed[];
  results: (Listed & { created: string })[];
  overlays: Listed[];
  /** The default is the first. */
  tests: TrendTest[];
}

interface TimeSpan {
  count: number;
  first: string;
  last: string;
}

/** The answer of trend:Describe for a time series. */
interface Series extends Listed {
  variables: { name: string; unit: string }[];
  times: TimeSpan & { months: string[] };
  tested?: TimeSpan;
  warnings?: string[];
  refusal?: { input: string; message: string };
}

interface Swatch {
  value: number;
  color: string;
  label: string;
}

interface Legend {
  legendTitle: string;
  blend: string;
  entries: Swatch[];
  veil: Swatch | null;
}

interface Share {
  pixels: number;
  areaKm2: number | null;
}

interface Summary {
  bands: string[];
  times: { tested: number; first: string; last: string };
  pixels: { total: number; withResult: number; withoutResult: { outsideArea: number } };
  significant?: Record<"decreasing" | "none" | "increasing", Share>;
  classes?: (Share & { class: number; label: string })[];
}

/** The answer of trend:Describe for a published result. */
interface Result extends Listed {
  source: string;
  created: string;
  parameters: Inputs;
  layers: (Legend & { name: string; band: string | null })[];
  summary?: Summary;
  warnings?: string[];
}

type Statistics = Record<string, number | null | undefined>;

interface Observation {
  time: string;
  value: number;
  t: number;
}

/** The answer of trend:Point. */
interface PointReport {
  observations: Observation[];
  statistics: Statistics;
  verdict: { headline: string; sentences: string[] };
  slopeUnit?: string;
  warnings: string[];
  parameters: Inputs;
  source: { variable: string; unit: string };
}

/** What the map draws, and where a click finds its numbers. */
interface Scene {
  /** The parameters of GetMap that say what to draw. */
  wms: Inputs;
  legend: Legend;
  /** What else could be shown, as band and label. */
  choices: [string, string][];
  /** The inputs of trend:Point, but for the position. */
  point: Inputs;
  /** The published layer that holds each pixel's statistics; empty for a live trend. */
  published: string;
}

/** The part of trend:Publish's answer that the page uses. */
interface Published {
  name: string;
  map: string;
  warnings: string[];
}
