/** A field: its full path (`data.title`), a parent's (`data`), or its leaf name (`title`). */
export type Path = string;

/** One match of one term. Offsets are UTF-16 units, so `slice` works on them. */
export interface Reference {
  token: string;
  path: Path;
  /** Where the match starts in its field. Absent, with the next two, if the index holds no text. */
  pos?: number;
  /** The author's text around the match. */
  wordaround?: string;
  /** The match within `wordaround`. */
  keyword_range?: [number, number];
  /** Edits between the term and the match. */
  distance: number;
  /** The heading above the match, in an index of pages. */
  section?: { title: string; anchor: string };
}

export interface SearchResult {
  /** The document's position in the input. */
  id: number;
  /** Its key fields, nested as they were. */
  key: Record<string, unknown>;
  score: number;
  /** Never empty. The first is the best to show. */
  refs: Reference[];
  /** Only if it has none of the query's words, and was found by its meaning. Its one reference is how its text starts. */
  related?: true;
  /** In a search of several indexes: the one that it is from. */
  source?: { url: string; label: string };
}

/** One of several indexes that are searched together. */
export interface IndexSource {
  url: string | URL;
  /** What visitors know it as, such as "Blog". */
  label?: string;
  /** What its results' relevance is multiplied by. By default 1. */
  weight?: number;
}

/** How many matches have one value of a filter, with the other filters applied. */
export interface FilterCount {
  name: string;
  value: string;
  /** What the site calls that value, if it has another name for it. */
  label?: string;
  count: number;
}

/** What is known of a search besides its results. */
export interface Summary {
  /** How many documents match. Under `all`, when exact matches reach the limit, near ones are not counted. */
  total: number;
  /** How many of `total` are only related. */
  related: number;
  /** Whether more documents may match than `total` says. */
  at_least: boolean;
  /** Under `best`: the words of the query that none of these results has. */
  omitted: string[];
  /**
   * Under `best`: what was searched for in place of a misspelt query. Under `all`, when nothing matches exactly: the
   * terms as the best result spells them.
   */
  corrected: string | null;
  /** Under `best`: a correction that was not assumed, if there is one. It is for the visitor to choose. */
  suggested?: string;
  /** Empty unless counts were asked for. */
  filters: FilterCount[];
  /** The fields that the index can be sorted by, besides the date, if it has any. */
  sort_fields?: string[];
  /** In a search of several indexes: those that gave no answer, if any did not. */
  failed?: { source: { url: string; label: string }; message: string }[];
  /** What scanned the index. */
  backend: "gpu" | "cpu";
  /** Why that was the CPU, if it was. */
  cpu_reason?: CpuReason;
}

export type CpuReason =
  | "chosen"
  | "not-linear"
  | "no-term"
  | "insecure"
  | "no-webgpu"
  | "no-adapter"
  | "software"
  | "untried"
  | "slower"
  | "failed";
