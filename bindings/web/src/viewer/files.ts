// The ways in which files come in: chosen, dropped, or one of the examples.
import { reasonOf } from "../messages.js";
import { onChoice, onClick, partOf } from "./parts.js";
import { showWarnings } from "./warnings.js";

function onChosen(id: string, take: (files: File[]) => void): HTMLInputElement {
  const input = partOf(HTMLInputElement, id);
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    // The same file may be chosen again.
    input.value = "";
    if (files.length > 0) take(files);
  });
  return input;
}

export function listenForFiles(open: (files: File[]) => void, compareWith: (files: File[]) => void): void {
  const [chooser, other] = [onChosen("files", open), onChosen("other-file", compareWith)];
  for (const id of ["open", "choose", "choose-again"]) onClick(id, () => chooser.click());
  onClick("compare", () => other.click());
  onChoice("examples", async (name) => {
    try {
      const response = await fetch(`examples/${name}`);
      if (!response.ok) throw new Error(`the server answers ${response.status}`);
      open([new File([await response.blob()], name)]);
    } catch (error) {
      showWarnings([`cannot load the example: ${reasonOf(error)}`]);
    }
  });
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop" && event.dataTransfer.files.length > 0) open([...event.dataTransfer.files]);
    });
  }
}
