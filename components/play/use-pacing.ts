import { useEffect, useState } from "react";
import { useStore } from "zustand";
import type { Playback } from "@/lib/play/playback";

const LETTER_MILLISECONDS = 22;

/** How many characters of a line the typewriter has shown so far. */
export function useTypewriter(length: number, isTyped: boolean): number {
  const [elapsed, setElapsed] = useState(0);
  useEffect(() => {
    if (!isTyped) return;
    const began = performance.now();
    const timer = setInterval(() => {
      const now = performance.now() - began;
      setElapsed(now);
      if (now > length * LETTER_MILLISECONDS) clearInterval(timer);
    }, LETTER_MILLISECONDS);
    return () => clearInterval(timer);
  }, [length, isTyped]);
  return isTyped ? Math.ceil(elapsed / LETTER_MILLISECONDS) : Infinity;
}

/** Goes on from a line by itself, after about the time that it takes to read, and not while its take sounds. */
export function useAutoAdvance(playback: Playback): void {
  const isOn = useStore(playback.preferences, ({ autoAdvance }) => autoAdvance);
  const last = useStore(playback.store, ({ prompt, transcript, isSpeaking }) =>
    prompt?.type === "next" && !isSpeaking ? transcript.findLast(({ type }) => type === "line") : undefined,
  );
  const step = last?.step;
  const length = last?.type === "line" ? last.line.speech.length : 0;
  useEffect(() => {
    if (!isOn || step === undefined) return;
    const timer = setTimeout(() => void playback.move({ type: "auto" }), 700 + 45 * length);
    return () => clearTimeout(timer);
  }, [playback, isOn, step, length]);
}
