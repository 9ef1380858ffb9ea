// What the page and the server send each other; Messages.cs has the same shapes, with their meanings.

export interface Opening {
  desk: string;
  limits: { fileBytes: number; totalBytes: number; files: number; seconds: number };
  flags: Record<string, string[]>;
  examples: Example[];
  meanings: string[];
}

export interface Example { name: string; title: string; about: string; needs: string | null; method: string; command: string[]; files: string[] }

export interface PageRequest {
  command: string;
  files: string[];
  settings: { flag: string; value: string | null }[];
  moves?: { dial: string; value: string }[];
  allowsPreview?: boolean;
}

export interface Problem { message: string; file: string | null }
export interface ColumnView { header: string; use: string | null; values: string }
export interface KeyView { name: string; values: string[]; count: number }
export interface TableView { format: string; rows: number; columns: ColumnView[]; ages: string[]; notes: string[]; problems: string[] }
export interface FileView { name: string; bytes: number; text: string | null; table: TableView | null }
export interface Dial { id: string; key: string; scenario: string | null; value: string; line: number }
export interface Description { files: FileView[]; keys: KeyView[]; dials: Dial[] }
export interface Outcome { command: string; run: string | null; inputs: string[]; downloads: string[]; problem: Problem | null; isPreview: boolean }

// The page's own.

export interface Question {
  /** The command, or the method of its study files; "study" takes every other method. */
  id: string;
  command: string;
  name: string;
  asks: string;
  /** What the user must bring: a heading and a sentence for each part. */
  needs: [string, string][];
}

/** The value of a choice, and its words. */
export type Choice = [value: string, label: string];

export interface Scale {
  label: string;
  /** Whether the number is shown as a percentage. */
  isPercent: boolean;
  most: number;
  step: number;
  /** Where the slider stands, and what its box says, while no value is set. */
  rest: number;
  unset: string;
}
