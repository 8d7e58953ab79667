import type { EncodingChoice } from "@skein/engine";
import type { ReactNode } from "react";

interface Props {
  path: string;
  choices: readonly EncodingChoice[];
  value?: string | undefined;
  onChange: (encoding: string) => void;
}

/** Each way to read a file shows as it would then look, so the writer need not know the encoding's name. */
export function EncodingSelect({ path, choices, value = "", onChange }: Props): ReactNode {
  return (
    <select
      className="input"
      aria-label={`Encoding of ${path}`}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      <option value="" disabled>
        Pick the one that reads right…
      </option>
      {choices.map(({ encoding, label, preview }) => (
        <option key={encoding} value={encoding}>
          {preview} · {label}
        </option>
      ))}
    </select>
  );
}
