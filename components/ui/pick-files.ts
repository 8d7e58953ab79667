/** Opens the system's file chooser. Gives nothing if the writer cancels. */
export function pickFiles(
  options: Partial<Pick<HTMLInputElement, "accept" | "multiple" | "webkitdirectory">>,
): Promise<FileList | null> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement("input"), { type: "file" }, options);
    input.addEventListener("change", () => resolve(input.files));
    input.addEventListener("cancel", () => resolve(null));
    input.click();
  });
}
