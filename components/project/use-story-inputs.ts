import { messageOf } from "@skein/engine/runtime";
import { useEffect, useState } from "react";
import type { StoryInputs } from "@/lib/engine/play/play-host";
import { useProject } from "./context";

/** The story's variables and game functions, as of when a dialog opened. */
export function useStoryInputs(): StoryInputs & { fault?: string } {
  const { engine } = useProject();
  const [inputs, setInputs] = useState<StoryInputs & { fault?: string }>({ variables: [], functions: [] });
  useEffect(() => {
    engine
      .play("inputs")
      .then(setInputs, (error: unknown) => setInputs({ variables: [], functions: [], fault: messageOf(error) }));
  }, [engine]);
  return inputs;
}
