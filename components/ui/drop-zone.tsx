import { useState, type DragEvent, type ReactNode } from "react";
import type { PickedFile } from "@/lib/project/view";
import { droppedFiles } from "@/lib/transfer/read-files";
import { attempt } from "./attempt";

/** Takes files and folders that are dropped anywhere on its children. */
export function DropZone({
  label,
  onFiles,
  children,
}: {
  label: string;
  onFiles: (files: PickedFile[]) => unknown;
  children: ReactNode;
}): ReactNode {
  const [isOver, setOver] = useState(false);
  const handle = (action: (event: DragEvent) => void) => (event: DragEvent) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    action(event);
  };
  return (
    <div
      className="drop-zone"
      onDragOverCapture={handle(() => setOver(true))}
      onDragLeaveCapture={handle(({ relatedTarget }) => setOver(relatedTarget !== null))}
      onDropCapture={handle(({ dataTransfer }) => {
        setOver(false);
        attempt(async () => onFiles(await droppedFiles(dataTransfer)));
      })}
    >
      {children}
      {isOver && <div className="drop-veil">{label}</div>}
    </div>
  );
}
