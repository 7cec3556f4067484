// Errors and warnings in words.
import type { Warning } from "./types.js";

/** An input that cannot be read, or an option that is wrong. The module stays usable after it. */
export class ReplotError extends Error {
  override name = "ReplotError";
  /** Those that were met before the error. */
  readonly warnings: Warning[];

  constructor(message: string, warnings: Warning[] = [], options?: ErrorOptions) {
    super(message, options);
    this.warnings = warnings;
  }
}

/** As the command prints it. */
export function describe({ offset, command, message, count }: Warning): string {
  return `byte ${offset}: ${command ? `${command}: ` : ""}${message}${count > 1 ? ` (${count} times)` : ""}`;
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** As in "1 page" and "2 pages". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
