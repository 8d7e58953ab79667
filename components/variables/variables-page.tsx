import "./variables.css";
import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { AddForm } from "../project/add-form";
import { useCanEdit, useProject } from "../project/context";
import { Page, PageFilter } from "../project/page";
import { usePageAnswer } from "../project/use-page-answer";
import { counted } from "../ui/counted";
import { Select } from "../ui/select";
import { VariableTable } from "./variable-table";
import { typeOptions, variableName, type VariableType } from "./variable-types";

export function VariablesPage(): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const page = useStore(project.view, (view) => view.page);
  const [list, refresh] = usePageAnswer("listVariables");
  // Being sent to a variable ends the filter, which might hide it.
  const [typed, setTyped] = useState({ page, filter: "" });
  const filter = typed.page === page ? typed.filter : "";
  const [type, setType] = useState<VariableType>("bool");
  const count = list?.variables.length ?? 0;
  const add = async (words: string): Promise<void> => {
    const name = variableName(words);
    await project.edit(() => project.engine.ask("addVariable", name, type));
    if (project.view.getState().page?.of === "variables") project.view.setState({ page: { of: "variables", name } });
    await refresh();
  };
  const tools = count > 0 && (
    <>
      <span className="muted">{counted(count, "variable")}</span>
      <PageFilter label="Find a variable" value={filter} onChange={(value) => setTyped({ page, filter: value })} />
    </>
  );
  return (
    <Page title="Variables" tools={tools}>
      {canEdit && (
        <div className="new-variable">
          <AddForm label="New variable" add={add}>
            <Select aria-label="Its type" options={typeOptions(list?.enums ?? [])} value={type} onChange={setType} />
          </AddForm>
        </div>
      )}
      {list && count > 0 && <VariableTable list={list} filter={filter} wanted={page} refresh={refresh} />}
      {list && count === 0 && (
        <div className="empty">
          <p>A variable is something that the story remembers: whether the key was found, or how much gold is left.</p>
          <p>{canEdit ? "Name one above, such as “has key”, and add it." : "This story has none yet."}</p>
        </div>
      )}
    </Page>
  );
}
