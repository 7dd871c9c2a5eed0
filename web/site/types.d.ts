// The shapes that the scripts share, and those of the jobs in web/src/lib.rs.

type Point = [number, number];
type Edge = [number, number];
type Bytes = Uint8Array<ArrayBuffer>;

interface Drawing {
  names: string[];
  edges: Edge[];
  points: Point[];
}

/** Where the graph comes from. Undo goes back through these. */
interface Source {
  /** A family, `g6:STRING`, or `./` and the name of the file. */
  name: string;
  file?: Bytes;
  format?: string;
  radius?: string;
  /** `undirected`, `directed`, or nothing. */
  arcs?: string;
  points?: Point[];
  /** Whether the editor wrote the file. */
  isDrawn?: boolean;
}

/** The flags of a question, as typed. One that is only switched on has the value `on`. */
type Values = Record<string, string>;

/** What the address holds. */
interface State {
  source: Source;
  command: string;
  values: Values;
}

interface Input {
  name: string;
  format?: string;
  radius?: string;
  undirected?: boolean;
  directed?: boolean;
  proper?: boolean;
  problems?: boolean;
  lopsided?: boolean;
}

/** A graph that is too large to draw has no `line` and no `drawing`. */
interface Graph {
  n: number;
  m: number;
  directed: boolean;
  line?: string;
  drawing?: Drawing;
}

interface Described {
  format: string | null;
  warnings: string[];
  isProblem: boolean;
  graph: Graph;
}

interface Answered {
  lines: string[];
  /** What the command prints with `--json`. */
  json: string;
  warnings: string[];
  isUndecided: boolean;
  lacksMemory: boolean;
}

interface Checked extends Answered {
  outline: string[] | null;
  graph: Graph | null;
}

/** The fields of that JSON that the site looks at. */
interface Found {
  graph?: string;
  valid?: boolean | null;
  claim?: string | null;
  outcome?: string;
  lower?: string | number;
  colors?: string[] | null;
  vertices?: number[] | null;
  occupation?: [string, string][];
  violating?: number[];
  blocking?: number[];
}

/** What an answer shows on the drawing. */
interface Marks {
  set?: number[];
  /** For each vertex, from 0 to 1. */
  shades?: number[];
  labels?: string[];
  caption?: string;
}

interface Field {
  name: string;
  label: string;
  /** Its value at first. Without one it is a switch. */
  initial?: string;
  hint?: string;
  suits?: (read: Described) => boolean;
}

interface Question {
  title: string;
  about: string;
  fields: Field[];
  /** The switches that the site always sets. */
  switches?: string[];
  hasProof?: boolean;
  marks?: (found: Found) => Marks;
}

/** The fields of each job, and of its reply. */
interface Jobs {
  read: [{ input: Input; points?: Point[] }, Described];
  ask: [{ input: Input; question: object; timeout?: string }, Answered & { picture: string | null }];
  is_proof: [object, { isProof: boolean }];
  check: [{ name: string }, Checked];
  play: [{ points: Point[] }, object];
  lean: [object, { trustsTheCompiler: boolean }];
}
