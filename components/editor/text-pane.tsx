import "./editor.css";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { restoreFile } from "@/lib/project/file-edits";
import { useCanEdit, useFeature, useProject } from "../project/context";
import { askNewFile } from "../project/file-actions";
import { applyTheme } from "../ui/monaco/language";
import type { Editor } from "../ui/monaco/monaco";
import { useIsDark } from "../ui/theme";
import { createEditor } from "./create-editor";
import { Toolbar } from "./insert/toolbar";

function NoFile({ fileId }: { fileId: string | undefined }): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const deleted = useStore(project.store, ({ deletedFiles }) => deletedFiles.find(({ id }) => id === fileId));
  return deleted ? (
    <div className="empty" role="alert">
      <p>{deleted.path} has been deleted. Nothing in it is lost.</p>
      <button className="button primary" disabled={!canEdit} onClick={() => restoreFile(project, deleted.id)}>
        Bring it back
      </button>
    </div>
  ) : (
    <div className="empty">
      <p>No file is open. Pick one on the left, start a new one, or drop .yarn files here.</p>
      <button className="button" disabled={!canEdit} onClick={() => askNewFile(project)}>
        Start a file
      </button>
    </div>
  );
}

export function TextPane(): ReactNode {
  const project = useProject();
  const [playback, check, comments] = [useFeature("playback"), useFeature("check"), useFeature("comments")];
  const element = useRef<HTMLDivElement>(null);
  const fileId = useStore(project.view, (view) => view.fileId);
  const path = useStore(project.store, ({ files }) => files.find(({ id }) => id === fileId)?.path);
  const isDark = useIsDark();
  useEffect(() => applyTheme(isDark), [isDark]);
  const [editor, setEditor] = useState<Editor>();
  useEffect(() => {
    if (!element.current) return undefined;
    const made = createEditor(project, { playback, check, comments }, element.current);
    setEditor(made.editor);
    return made.dispose;
  }, [project, playback, check, comments]);
  return (
    <section className="pane" aria-label="Text">
      <div className="pane-header">
        <h2 className="clip">{path ?? "Text"}</h2>
      </div>
      {editor && path !== undefined && <Toolbar editor={editor} />}
      <div ref={element} className="script" hidden={path === undefined} />
      {path === undefined && <NoFile fileId={fileId} />}
    </section>
  );
}
