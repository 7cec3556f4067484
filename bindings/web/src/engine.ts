// The page's end of a worker.
import { type Remote, wrap } from "comlink";
import type { OpenDocument, Service } from "./worker.js";

export type RemoteDocument = Remote<OpenDocument>;

function spawn(): Worker {
  if (new URL(import.meta.url).origin === location.origin) {
    return new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  }
  // A worker's script must have the page's origin, but may import one that has not.
  const script = `import ${JSON.stringify(new URL("./worker.js", import.meta.url).href)};`;
  return new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), { type: "module" });
}

export class Engine {
  readonly #worker = spawn();
  readonly #service = wrap<Service>(this.#worker);
  readonly #failure = new Promise<never>((_, reject) => {
    this.#worker.addEventListener("error", () => {
      reject(new Error("replot's worker.js cannot be loaded"));
    });
  });

  open(...words: Parameters<Service["open"]>): Promise<RemoteDocument> {
    return Promise.race([this.#service.open(...words), this.#failure]);
  }

  save(...words: Parameters<Service["save"]>): ReturnType<Service["save"]> {
    return Promise.race([this.#service.save(...words), this.#failure]);
  }

  /** Ends all its work at once. What was asked of it is never answered. */
  stop(): void {
    this.#worker.terminate();
  }
}
