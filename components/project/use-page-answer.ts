import { useEffect, useRef, useState } from "react";
import type { QueryResult } from "@/lib/engine/queries";
import { useProject } from "./context";
import { useAnswer } from "./use-answer";

/** Like `useAnswer`, with a function that fetches it at once: a field must not fall back to its old value after an edit. */
export function usePageAnswer<Name extends "listVariables" | "listCharacters">(
  name: Name,
): [QueryResult<Name> | undefined, refresh: () => Promise<void>] {
  const { engine } = useProject();
  const followed = useAnswer<"listVariables" | "listCharacters">(name);
  const latest = useRef(followed);
  const [fetched, setFetched] = useState<{ after: typeof followed; answer: typeof followed }>();
  useEffect(() => void (latest.current = followed), [followed]);
  const refresh = async (): Promise<void> => {
    const answer = await engine.ask<"listVariables" | "listCharacters">(name);
    setFetched({ after: latest.current, answer });
  };
  return [
    (fetched && fetched.after === followed ? fetched.answer : followed) as QueryResult<Name> | undefined,
    refresh,
  ];
}
