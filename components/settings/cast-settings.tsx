import { characterNameFault, MAX_PORTRAIT_BYTES, safeColour, safeFileName, type Character } from "@skein/engine";
import { ImagePlus, Trash2 } from "lucide-react";
import { useState, type FormEvent, type ReactNode } from "react";
import { uploadAsset } from "@/lib/api/projects";
import { writeAsset, writeCharacter } from "@/lib/model/settings";
import { renameSymbol } from "@/lib/project/rename";
import { offerUndo } from "../project/asking";
import { useProject } from "../project/context";
import { Portrait, usePortraitUrl } from "../project/portrait";
import { useAnswer } from "../project/use-answer";
import { useSettings } from "../project/use-settings";
import { attempt } from "../ui/attempt";
import { counted } from "../ui/counted";
import { Fault } from "../ui/fault";
import { Checkbox, CommitInput } from "../ui/field";
import { IconButton } from "../ui/icon-button";
import { pickFiles } from "../ui/pick-files";

const COLOURS = ["#2f80c4", "#c2762b", "#3d9470", "#b0508f", "#7a62cf", "#c24f4f", "#2a96a3", "#8a8f2a"];

function CastRow({ character }: { character: Character }): ReactNode {
  const project = useProject();
  const { name } = character;
  const hasPortrait = usePortraitUrl(character) !== undefined;
  const change = (fields: Partial<Character>): void =>
    project.history.step(() => writeCharacter(project.doc, name, { ...character, ...fields }));
  const pickPortrait = async (): Promise<void> => {
    const file = (await pickFiles({ accept: ".png,.jpg,.jpeg,.webp,.gif" }))?.[0];
    if (!file) return;
    if (file.size > MAX_PORTRAIT_BYTES)
      throw new Error(`${file.name} is too large. A portrait can be at most ${MAX_PORTRAIT_BYTES / 1e6} MB.`);
    await createImageBitmap(file).catch(() =>
      Promise.reject(new Error(`${file.name} is not a PNG, JPEG, WebP or GIF picture.`)),
    );
    const hash = await uploadAsset(project.id, file);
    const portraitPath = `portraits/${safeFileName(name)}-${hash.slice(0, 6)}${/\.\w+$/.exec(file.name)?.[0].toLowerCase() ?? ""}`;
    project.history.step(() => {
      writeAsset(project.doc, portraitPath, hash);
      writeCharacter(project.doc, name, { ...character, portraitPath });
    });
  };
  const remove = (): void => {
    project.history.step(() => writeCharacter(project.doc, name, undefined));
    offerUndo(project, `Took ${name} out of the cast`);
  };
  return (
    <li className="row">
      <button
        className="portrait-button"
        aria-label={`Choose a portrait for ${name}`}
        title="Choose a portrait"
        onClick={() => attempt(pickPortrait)}
      >
        {hasPortrait ? <Portrait character={character} /> : <ImagePlus />}
      </button>
      <CommitInput
        aria-label={`Name of ${name}`}
        value={name}
        onCommit={(to) => attempt(() => renameSymbol(project, { kind: "character", name }, to.trim()))}
      />
      <CommitInput
        aria-label={`Display name of ${name}`}
        placeholder="Display name"
        value={character.displayName ?? ""}
        onCommit={(typed) => change({ displayName: typed.trim() || undefined })}
      />
      <CommitInput
        className="colour-input"
        type="color"
        aria-label={`Colour of ${name}`}
        value={safeColour(character.colour) ?? "#888888"}
        onCommit={(colour) => change({ colour })}
      />
      <IconButton icon={Trash2} label={`Remove ${name}`} onClick={remove} />
    </li>
  );
}

export function CastSettings(): ReactNode {
  const { doc, history } = useProject();
  const [{ characters, strictCast }, change] = useSettings();
  const [typed, setTyped] = useState("");
  const [fault, setFault] = useState<string>();
  const isInCast = (name: string): boolean => characters.some((character) => character.name === name);
  const missing = [...(useAnswer("namesInUse", "character")?.keys() ?? [])].filter((name) => !isInCast(name));
  const add = (names: readonly string[]): void =>
    history.step(() =>
      names.forEach((name, index) =>
        writeCharacter(doc, name, { name, colour: COLOURS[(characters.length + index) % COLOURS.length] }),
      ),
    );
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const refusal =
      characterNameFault(typed) ?? (isInCast(typed.trim()) ? `${typed.trim()} is already in the cast.` : undefined);
    setFault(refusal);
    if (refusal) return;
    add([typed.trim()]);
    setTyped("");
  };
  return (
    <div className="stack">
      <p className="muted">
        The cast gives speakers their colour and portrait in Play. Changing a name here changes it wherever they speak.
      </p>
      <ul className="plain-list stack" style={{ gap: 6 }} aria-label="Cast">
        {characters.map((character) => (
          <CastRow key={character.name} character={character} />
        ))}
      </ul>
      <form className="row" onSubmit={submit}>
        <input
          className="input"
          aria-label="New character"
          placeholder="New character"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <button className="button">Add</button>
        {missing.length > 0 && (
          <button type="button" className="button" title={missing.slice(0, 20).join(", ")} onClick={() => add(missing)}>
            Add {counted(missing.length, "speaker")} from the scripts
          </button>
        )}
      </form>
      <Fault message={fault} />
      <Checkbox
        label="Warn about speakers who are not in the cast"
        checked={strictCast}
        onChange={(checked) => change({ strictCast: checked })}
      />
    </div>
  );
}
