import type { WordCount } from "@skein/engine";
import type { ReactNode } from "react";
import { useAnswer } from "../project/use-answer";
import { counted } from "../ui/counted";
import { Dialog } from "../ui/dialog";
import { Tabs } from "../ui/tabs";

function Counts({ heading, rows }: { heading: string; rows: readonly WordCount[] }): ReactNode {
  return (
    <table className="table">
      <thead>
        <tr>
          <th>{heading}</th>
          <th className="number">Lines</th>
          <th className="number">Words</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ name, lines, words }) => (
          <tr key={name}>
            <td translate={name ? "no" : undefined}>
              {name || <span className="muted">{heading === "Character" ? "Narration and options" : "Untitled"}</span>}
            </td>
            <td className="number">{lines.toLocaleString("en")}</td>
            <td className="number">{words.toLocaleString("en")}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function WordCountsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const counts = useAnswer("wordCounts");
  return (
    <Dialog title="Word counts" onClose={onClose}>
      <p className="muted">
        {counts
          ? `${counted(counts.total.words, "word")} in ${counted(counts.total.lines, "line")}. Speakers' names, code and markup are not counted.`
          : "Counting…"}
      </p>
      <Tabs
        initial="characters"
        tabs={[
          {
            id: "characters",
            label: "By character",
            content: <Counts heading="Character" rows={counts?.characters ?? []} />,
          },
          { id: "files", label: "By file", content: <Counts heading="File" rows={counts?.files ?? []} /> },
          { id: "nodes", label: "By node", content: <Counts heading="Node" rows={counts?.nodes ?? []} /> },
        ]}
      />
    </Dialog>
  );
}
