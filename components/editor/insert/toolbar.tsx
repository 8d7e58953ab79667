import type { Editor } from "../../ui/monaco/monaco";

export function Toolbar(_: { editor: Editor }): null {
  return null;
}
