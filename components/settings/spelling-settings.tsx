import { baseName } from "@skein/engine";
import { X } from "lucide-react";
import { useState, type FormEvent, type ReactNode } from "react";
import { useStore } from "zustand";
import { uploadAsset } from "@/lib/api/projects";
import { writeAsset, writeWord } from "@/lib/model/settings";
import { dictionaryFor, dictionaryPaths, readDictionary } from "@/lib/spelling/dictionary";
import { useProject } from "../project/context";
import { useSettings } from "../project/use-settings";
import { attempt } from "../ui/attempt";
import { Checkbox, Field } from "../ui/field";
import { pickFiles } from "../ui/pick-files";

export function SpellingSettings(): ReactNode {
  const { id, doc, history, store } = useProject();
  const [{ spellcheck, words }, change] = useSettings();
  const state = useStore(store);
  const uploaded = dictionaryPaths(state.assets);
  const [typed, setTyped] = useState("");
  const setDictionary = (files: readonly { path: string; hash: string }[]): void =>
    history.step(() => {
      for (const path of uploaded) writeAsset(doc, path, undefined);
      for (const { path, hash } of files) writeAsset(doc, path, hash);
    });
  const upload = async (): Promise<void> => {
    const picked = [...((await pickFiles({ accept: ".aff,.dic", multiple: true })) ?? [])];
    if (picked.length === 0) return;
    const files = readDictionary(
      await Promise.all(
        picked.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
      ),
    );
    setDictionary(
      await Promise.all(files.map(async ({ path, text }) => ({ path, hash: await uploadAsset(id, new Blob([text])) }))),
    );
  };
  const addWords = (event: FormEvent): void => {
    event.preventDefault();
    history.step(() =>
      typed
        .split(/[\s,]+/)
        .filter(Boolean)
        .forEach((word) => writeWord(doc, word, true)),
    );
    setTyped("");
  };
  const hasEnglish = dictionaryFor(id, { ...state, settings: { ...state.settings, spellcheck: true } }) !== undefined;
  const dictionary = uploaded[0]
    ? baseName(uploaded[0]).replace(/\.\w+$/, "")
    : hasEnglish
      ? "English (US), built in"
      : "none for this language, so nothing is checked";
  return (
    <div className="stack">
      <Checkbox
        label="Check the spelling of dialogue"
        checked={spellcheck}
        onChange={(checked) => change({ spellcheck: checked })}
      />
      <div className="field">
        <div className="row">
          <span className="grow">Dictionary: {dictionary}</span>
          {uploaded.length > 0 && (
            <button className="button" onClick={() => setDictionary([])}>
              Remove
            </button>
          )}
          <button className="button" onClick={() => attempt(upload)}>
            Upload a dictionary
          </button>
        </div>
        <p className="muted">
          For another language or British spelling, pick a Hunspell dictionary&apos;s .aff and .dic files together.
          LibreOffice and Firefox use the same ones.
        </p>
      </div>
      <form onSubmit={addWords}>
        <Field label="The project's own words" hint="Speakers' names are known already.">
          {(field) => (
            <div className="row">
              <input id={field} className="input" value={typed} onChange={(event) => setTyped(event.target.value)} />
              <button className="button">Add</button>
            </div>
          )}
        </Field>
      </form>
      <ul className="plain-list word-list" aria-label="Word list" translate="no">
        {words.map((word) => (
          <li key={word} className="row">
            {word}
            <button aria-label={`Remove ${word}`} onClick={() => history.step(() => writeWord(doc, word, false))}>
              <X />
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
