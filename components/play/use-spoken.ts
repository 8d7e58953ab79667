import { castOf, speakerIn, type Character, type DialogueLine } from "@skein/engine";
import { useMemo } from "react";
import { useStore } from "zustand";
import type { PlayedLine } from "@/lib/engine/play/types";
import { asNarration, billingOf } from "@/lib/publish/spoken";
import { useProject } from "../project/context";
import { useTranslated } from "./play-language";

interface Spoken {
  /** In the language that is played, and whole if it is narration. */
  line: DialogueLine;
  /** Empty for narration. */
  name: string;
  member: Character | undefined;
}

/** A line of a test-play as it is shown, and who says it. */
export function useSpoken(base: PlayedLine): Spoken {
  const line = useTranslated(base);
  const characters = useStore(useProject().store, ({ settings }) => settings.characters);
  const speaker = useMemo(() => speakerIn(base.written, castOf(characters)), [base.written, characters]);
  return speaker
    ? { line, ...billingOf(speaker.name, base, line, characters) }
    : { line: asNarration(line), name: "", member: undefined };
}
