import { textIdOf, translateLine, type DialogueLine } from "@skein/engine";
import { Languages } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { useStore } from "zustand";
import { assetUrl } from "@/lib/api/projects";
import { languageName } from "@/lib/model/language-name";
import { baseCode } from "@/lib/model/settings";
import { useFeature, useProject } from "../project/context";
import { useInLanguage, useLanguage } from "../project/use-language";
import { IconButton } from "../ui/icon-button";
import { Menu } from "../ui/menu";

/** The language that test-play shows; undefined for the base language. */
function usePlayCode(): string | undefined {
  const { store } = useProject();
  const playback = useFeature("playback");
  const code = useStore(playback.preferences, ({ language }) => language);
  return useStore(store, ({ languages }) => languages.find((each) => each === code));
}

/** A line of a test-play in its chosen language, or as it is where that has no translation. */
export function useTranslated(line: DialogueLine & { values?: readonly string[] }): DialogueLine {
  const language = useLanguage(usePlayCode());
  const text = useInLanguage(language, () => language?.translation(textIdOf(line))?.text);
  return translateLine(line, line.values ?? [], text, language?.code ?? "");
}

/** Plays the take of the newest line, once, as it appears. */
export function Voice(): ReactNode {
  const { id, store } = useProject();
  const playback = useFeature("playback");
  const base = useStore(store, ({ settings }) => baseCode(settings));
  const code = usePlayCode() ?? base;
  const isOn = useStore(playback.preferences, ({ voice }) => voice);
  const language = useLanguage(isOn ? code : undefined);
  const entry = useStore(playback.store, ({ transcript }) =>
    transcript.findLast(({ type }) => type === "line" || type === "choice"),
  );
  const hash = useInLanguage(language, () =>
    entry?.type === "line" ? language?.take(textIdOf(entry.line))?.hash : undefined,
  );
  useEffect(() => () => playback.store.setState({ isSpeaking: false }), [playback, hash]);
  const speaking = (isSpeaking: boolean) => () => playback.store.setState({ isSpeaking });
  return (
    hash && (
      <audio
        key={entry?.step}
        autoPlay
        src={assetUrl(id, hash)}
        onPlaying={speaking(true)}
        onEnded={speaking(false)}
        onError={speaking(false)}
      />
    )
  );
}

export function PlayLanguageMenu(): ReactNode {
  const { store } = useProject();
  const playback = useFeature("playback");
  const { languages, settings } = useStore(store);
  const current = usePlayCode();
  if (languages.length === 0) return null;
  const entries = [undefined, ...languages].map((language) => ({
    label: `${languageName(language ?? baseCode(settings))}${language === current ? " ✓" : ""}`,
    run: () => playback.preferences.setState({ language }),
  }));
  return (
    <Menu entries={entries}>
      <IconButton icon={Languages} label="Play in another language" />
    </Menu>
  );
}
