import { Fragment, type ReactNode } from "react";
import { Group, Panel, Separator, useDefaultLayout, type PanelProps } from "react-resizable-panels";

export interface Part extends Pick<PanelProps, "defaultSize" | "minSize" | "groupResizeBehavior"> {
  id: string;
  isShown: boolean;
  content: ReactNode;
}

/** Resizable parts. Their sizes are remembered for each set of parts that is shown. */
export function Split({
  id,
  orientation,
  parts,
}: {
  id: string;
  orientation: "horizontal" | "vertical";
  parts: readonly Part[];
}): ReactNode {
  const shown = parts.filter(({ isShown }) => isShown);
  const layout = useDefaultLayout({
    id: `skein-${id}`,
    panelIds: shown.map((part) => part.id),
    storage: localStorage,
    onlySaveAfterUserInteractions: true,
  });
  return (
    <Group orientation={orientation} defaultLayout={layout.defaultLayout} onLayoutChanged={layout.onLayoutChanged}>
      {shown.map(({ content, isShown, ...panel }, index) => (
        <Fragment key={panel.id}>
          {index > 0 && <Separator className="separator" aria-label={`Resize the ${panel.id} pane`} />}
          <Panel {...panel} style={{ overflow: "hidden" }}>
            {content}
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}
