import { useEffect, useState } from "react";
import type { QueryArguments, QueryName, QueryResult } from "@/lib/engine/queries";
import { attempt } from "../ui/attempt";
import { useProject } from "./context";

const PAUSE_MILLISECONDS = 250;

/** The engine's answer to a query, asked again while the project changes: the longer it takes, the less often. */
export function useAnswer<Name extends QueryName>(
  name: Name,
  ...args: QueryArguments<Name>
): QueryResult<Name> | undefined {
  const { engine } = useProject();
  const [answer, setAnswer] = useState<QueryResult<Name>>();
  const json = JSON.stringify(args);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let took = 0;
    // The worker answers in order, so the last question's answer is the last to be set.
    const ask = (): void => {
      timer = undefined;
      attempt(async () => {
        const began = performance.now();
        setAnswer(await engine.ask(name, ...(JSON.parse(json) as QueryArguments<Name>)));
        took = performance.now() - began;
      });
    };
    ask();
    const unsubscribe = engine.analysis.subscribe(() => (timer ??= setTimeout(ask, PAUSE_MILLISECONDS + 5 * took)));
    return () => {
      clearTimeout(timer);
      unsubscribe();
    };
  }, [engine, name, json]);
  return answer;
}
