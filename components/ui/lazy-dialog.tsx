import { useEffect, useEffectEvent, useState, type ComponentType, type ReactNode } from "react";
import { toast } from "sonner";

/** A dialog whose code is loaded when it is first opened. If that fails, the page says so, and goes on working. */
export function lazyDialog<Props extends { onClose: () => void }>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  return function LazyDialog(props: Props): ReactNode {
    const [loaded, setLoaded] = useState<{ default: ComponentType<Props> }>();
    const giveUp = useEffectEvent(() => {
      toast.error("That could not be loaded. Once the server can be reached, reload the page and try again.", {
        id: "unloaded",
      });
      props.onClose();
    });
    useEffect(() => void load().then(setLoaded, () => giveUp()), []);
    return loaded && <loaded.default {...props} />;
  };
}
